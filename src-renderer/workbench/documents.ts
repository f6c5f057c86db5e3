import { shallowReactive } from 'vue';
import { InputError } from '../../src-kernel/lang/diagnostic.ts';
import type { StoredText } from '../../src-main/contract/documents.ts';
import { Emitter } from '../../src-main/contract/lifetime.ts';
import type { Backend } from './backend.ts';
import type { Paths } from './paths.ts';
import type { TextDocument } from './textDocument.ts';

const keepDelayMs = 300;

function faultIn(file: string, message: string): InputError {
  return new InputError({ severity: 'error', message, place: { file, line: 1, column: 1 } });
}

/** The open text documents, one per file, kept in step with the disk. */
export class Documents {
  /** A document's text has changed, or it has been opened, saved or closed. */
  readonly changed = new Emitter<TextDocument>();

  private readonly byPath = shallowReactive(new Map<string, TextDocument>());
  private readonly notYetKept = new Set<TextDocument>();
  /** Another window on the folder may have unsaved text too, so this one forgets only what it has kept itself. */
  private readonly keptPaths = new Set<string>();
  private keepTimer: ReturnType<typeof setTimeout> | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly backend: Backend,
    private readonly paths: Paths,
    private readonly report: (error: unknown) => void,
  ) {}

  get all(): TextDocument[] {
    return [...this.byPath.values()];
  }

  get dirty(): TextDocument[] {
    return this.all.filter(({ isDirty }) => isDirty.value);
  }

  /** The unsaved text of the files whose paths match, as services take it. */
  buffers(pattern = /./): { path: string; text: string }[] {
    return this.dirty
      .filter(({ path }) => pattern.test(path))
      .map(({ path, text }) => ({ path, text: text.value.toString() }));
  }

  get(path: string): TextDocument | undefined {
    return this.byPath.get(path);
  }

  open(path: string): Promise<TextDocument> {
    return this.inTurn(async () => {
      if (this.byPath.has(path)) return this.byPath.get(path)!;
      const stored = await this.backend.documents.read(path);
      if (!stored) throw faultIn(path, 'This file does not exist.');
      return this.add(path, stored);
    });
  }

  /** Rejects with the reason if the file cannot be written, or has changed on disk meanwhile. */
  save(document: TextDocument, format = document.format.value): Promise<void> {
    return this.inTurn(async () => {
      const text = document.text.value;
      const revision = await this.backend.documents.save(document.path, { ...document.snapshot(), format });
      if (revision === undefined) {
        await this.compareWithDisk(document);
        if (!document.isDirty.value) return;
        const name = this.paths.name(document.path);
        throw faultIn(document.path, `${name} has changed on disk and was not saved. Choose which version to keep.`);
      }
      document.format.value = format;
      document.markSaved(text, revision);
      this.noteChange(document);
      await this.keepUnsavedNow();
    });
  }

  /** Saves every document that it can, and then rejects if one could not be saved. Await it before a run. */
  async saveAll(): Promise<void> {
    const outcomes = await Promise.allSettled(this.dirty.map((document) => this.save(document)));
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  }

  /** Forgets a document, with its unsaved edits. */
  close(document: TextDocument): void {
    this.byPath.delete(document.path);
    this.notYetKept.delete(document);
    this.keep(document.path, null).catch(this.report);
    this.changed.emit(document);
  }

  /** Renames a file or folder with `rename`, and takes its documents along. */
  move(from: string, to: string, rename: () => Promise<void>): Promise<void> {
    return this.inTurn(async () => {
      const displaced = this.dirty.find(
        ({ path }) => this.paths.isWithin(to, path) && !this.paths.isWithin(from, path),
      );
      // Its file may be gone, so that the disk has nothing against the name.
      if (displaced?.isRemoved.value)
        throw faultIn(displaced.path, `${this.paths.name(displaced.path)} has unsaved edits. Save or close it first.`);
      await rename();
      for (const document of this.all.filter(({ path }) => this.paths.isWithin(from, path))) {
        this.close(document);
        document.path = to + document.path.slice(from.length);
        this.byPath.set(document.path, document);
        this.noteChange(document);
      }
    });
  }

  /** Reloads a clean document whose file has changed, and marks a conflict on a dirty one. */
  refresh(document: TextDocument): Promise<void> {
    return this.inTurn(() => this.compareWithDisk(document));
  }

  /** Opens the documents that had unsaved edits when the IDE last ended. */
  recover(): Promise<TextDocument[]> {
    return this.inTurn(async () => {
      for (const { path, ...unsaved } of await this.backend.documents.unsaved()) {
        const stored = await this.backend.documents.read(path).catch(() => undefined);
        const document = await this.add(path, stored ?? unsaved);
        this.keptPaths.add(path);
        this.noteChange(document);
        if (stored?.text === unsaved.text) continue;
        document.replaceWith(unsaved.text);
        if (stored?.revision === unsaved.revision) continue;
        document.markSaved(undefined, unsaved.revision);
        document.conflict.value = stored;
        document.isRemoved.value = !stored;
      }
      return this.dirty;
    });
  }

  /** Hands the latest unsaved edits to the backend, where they survive a crash. */
  async keepUnsavedNow(): Promise<void> {
    clearTimeout(this.keepTimer);
    this.keepTimer = undefined;
    const documents = [...this.notYetKept];
    this.notYetKept.clear();
    const keep = (document: TextDocument): Promise<void> =>
      this.keep(document.path, document.isDirty.value ? document.snapshot() : null).catch((error) => {
        this.notYetKept.add(document);
        throw error;
      });
    await Promise.all(documents.map(keep)).catch(this.report);
  }

  /** Schedules `keepUnsavedNow` for a document. */
  noteChange(document: TextDocument): void {
    this.notYetKept.add(document);
    this.keepTimer ??= setTimeout(() => this.keepUnsavedNow(), keepDelayMs);
    queueMicrotask(() => this.changed.emit(document));
  }

  private async keep(path: string, content: StoredText | null): Promise<void> {
    if (content) this.keptPaths.add(path);
    else if (!this.keptPaths.delete(path)) return;
    await this.backend.documents.keepUnsaved(path, content);
  }

  private async add(path: string, stored: StoredText): Promise<TextDocument> {
    const document = new (await import('./textDocument.ts')).TextDocument(path, stored);
    document.changed.on(() => this.noteChange(document));
    this.byPath.set(path, document);
    this.changed.emit(document);
    return document;
  }

  private async compareWithDisk(document: TextDocument): Promise<void> {
    if (this.get(document.path) !== document) return;
    const stored = await this.backend.documents.read(document.path);
    document.isRemoved.value = !stored;
    document.conflict.value = undefined;
    if (!stored) return;
    document.format.value = stored.format;
    if (stored.revision === document.revision) return;
    if (!document.isDirty.value || stored.text === document.text.value.toString()) document.revertTo(stored);
    else document.conflict.value = stored;
  }

  /** Disk work runs in order, so that a document's own save is never taken for someone else's change. */
  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => undefined);
    return result;
  }
}

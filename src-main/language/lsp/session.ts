import { dirname } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type * as lsp from 'vscode-languageserver/node';
import { SourceFile } from '../../../src-kernel/lang/source.ts';
import { Checker } from '../../check/checker.ts';
import { LiveChecker } from '../../check/liveChecker.ts';
import { isWithin } from '../../workspace/confinement.ts';
import { isLanguageFile, type LanguageService, languageService, sourceOf } from '../languageService.ts';
import { diagnosticOf, offsetOf } from './convert.ts';

/** Long enough for changes that queued up behind a check to arrive, so that only the last is checked. */
const TYPING_PAUSE_MS = 5;
const THOROUGH_PAUSE_MS = 800;

export interface Folder {
  readonly root: string;
  readonly checker: Checker;
  readonly live: LiveChecker;
  readonly service: LanguageService;
}

export const pathOf = (uri: string): string | undefined => (uri.startsWith('file:') ? fileURLToPath(uri) : undefined);

const withPlainLineEnds = (text: string): string => text.replace(/\r\n?/g, '\n');

/** The editor's folders and open files, whose diagnostics it keeps up to date. */
export class Session {
  readonly buffers = new Map<string, string>();
  readonly folders: Folder[] = [];
  /** As the editor spells them, which may differ from Node's way. */
  private readonly uris = new Map<string, string>();
  private readonly due = new Set<string>();
  /** The files whose quick check was cut short. */
  private readonly unfinished = new Set<string>();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly connection: lsp.Connection,
    private readonly nedPath: readonly string[] | undefined,
  ) {}

  addFolder(root: string): Folder {
    const checker = new Checker({ root, nedPath: this.nedPath, isWatched: true });
    this.folders.push({ root, checker, live: new LiveChecker(checker), service: languageService(checker) });
    return this.folders.at(-1)!;
  }

  /** A file outside the editor's folders makes its own folder one. */
  folderOf(path: string): Folder {
    return this.folders.find(({ root }) => isWithin(root, path)) ?? this.addFolder(dirname(path));
  }

  readonly uriOf = (path: string): string => this.uris.get(path) ?? pathToFileURL(path).href;

  sourceOf(path: string): SourceFile {
    return sourceOf(this.folderOf(path).checker, path, this.buffers);
  }

  change(uri: string, changes: readonly lsp.TextDocumentContentChangeEvent[]): void {
    const path = pathOf(uri);
    if (path === undefined || !isLanguageFile(path)) return;
    let text = this.buffers.get(path) ?? '';
    for (const change of changes) {
      const source = new SourceFile(path, text);
      const [from, to] =
        'range' in change
          ? [offsetOf(source, change.range.start), offsetOf(source, change.range.end)]
          : [0, text.length];
      text = text.slice(0, from) + withPlainLineEnds(change.text) + text.slice(to);
    }
    this.uris.set(path, uri);
    this.buffers.set(path, text);
    this.checkSoon(path);
  }

  close(uri: string): void {
    if (!this.buffers.delete(pathOf(uri) ?? '')) return;
    void this.connection.sendDiagnostics({ uri, diagnostics: [] });
    this.checkSoon();
  }

  noteDiskChange(uris: readonly string[]): void {
    for (const { checker } of this.folders) checker.noteDiskChange(uris);
    this.checkSoon();
  }

  /** Any open file may depend on the edited one, which comes first. */
  private checkSoon(edited?: string): void {
    this.due.clear();
    this.unfinished.clear();
    for (const path of [edited ?? [], ...this.buffers.keys()].flat()) this.due.add(path);
    this.checkNextIn(TYPING_PAUSE_MS);
  }

  /** One file at a time, so that requests get their turn in between. */
  private checkNextIn(waitMs: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      const isQuick = this.due.size > 0;
      const waiting = isQuick ? this.due : this.unfinished;
      const [path] = waiting;
      if (!waiting.delete(path)) return;
      try {
        this.publish(path, isQuick);
      } catch (error) {
        this.connection.console.error((error as Error).stack ?? String(error));
      }
      this.checkNextIn(isQuick && this.due.size === 0 ? THOROUGH_PAUSE_MS : 0);
    }, waitMs);
  }

  private publish(path: string, isQuick: boolean): void {
    const source = this.sourceOf(path);
    const { diagnostics: found, isCutShort } = this.folderOf(path).live.check([path], this.buffers, isQuick);
    if (isCutShort) this.unfinished.add(path);
    const diagnostics = found
      .filter(({ place }) => !place || place.file === path)
      .map((each) => diagnosticOf(source, each));
    void this.connection.sendDiagnostics({ uri: this.uriOf(path), diagnostics });
  }
}

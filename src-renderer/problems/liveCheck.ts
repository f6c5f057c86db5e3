import type { Diagnostic } from '../../src-kernel/lang/diagnostic.ts';
import type { FileChange } from '../../src-main/contract/files.ts';
import type { Workbench } from '../workbench/index.ts';
import { singleFlight } from '../workbench/singleFlight.ts';

const sourceFile = /\.(ned|ini|msg)$/;
const projectFile = /[\\/](\.(nedfolders|nedexclusions|project)|simwright\.launch\.json)$/;
const typingPauseMs = 200;
const thoroughPauseMs = 800;
const projectPauseMs = 1000;
/** A project that is larger or slower is checked again on saving, and not after every pause in typing. */
const quickProject = { files: 300, ms: 4000 };

/** A new folder does not count, since its files are reported one by one. */
function affectsChecks({ path, isFolder, kind }: FileChange): boolean {
  return isFolder ? kind === 'removed' : sourceFile.test(path) || projectFile.test(path);
}

/** Keeps `problems` up to date: the open files soon after each edit, and the rest of the project in the background. */
export function keepChecking({ backend, connection, documents, notifications, problems, scope }: Workbench): void {
  let ofProject: readonly Diagnostic[] | undefined;
  let ofEdited = { paths: new Set<string>(), diagnostics: [] as readonly Diagnostic[] };
  /** The open files, and those closed since the project was last checked. */
  const edited = new Set<string>();
  let isProjectQuick = false;

  function publish(): void {
    const others = (ofProject ?? []).filter(({ place }) => !place || !ofEdited.paths.has(place.file));
    const all = [...ofEdited.diagnostics, ...others];
    if (ofProject || all.length > 0) problems.set('check', all);
  }

  async function checkEdited(pace: 'quick' | 'thorough'): Promise<void> {
    thorough.cancel();
    const paths = new Set([...edited].filter((path) => !documents.get(path)?.isRemoved.value));
    const texts = documents.all.map(({ text }) => [text, text.value] as const);
    const found =
      paths.size > 0
        ? await backend.editing.check([...paths], documents.buffers(sourceFile), pace).catch(notifications.error)
        : { diagnostics: [], isCutShort: false };
    if (!found) return;
    // After further typing the places would be off.
    if (texts.some(([text, checked]) => text.value !== checked)) return editedFiles.request();
    ofEdited = { paths, diagnostics: found.diagnostics.filter(({ place }) => place && paths.has(place.file)) };
    publish();
    if (found.isCutShort) thorough.request();
  }

  const editedFiles = singleFlight(typingPauseMs, () => checkEdited('quick'));
  const thorough = singleFlight(thoroughPauseMs, () => checkEdited('thorough'));

  const project = singleFlight(projectPauseMs, async () => {
    const closed = [...edited].filter((path) => !documents.get(path));
    const start = performance.now();
    const buffers = isProjectQuick ? documents.buffers(sourceFile) : [];
    ofProject = (await backend.projectCheck.check(buffers).catch(notifications.error)) ?? [];
    isProjectQuick =
      performance.now() - start < quickProject.ms &&
      (await backend.projectCheck.fileCount().catch(() => Infinity)) <= quickProject.files;
    for (const path of closed) if (!documents.get(path)) edited.delete(path);
    if (closed.length > 0) editedFiles.request(0);
    publish();
  });

  function checkAll(): void {
    editedFiles.request();
    project.request();
  }

  scope.own(editedFiles.cancel);
  scope.own(thorough.cancel);
  scope.own(project.cancel);
  scope.own(connection.reconnected.on(checkAll));
  scope.own(backend.files.on('changed', (changes) => changes.some(affectsChecks) && checkAll()));
  scope.own(
    documents.changed.on(({ path }) => {
      if (!sourceFile.test(path)) return;
      if (documents.get(path)) edited.add(path);
      editedFiles.request();
      if (isProjectQuick) project.request();
    }),
  );
  project.request(typingPauseMs);
}

import type { Diagnostic } from '../../src-kernel/lang/diagnostic.ts';
import type { Workbench } from '../workbench/index.ts';
import { singleFlight } from '../workbench/singleFlight.ts';

const sourceFile = /\.(ned|ini)$/i;
const projectFile = /[\\/]\.(nedfolders|nedexclusions|project)$/;
const typingPauseMs = 200;
const projectPauseMs = 1000;

/** Keeps `problems` up to date: the open files soon after each edit, and the rest of the project in the background. */
export function keepChecking({ backend, connection, documents, notifications, problems, scope }: Workbench): void {
  let ofProject: readonly Diagnostic[] | undefined;
  let ofOpenFiles = { paths: new Set<string>(), diagnostics: [] as readonly Diagnostic[] };

  function publish(): void {
    const others = (ofProject ?? []).filter(({ place }) => !place || !ofOpenFiles.paths.has(place.file));
    const all = [...ofOpenFiles.diagnostics, ...others];
    if (ofProject || all.length > 0) problems.set('check', all);
  }

  const openFiles = singleFlight(typingPauseMs, async () => {
    const open = documents.all.filter(({ path, isRemoved }) => sourceFile.test(path) && !isRemoved.value);
    const [paths, texts] = [open.map(({ path }) => path), open.map(({ text }) => text.value)];
    const found =
      paths.length > 0
        ? await backend.editing.check(paths, documents.buffers(sourceFile)).catch(notifications.error)
        : [];
    // After further typing the places would be off, and another check is on its way.
    if (!found || open.some(({ text }, index) => text.value !== texts[index])) return;
    ofOpenFiles = {
      paths: new Set(paths),
      diagnostics: found.filter(({ place }) => place && paths.includes(place.file)),
    };
    publish();
  });

  const project = singleFlight(projectPauseMs, async () => {
    ofProject = (await backend.projectCheck.check(documents.buffers(sourceFile)).catch(notifications.error)) ?? [];
    publish();
  });

  function request(): void {
    openFiles.request();
    project.request();
  }

  scope.own(openFiles.cancel);
  scope.own(project.cancel);
  scope.own(connection.reconnected.on(request));
  scope.own(documents.changed.on(({ path }) => sourceFile.test(path) && request()));
  scope.own(
    backend.files.on('changed', (changes) => {
      // A new folder's files are reported one by one.
      const matters = changes.some(({ path, isFolder, kind }) =>
        isFolder ? kind !== 'added' : sourceFile.test(path) || projectFile.test(path),
      );
      if (matters) request();
    }),
  );
  project.request(typingPauseMs);
}

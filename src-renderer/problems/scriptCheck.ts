import { languageFile, modelFile, scriptFile } from '../text-editor/language/client.ts';
import type { Workbench } from '../workbench/index.ts';
import { singleFlight } from '../workbench/singleFlight.ts';

const typingPauseMs = 300;

/** Keeps TypeScript's errors for the open code files up to date. TypeScript loads only once one is open. */
export function keepCheckingScripts({
  backend,
  connection,
  documents,
  notifications,
  problems,
  scope,
}: Workbench): void {
  /** The files that the NED declarations were last sent for. */
  let declaredFor: string | undefined;
  let hasReported = false;

  const { request, cancel } = singleFlight(typingPauseMs, async () => {
    const open = documents.all.filter(({ path, isRemoved }) => scriptFile.test(path) && !isRemoved.value);
    if (open.length === 0) return hasReported ? problems.set('scripts', []) : undefined;
    const paths = open.map(({ path }) => path);
    const texts = open.map(({ text }) => text.value);
    try {
      if (declaredFor !== paths.join()) {
        declaredFor = paths.join();
        await backend.scripts.declare(await backend.editing.nedDeclarations(paths, documents.buffers(modelFile)));
      }
      const found = await backend.scripts.check(paths, documents.buffers(languageFile));
      // After further typing the places would be off, and another check is on its way.
      if (open.every(({ text }, i) => text.value === texts[i])) problems.set('scripts', found);
      hasReported = true;
    } catch (error) {
      declaredFor = undefined;
      notifications.error(error);
    }
  });

  function noteChange({ path }: { path: string }): void {
    if (path.endsWith('.ned')) declaredFor = undefined;
    if (scriptFile.test(path) || /\.(ned|msg|json)$/.test(path)) request();
  }

  scope.own(cancel);
  scope.own(documents.changed.on(noteChange));
  scope.own(backend.files.on('changed', (changes) => changes.forEach(noteChange)));
  scope.own(connection.reconnected.on(() => noteChange({ path: '.ned' })));
}

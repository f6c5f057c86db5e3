import { InputError } from '../../../src-kernel/lang/diagnostic.ts';
import type { Change, FileEdit } from '../../../src-main/contract/language.ts';
import { countOf } from '../../ui/index.ts';
import type { Workbench } from '../../workbench/index.ts';

/**
 * Changes all the files or none. A change to several is saved, except where there were unsaved edits already, and
 * comes with a button that undoes it everywhere.
 */
export async function applyChange(workbench: Workbench, { title, files, notes = [] }: Change): Promise<void> {
  const { backend, editors, notifications } = workbench;
  for (const { path, base } of files) if (base === undefined) await backend.files.create(path, 'file');
  const isLocal = files.length === 1 && files[0].path === editors.activePath.value;
  const reversal = await editFiles(workbench, files, !isLocal);
  if (files.length === 1 && !isLocal) await editors.open(files[0].path);
  if (files.length > 1) {
    const undo = { label: 'Undo', run: () => editFiles(workbench, reversal, true).catch(notifications.error) };
    notifications.info(`${title}: ${countOf(files.length, 'file')} changed.`, undo);
  }
  if (notes.length > 0)
    notifications.warn(notes.slice(0, 5).join('\n') + (notes.length > 5 ? `\nAnd ${notes.length - 5} more.` : ''));
}

/** Gives the edits that take it back. */
async function editFiles(
  { documents, editors, paths }: Workbench,
  files: readonly FileEdit[],
  saves: boolean,
): Promise<FileEdit[]> {
  const borrowed = files.filter(({ path }) => !documents.get(path)).map(({ path }) => path);
  try {
    const opened = await Promise.all(files.map(({ path }) => documents.open(path)));
    const stale = files.find(({ base = '' }, i) => opened[i].text.value.toString() !== base);
    if (stale)
      throw new InputError({
        severity: 'error',
        message: `${paths.name(stale.path)} has changed meanwhile, so nothing was done.`,
      });
    const clean = opened.filter(({ isDirty }) => !isDirty.value);
    opened.forEach((document, i) => document.edit([...files[i].edits]));
    const reversal = opened.map(({ path, text }, i) => ({
      path,
      base: text.value.toString(),
      edits: [{ from: 0, to: text.value.length, insert: files[i].base ?? '' }],
    }));
    if (saves) await Promise.all(clean.map((document) => documents.save(document)));
    return reversal;
  } finally {
    // A file that could not be saved gets a tab, so that its edit is not lost from sight.
    for (const document of borrowed.flatMap((path) => documents.get(path) ?? [])) {
      if (document.isDirty.value) await editors.open(document.path, { keepFocus: true });
      else if (editors.tabsWithin(document.path).length === 0) documents.close(document);
    }
  }
}

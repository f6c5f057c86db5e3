import type { Workbench } from '../workbench/index.ts';

/** Opens the folder's network and its configuration, so that there is something to run. */
export async function showProject({ backend, commands, editors, paths }: Workbench, folder: string): Promise<void> {
  const files = (await backend.files.find(['.ned', '.ini'])).filter((path) => paths.parent(path) === folder).sort();
  const texts = await Promise.all(files.map(async (path) => (await backend.documents.read(path))?.text ?? ''));
  const network = files.find((path, index) => path.endsWith('.ned') && /^network\b/m.test(texts[index]));
  const configuration = files.find((path) => path.endsWith('.ini'));
  if (configuration) await Promise.all([commands.run('runs.chooseFile', configuration), editors.open(configuration)]);
  if (network) await editors.open(network, { args: { mode: 'design' } });
}

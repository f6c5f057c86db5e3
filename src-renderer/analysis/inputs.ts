// An analysis names its inputs relative to its own folder and with `/`, so that it works wherever the project goes.
import { chooseFolder, type Workbench } from '../workbench/index.ts';
import type { Paths } from '../workbench/paths.ts';

export function resolveInput(paths: Paths, folder: string, input: string): string {
  if (/^([a-z]:)?[\\/]/i.test(input)) return input;
  return input.split(paths.separator === '/' ? '/' : /[\\/]/).reduce((path, step) => {
    return step === '' || step === '.' ? path : step === '..' ? paths.parent(path) : paths.join(path, step);
  }, folder);
}

export function inputFor(paths: Paths, folder: string, path: string): string {
  const steps = (absolute: string): string[] => absolute.split(paths.separator).filter((step) => step !== '');
  const [from, to] = [steps(folder), steps(path)];
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  // There is no way from one drive to another, and one through the very top would not survive a move.
  if (shared === 0 && from.length > 0) return path;
  return [...from.slice(shared).map(() => '..'), ...to.slice(shared)].join('/') || '.';
}

/** To choose a folder is to allow reading its results. */
export async function chooseResultFolder({ backend, overlays }: Workbench): Promise<string | undefined> {
  const folder = await chooseFolder(overlays, 'Choose a Result Folder');
  if (folder !== undefined) await backend.session.grantResultFolder(folder);
  return folder;
}

// An analysis names its inputs relative to its own folder and with `/`, so that it works wherever the project goes.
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
  return [...from.slice(shared).map(() => '..'), ...to.slice(shared)].join('/') || '.';
}

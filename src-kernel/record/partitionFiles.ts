// Each partition of a parallel run writes files of its own: Run-0.sca becomes Run-0.p0.sca, Run-0.p1.sca and so on.
import { existsSync, readdirSync } from 'node:fs';
import { devNull } from 'node:os';
import { dirname, join, parse } from 'node:path';

export function partitionPath(path: string, partition: number | undefined): string {
  if (partition === undefined || path === devNull) return path;
  const { ext } = parse(path);
  return `${path.slice(0, path.length - ext.length)}.p${partition}${ext}`;
}

/** The partition whose file this is, by its name. */
export function partitionOfFile(path: string): number | undefined {
  const digits = /\.p(\d+)\.\w+$/.exec(path)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** The files that partitions from `first` on have written in place of the `paths` of one run. */
export function partitionFiles(paths: readonly string[], first = 0): string[] {
  // Most runs never had partitions, and are spared the listing of a folder that may be huge.
  const hasAny = (partition: number): boolean =>
    paths.some((path) => path !== devNull && existsSync(partitionPath(path, partition)));
  if (first === 0 && !hasAny(0) && !hasAny(1)) return [];
  return paths.flatMap((path) => {
    const { name, ext } = parse(path);
    return (existsSync(dirname(path)) ? readdirSync(dirname(path)) : []).flatMap((found) => {
      const partition = Number(found.slice(`${name}.p`.length, found.length - ext.length));
      return partition >= first && found === `${name}.p${partition}${ext}` ? [join(dirname(path), found)] : [];
    });
  });
}

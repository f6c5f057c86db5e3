// Each partition of a parallel run writes files of its own: Run-0.sca becomes Run-0.p0.sca, Run-0.p1.sca and so on.
import { existsSync, readdirSync } from 'node:fs';
import { devNull } from 'node:os';
import { dirname, extname, join, parse } from 'node:path';

export function partitionPath(path: string, partition: number | undefined): string {
  if (partition === undefined || path === devNull) return path;
  const extension = extname(path);
  return `${path.slice(0, path.length - extension.length)}.p${partition}${extension}`;
}

/** The files that partitions from `first` on have written in place of `path`. */
export function partitionFiles(path: string, first = 0): string[] {
  // Most runs never had partitions, and are spared the listing of a folder that may be huge.
  if (![first, first + 1].some((partition) => existsSync(partitionPath(path, partition))) || path === devNull)
    return [];
  const { name, ext } = parse(path);
  return readdirSync(dirname(path)).flatMap((found) => {
    const partition = Number(found.slice(`${name}.p`.length, found.length - ext.length));
    const file = join(dirname(path), found);
    return partition >= first && found === `${name}.p${partition}${ext}` ? [file] : [];
  });
}

import { lstat, mkdir, realpath, rename, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, sep } from 'node:path';
import { refusal } from '../../src-kernel/lang/diagnostic.ts';
import type { filesContract } from '../contract/files.ts';
import { isWithin } from './confinement.ts';
import { findFiles, listFolder } from './listing.ts';
import type { Service } from './service.ts';

export const filesService: Service<typeof filesContract> = (context) => {
  context.onFilesChanged((changes) => context.emit('changed', changes));

  /** Renaming and deleting act on a link itself, so it matters where the entry is and not where it leads. */
  async function requireEntryOfOpenFolder(path: string): Promise<void> {
    if (path === context.root || !isWithin(context.root, await realpath(dirname(path)))) {
      throw refusal('Only what is inside the open folder can be renamed or deleted.');
    }
  }

  return {
    list: listFolder,
    async find(suffixes) {
      const files = await findFiles(context.root);
      return suffixes ? files.filter((file) => suffixes.some((suffix) => file.endsWith(suffix))) : files;
    },
    async create(path, kind) {
      await mkdir(dirname(path), { recursive: true });
      await (kind === 'folder' ? mkdir(path) : writeFile(path, '', { flag: 'wx' }));
    },
    async rename(from, to) {
      await requireEntryOfOpenFolder(from);
      if (to.startsWith(from + sep)) throw refusal(`"${basename(from)}" cannot be moved into itself.`);
      const [source, target] = await Promise.all([lstat(from), lstat(to).catch(() => undefined)]);
      const differsInCaseOnly = source.ino === target?.ino && from.toLowerCase() === to.toLowerCase();
      if (target && !differsInCaseOnly) throw refusal(`"${basename(to)}" already exists there.`);
      await mkdir(dirname(to), { recursive: true });
      await requireEntryOfOpenFolder(to);
      await rename(from, to);
    },
    async remove(path) {
      await requireEntryOfOpenFolder(path);
      await rm(path, { recursive: true });
    },
  };
};

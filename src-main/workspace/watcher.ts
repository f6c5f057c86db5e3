import { relative, sep } from 'node:path';
import { watch } from 'chokidar';
import type { FileChange } from '../contract/files.ts';
import { toolFolders } from './listing.ts';

const batchMs = 80;

const meaning = {
  add: { kind: 'added', isFolder: false },
  addDir: { kind: 'added', isFolder: true },
  change: { kind: 'changed', isFolder: false },
  unlink: { kind: 'removed', isFolder: false },
  unlinkDir: { kind: 'removed', isFolder: true },
} as const;

/**
 * Reports changes below `root` in batches, with at most one change per path. Once its first scan is over it reports
 * `root` itself as changed, since what happened until then may have been missed.
 */
export function watchFolder(root: string, report: (changes: FileChange[]) => void): () => Promise<void> {
  const pending = new Map<string, FileChange>();
  let timer: NodeJS.Timeout | undefined;
  let hasWarned = false;

  function note(change: FileChange): void {
    const isStillNew = change.kind === 'changed' && pending.get(change.path)?.kind === 'added';
    if (!isStillNew) pending.set(change.path, change);
    timer ??= setTimeout(() => {
      timer = undefined;
      const batch = [...pending.values()];
      pending.clear();
      report(batch);
    }, batchMs);
  }

  const watcher = watch(root, {
    ignoreInitial: true,
    followSymlinks: false,
    ignorePermissionErrors: true,
    ignored: (path) =>
      path.length > root.length &&
      relative(root, path)
        .split(sep)
        .some((name) => toolFolders.has(name)),
  });
  watcher.on('all', (name, path) => {
    if (name in meaning) note({ ...meaning[name as keyof typeof meaning], path });
  });
  watcher.on('ready', () => note({ kind: 'changed', path: root, isFolder: true }));
  watcher.on('error', (error) => {
    if (!hasWarned) console.error(`warning: Some changes on disk will go unnoticed. ${(error as Error).message}`);
    hasWarned = true;
  });
  return async () => {
    await watcher.close();
    clearTimeout(timer);
  };
}

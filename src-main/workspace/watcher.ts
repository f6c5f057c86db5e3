import { relative, sep } from 'node:path';
import { watch } from 'chokidar';
import type { FileChange } from '../contract/files.ts';
import { toolFolders } from './listing.ts';

const batchMs = 80;
/** Files get their times from a clock that may be a tick behind. */
const clockTickMs = 20;

const meaning = {
  add: { kind: 'added', isFolder: false },
  addDir: { kind: 'added', isFolder: true },
  change: { kind: 'changed', isFolder: false },
  unlink: { kind: 'removed', isFolder: false },
  unlinkDir: { kind: 'removed', isFolder: true },
} as const;

/**
 * Reports changes below `root` in batches, with at most one change per path. Its first scan may take seconds. A file
 * that is written meanwhile is reported as added. At its end `root` is reported as changed, for what was removed.
 */
export function watchFolder(root: string, report: (changes: FileChange[]) => void): () => Promise<void> {
  const pending = new Map<string, FileChange>();
  let timer: NodeJS.Timeout | undefined;
  let hasWarned = false;
  let isScanning = true;
  const startedAt = Date.now() - clockTickMs;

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
    followSymlinks: false,
    ignorePermissionErrors: true,
    ignored: (path) =>
      path.length > root.length &&
      relative(root, path)
        .split(sep)
        .some((name) => toolFolders.has(name)),
  });
  watcher.on('all', (name, path, stats) => {
    const wasThere = name === 'addDir' || (name === 'add' && stats !== undefined && stats.ctimeMs < startedAt);
    if (isScanning && wasThere) return;
    if (name in meaning) note({ ...meaning[name as keyof typeof meaning], path });
  });
  watcher.on('ready', () => {
    isScanning = false;
    note({ kind: 'changed', path: root, isFolder: true });
  });
  watcher.on('error', (error) => {
    if (!hasWarned) console.error(`warning: Some changes on disk will go unnoticed. ${(error as Error).message}`);
    hasWarned = true;
  });
  return async () => {
    await watcher.close();
    clearTimeout(timer);
  };
}

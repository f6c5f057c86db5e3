import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';

/** A folder and those above it, nearest first. */
export function* foldersUpFrom(folder: string): Generator<string> {
  for (; dirname(folder) !== folder; folder = dirname(folder)) yield folder;
  yield folder;
}

/** Where a project keeps the record of its runs. Paths in the record are relative, so a project can move. */
export class Store {
  readonly folder: string;

  constructor(readonly root: string) {
    this.folder = join(root, '.simwright', 'runs');
  }

  /** A record that already covers the working directory wins, so that the IDE and the command line share it. */
  static covering(workingDirectory: string, projectFolder: string): Store {
    for (const folder of foldersUpFrom(workingDirectory)) {
      const store = new Store(folder);
      if (store.exists || folder === projectFolder) return store;
    }
    return new Store(projectFolder);
  }

  get exists(): boolean {
    return existsSync(this.folder);
  }

  /** The stored form of an absolute path. */
  name(path: string): string {
    const inside = path.startsWith(this.root + sep);
    const way = inside ? path.slice(this.root.length + 1) : relative(this.root, path) || '.';
    return sep === '/' ? way : way.replaceAll(sep, '/');
  }

  path(name: string): string {
    return resolve(this.root, name);
  }
}

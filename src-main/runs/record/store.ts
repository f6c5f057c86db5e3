import { existsSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { upFrom } from '../../../src-kernel/project/folders.ts';

/** A relative path as it is stored, the same on every system. */
export function wayFrom(folder: string, path: string): string {
  return relative(folder, path).replaceAll(sep, '/') || '.';
}

/** Where a project keeps the record of its runs. Paths in the record are relative, so a project can move. */
export class Store {
  readonly folder: string;

  constructor(readonly root: string) {
    this.folder = join(root, '.simwright', 'runs');
  }

  /** A record that already covers the working directory wins, so that the IDE and the command line share it. */
  static covering(workingDirectory: string, projectFolder: string): Store {
    for (const folder of upFrom(workingDirectory)) {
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
    return sep === '/' && path.startsWith(`${this.root}/`)
      ? path.slice(this.root.length + 1)
      : wayFrom(this.root, path);
  }

  path(name: string): string {
    return resolve(this.root, name);
  }
}

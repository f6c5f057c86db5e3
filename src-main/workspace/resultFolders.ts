import { statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { destinationOf, isWithin } from './confinement.ts';
import { StateFile } from './stateFile.ts';
import { stateFolderOf } from './userData.ts';

/**
 * The folders elsewhere in which the user lets an open folder read result files. The list is kept with the user's
 * settings, so that no project can grant itself anything.
 */
export class ResultFolders {
  private readonly file: StateFile;

  constructor(private readonly root: string) {
    this.file = new StateFile(join(stateFolderOf(root), 'result-folders.json'));
  }

  granted(): string[] {
    return z.array(z.string()).catch([]).parse(this.file.read().folders);
  }

  /** The folders that must still be granted before these absolute paths can be read. */
  missingFor(paths: readonly string[]): string[] {
    const allowed = [this.root, ...this.granted()];
    const outside = paths.map(destinationOf).filter((path) => !allowed.some((folder) => isWithin(folder, path)));
    return [
      ...new Set(outside.map((path) => (statSync(path, { throwIfNoEntry: false })?.isFile() ? dirname(path) : path))),
    ];
  }

  grant(folder: string): void {
    this.file.set('folders', [...this.granted(), ...this.missingFor([folder])]);
  }

  revoke(folder: string): void {
    this.file.set(
      'folders',
      this.granted().filter((other) => other !== folder),
    );
  }
}

import { readdir, realpath } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { kindOf, upFrom } from '../../src-kernel/project/folders.ts';
import { isProject } from '../../src-kernel/project/nedFolders.ts';

export interface PlaceToOpen {
  /** Without links. */
  readonly root: string;
  readonly file?: string;
}

/** A folder opens as it is. A file opens within its project: that of OMNeT++'s IDE, or the nearest with an ini file. */
export async function placeToOpen(path: string): Promise<PlaceToOpen> {
  const isFile = kindOf(path) === 'file';
  const folder = await realpath(isFile ? dirname(path) : path);
  await readdir(folder);
  if (!isFile) return { root: folder };
  // A stray file in the home folder does not make all of that a project.
  const around = upFrom(folder).filter((each) => !upFrom(homedir()).includes(each));
  const root = around.find(isProject) ?? around.find((each) => kindOf(join(each, 'omnetpp.ini')) === 'file');
  return { root: root ?? folder, file: join(folder, basename(path)) };
}

import { statSync } from 'node:fs';
import { InputError } from '../lang/diagnostic.ts';
import type { MsgSources } from '../lang/msg/msgProject.ts';
import { parseMsg } from '../lang/msg/parse.ts';
import { findFiles } from './loadNed.ts';
import { readSource } from './readSource.ts';

/** Reading a .msg file throws `InputError` if it fails. */
export function msgSourcesOnDisk(folders: readonly string[]): MsgSources {
  return {
    exists: isFile,
    readMsg: (path) => parseMsg(readSource(path)),
    readCode(path) {
      try {
        return readSource(path).text;
      } catch (error) {
        // A file that only may be relevant must not stop the work: `.ts` is also a video format.
        if (error instanceof InputError) return '';
        throw error;
      }
    },
    list() {
      const seen = new Set<string>();
      return folders.flatMap((folder) => findFiles(folder, /\.(?:msg|ts)$/, seen, []));
    },
  };
}

function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}

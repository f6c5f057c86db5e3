import { lstatSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { errorAt, InputError, refusal } from '../../src-kernel/lang/diagnostic.ts';
import { nearest } from '../../src-kernel/lang/nearest.ts';
import { kindOf, listFolder, upFrom } from '../../src-kernel/project/folders.ts';
import type { Starter } from '../contract/starters.ts';
import { type StarterFiles, starters } from './starters.ts';

/** Throws `InputError`. */
export function findStarter(kind: Starter['kind'], name: string): StarterFiles {
  const all = starters().filter((starter) => starter.kind === kind);
  const found = all.find((starter) => starter.name === name);
  if (found) return found;
  const names = all.map((starter) => starter.name);
  const message = `There is no ${kind} "${name}". The ${kind}s are ${names.join(', ')}.`;
  throw new InputError(errorAt(undefined, message, nearest(name, names)));
}

/** Names below the folder, without what running it in place has left there. */
function namesIn(folder: string): string[] {
  return listFolder(folder)
    .filter(({ name }) => name !== 'results' && !name.startsWith('.'))
    .flatMap((entry) =>
      entry.isDirectory() ? namesIn(join(folder, entry.name)).map((name) => join(entry.name, name)) : [entry.name],
    );
}

/** Writes all of the starter's files into `folder` or none, and never over another. Gives their names. */
export function createProject({ folders }: StarterFiles, folder: string): string[] {
  const obstacle = upFrom(folder).find((path) => kindOf(path) === 'file');
  if (obstacle) throw refusal(`"${obstacle}" is a file, not a folder.`);
  const files = folders.flatMap((from) => namesIn(from).map((name) => ({ name, original: join(from, name) })));
  const names = files.map(({ name }) => name).sort();
  const taken = names.filter((name) => lstatSync(join(folder, name), { throwIfNoEntry: false }));
  if (taken.length > 0)
    throw refusal(`"${folder}" already has ${taken.join(', ')}. Nothing was written. Choose another folder.`);

  const written: string[] = [];
  try {
    for (const { name, original } of files) {
      const path = join(folder, name);
      mkdirSync(dirname(path), { recursive: true });
      // A copy would keep the mode of a read-only installation.
      writeFileSync(path, readFileSync(original), { flag: 'wx' });
      written.push(path);
    }
  } catch (error) {
    for (const path of written) rmSync(path, { force: true });
    throw error;
  }
  return names;
}

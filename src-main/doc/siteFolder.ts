import { lstatSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { refusal } from '../../src-kernel/lang/diagnostic.ts';
import { readSource } from '../../src-kernel/project/readSource.ts';
import { writeAtomically } from '../../src-kernel/project/writeAtomically.ts';
import { parseVersionedJson } from '../workspace/versionedJson.ts';

const MANIFEST = '.simwright-doc.json';
const VERSION = 1;
const manifestSchema = z.object({ version: z.literal(VERSION), files: z.array(z.string()) });

/**
 * Replaces the site in a folder. A list there names the files of the last one, so that those that are no longer wanted
 * go, and the user's own, such as external pages, are neither removed nor written over.
 */
export function writeSite(folder: string, files: ReadonlyMap<string, Uint8Array>): void {
  mkdirSync(folder, { recursive: true });
  const present = readdirSync(folder);
  const manifest = join(folder, MANIFEST);
  const listed = new Set(
    present.includes(MANIFEST) ? parseVersionedJson(readSource(manifest), manifestSchema, VERSION).files : [],
  );
  const wanted = new Set([...files.keys()].map((name) => name.toLowerCase()));
  const foreign = present.find((name) => !listed.has(name) && wanted.has(name.toLowerCase()));
  if (foreign)
    throw refusal(`${join(folder, foreign)} was not written by Simwright. Move it away, or choose another folder.`);

  const ours = present.filter((name) => listed.has(name));
  const list = (names: Iterable<string>): void =>
    writeAtomically(manifest, `${JSON.stringify({ version: VERSION, files: [...names] })}\n`);
  // Listed first, so that the next attempt knows the files of one that was cut short.
  list(new Set([...ours, ...files.keys()]));
  for (const name of ours) {
    if (!files.has(name) || !lstatSync(join(folder, name)).isFile()) rmSync(join(folder, name));
  }
  for (const [name, content] of files) writeFileSync(join(folder, name), content);
  list(files.keys());
}

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';
import { CacheEntry } from './diskCache.ts';
import { builtScript } from './installation.ts';

/** V8 drops the bytecode of functions that have not run for a while, and start-up's are the first to go. */
const FRESH_SECONDS = 5;
const HEADER_BYTES = 32;

/** A built `name.script.ts`. Its `main` calls `ranThrough` when it has done what it usually does. */
export type LoadScript = (require: NodeJS.Require, scriptUrl: string) => { main(ranThrough: () => void): void };

/**
 * Starts a built script, with the bytecode that an earlier process compiled. Node's own compile cache keeps only what
 * the very first process needed, which may have done no more than print its help.
 */
export function startScript(name: string): void {
  const filename = builtScript(name);
  const entry = new CacheEntry('compiled', [process.version, process.arch, ...process.execArgv], filename);
  const cachedData = entry.read();
  const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData });
  let headerAtStart = cachedData === undefined || script.cachedDataRejected ? currentHeader() : undefined;
  const load = script.runInThisContext() as LoadScript;
  load(createRequire(filename), pathToFileURL(filename).href).main(() => {
    if (headerAtStart && process.uptime() < FRESH_SECONDS) entry.write(bytecodeOf(script, headerAtStart));
    headerAtStart = undefined;
  });
}

/** How V8 would label the bytecode of an empty script now. */
function currentHeader(): Buffer {
  return new Script('').createCachedData().subarray(0, HEADER_BYTES);
}

/**
 * V8 labels bytecode with a hash of all its flags, and refuses any other hash. A run may tune the optimizer as it goes,
 * which has no bearing on bytecode, so the label is put back to what the next process will expect.
 */
function bytecodeOf(script: Script, headerAtStart: Buffer): Buffer {
  const bytecode = script.createCachedData();
  currentHeader().forEach((byte, at) => {
    if (byte !== headerAtStart[at]) bytecode[at] = headerAtStart[at];
  });
  return bytecode;
}

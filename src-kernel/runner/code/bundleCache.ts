import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import envPaths from 'env-paths';
import { builtEntry } from '../../project/installation.ts';
import { writeAtomically } from '../../project/writeAtomically.ts';

export interface Bundle {
  readonly entries: readonly string[];
  /** Every file that went in, with its `stampOf`. */
  readonly inputs: Readonly<Record<string, string>>;
  /** Where .msg files looked for others, and the files whose coming would change what they found. */
  readonly nedPath: readonly string[];
  readonly absent: readonly string[];
  readonly code: string;
  readonly map: string;
}

const MOST_BUNDLES = 200;

/** The user's own files are compared by content, since two saves can share a modification time. */
export function stampOf(path: string): string {
  if (!path.includes('node_modules')) return readFileSync(path, 'latin1');
  const { size, ctimeMs } = statSync(path);
  return `${size} ${ctimeMs}`;
}

/** The bundle from an earlier run, if none of its inputs has changed and this build of Simwright made it. */
export function cachedBundle(entries: readonly string[], nedPath: readonly string[]): Bundle | undefined {
  try {
    const { version, bundle } = JSON.parse(readFileSync(cachePath(entries), 'utf8')) as {
      version: string;
      bundle: Bundle;
    };
    const isSame = version === buildVersion() && bundle.entries.join('\0') === entries.join('\0');
    const findsTheSame =
      bundle.absent.length === 0 ||
      (bundle.nedPath.join('\0') === nedPath.join('\0') && !bundle.absent.some(existsSync));
    return isSame && findsTheSame && Object.entries(bundle.inputs).every(([path, stamp]) => stampOf(path) === stamp)
      ? bundle
      : undefined;
  } catch {
    return undefined;
  }
}

export function cacheBundle(bundle: Bundle): void {
  try {
    mkdirSync(cacheFolder(), { recursive: true, mode: 0o700 });
    const files = readdirSync(cacheFolder()).map((name) => join(cacheFolder(), name));
    if (files.length >= MOST_BUNDLES) {
      const byAge = files.map((path) => ({ path, time: statSync(path).mtimeMs })).sort((a, b) => a.time - b.time);
      for (const { path } of byAge.slice(0, MOST_BUNDLES / 2)) rmSync(path, { force: true });
    }
    writeAtomically(cachePath(bundle.entries), JSON.stringify({ version: buildVersion(), bundle }));
  } catch {
    // Without a cache, the next run only starts a little later.
  }
}

function buildVersion(): string {
  return `${statSync(builtEntry('kernel')).ctimeMs}`;
}

function cacheFolder(): string {
  return join(envPaths('simwright', { suffix: '' }).cache, 'models');
}

/** FNV-1a, which spares a run from loading node:crypto. A collision only costs a rebuild. */
function cachePath(entries: readonly string[]): string {
  let hash = 0x811c9dc5;
  for (const character of entries.join('\0')) hash = Math.imul(hash ^ character.codePointAt(0)!, 0x01000193);
  return join(cacheFolder(), `${(hash >>> 0).toString(16)}.json`);
}

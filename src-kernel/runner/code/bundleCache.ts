import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { CacheEntry } from '../../project/diskCache.ts';

export interface Bundle {
  readonly entries: readonly string[];
  /** Every file that went in, also under the name of a link that led to it, with its `stampOf`. */
  readonly inputs: Readonly<Record<string, string>>;
  /** Where .msg files looked for others. */
  readonly nedPath: readonly string[];
  /** The files whose coming would change what an import finds. */
  readonly absent: readonly string[];
  readonly code: string;
  readonly map: string;
}

/** The user's own files are compared by content, since two saves can share a modification time. */
export function stampOf(path: string): string {
  if (!path.includes('node_modules')) return `${realpathSync.native(path)}\n${readFileSync(path, 'latin1')}`;
  const { size, ctimeMs } = statSync(path);
  return `${size} ${ctimeMs}`;
}

/** The bundle from an earlier run, if none of its inputs has changed and this build of Simwright made it. */
export function cachedBundle(entries: readonly string[], nedPath: readonly string[]): Bundle | undefined {
  const bundle = new CacheEntry('models', entries).readJson() as Bundle | undefined;
  return bundle && isCurrent(bundle, nedPath) ? bundle : undefined;
}

export function cacheBundle(bundle: Bundle): void {
  new CacheEntry('models', bundle.entries).write(JSON.stringify(bundle));
}

function isCurrent({ absent, inputs, nedPath }: Bundle, nedPathNow: readonly string[]): boolean {
  if (absent.length > 0 && (nedPath.join('\0') !== nedPathNow.join('\0') || absent.some(existsSync))) return false;
  try {
    return Object.entries(inputs).every(([path, stamp]) => stampOf(path) === stamp);
  } catch {
    return false;
  }
}

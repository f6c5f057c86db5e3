import { basename } from 'node:path';
import type { NedFile } from '../../src-kernel/lang/ned/ast.ts';
import { detectDialect } from '../../src-kernel/lang/ned/detectDialect.ts';
import { NedTypes } from '../../src-kernel/lang/ned/nedTypes.ts';
import type { LoadedNed } from '../../src-kernel/project/loadNed.ts';
import { namesLibrary } from '../../src-kernel/project/standardLibrary.ts';
import type { CodeHints } from './codeHints.ts';
import { quietly } from './findings.ts';

/** Watchers miss network drives and whatever lies outside the open folder, so nothing is believed for longer. */
const MAX_AGE_MS = 60_000;

/** What searching the disk has found, so that an edit does not pay for a walk through the whole project. */
export class DiskMemory {
  private readonly found = new Map<string, unknown>();
  private readonly loaded = new Map<string, { ned: LoadedNed; unsaved: readonly string[] }>();
  private readonly code = new Map<string, CodeHints>();
  private since = performance.now();

  forget({ keepsCode = false } = {}): void {
    this.found.clear();
    this.loaded.clear();
    if (keepsCode) return;
    this.code.clear();
    this.since = performance.now();
  }

  get isOld(): boolean {
    return performance.now() - this.since > MAX_AGE_MS;
  }

  remember<Value>(key: string, search: () => Value): Value {
    if (!this.found.has(key)) this.found.set(key, search());
    return this.found.get(key) as Value;
  }

  rememberCode(key: string, scan: () => CodeHints): CodeHints {
    if (!this.code.has(key)) this.code.set(key, scan());
    return this.code.get(key)!;
  }

  /** What `load` gave before, with the files that are or were unsaved read again. The same object if none differs. */
  ned(key: string, unsaved: readonly string[], read: (path: string) => NedFile, load: () => LoadedNed): LoadedNed {
    const known = this.loaded.get(key);
    const ned = (known && withEdits(known.ned, [...known.unsaved, ...unsaved], read)) ?? load();
    this.loaded.set(key, { ned, unsaved });
    return ned;
  }
}

/** Nothing if an edit bears on other files' packages, on the dialect or on whether the library is loaded. */
function withEdits(ned: LoadedNed, paths: readonly string[], read: (path: string) => NedFile): LoadedNed | undefined {
  const edited = new Map<NedFile, NedFile>();
  for (const path of paths) {
    const old = ned.types.unit(path)?.file;
    const file = old && quietly(() => read(path));
    if (!old || file === old) continue;
    if (!file || basename(path) === 'package.ned' || detectDialect([file]) !== detectDialect([old])) return undefined;
    if (namesLibrary(file) !== namesLibrary(old)) return undefined;
    edited.set(old, file);
  }
  if (edited.size === 0) return ned;
  const units = ned.types.units.map((unit) =>
    edited.has(unit.file) ? { ...unit, file: edited.get(unit.file)! } : unit,
  );
  return { ...ned, types: new NedTypes(units, ned.types.dialect) };
}

import { folderOf, resolvePath } from '../ini/paths.ts';
import type { SourceFile } from '../source.ts';
import type { MsgFile } from './ast.ts';
import { MsgUnit } from './msgUnit.ts';

/** The .msg and TypeScript files that message definitions can refer to. Paths are absolute. */
export interface MsgSources {
  exists(path: string): boolean;
  /** These two are asked only for a file that exists. */
  readMsg(path: string): MsgFile;
  readCode(path: string): string;
  /** All files of the project. Asked for only when one is not in the folders above the file that wants it. */
  list(): readonly string[];
}

export function sourcesInMemory(msgFiles: readonly MsgFile[], codeFiles: readonly SourceFile[] = []): MsgSources {
  const messages = new Map(msgFiles.map((file) => [file.source.path, file]));
  const code = new Map(codeFiles.map(({ path, text }) => [path, text]));
  return {
    exists: (path) => messages.has(path) || code.has(path),
    readMsg: (path) => messages.get(path)!,
    readCode: (path) => code.get(path)!,
    list: () => [...messages.keys(), ...code.keys()],
  };
}

/** Resolves names between .msg files. It reads each file once, so make a new one when files change. */
export class MsgProject {
  private readonly units = new Map<string, MsgUnit>();
  private readonly found = new Map<string, string | undefined>();
  private byFileName: Map<string, string[]> | undefined;

  constructor(readonly sources: MsgSources) {}

  unit(path: string): MsgUnit {
    if (!this.units.has(path)) this.units.set(path, new MsgUnit(this, this.sources.readMsg(path)));
    return this.units.get(path)!;
  }

  /** Looks in the folder of `fromFile` and in those above it, then takes the nearest match in the whole project. */
  find(relativePath: string, fromFile: string): string | undefined {
    const folder = folderOf(fromFile);
    const key = `${folder}\0${relativePath}`;
    if (!this.found.has(key))
      this.found.set(key, this.findAbove(relativePath, folder) ?? this.findAnywhere(relativePath, folder));
    return this.found.get(key);
  }

  private findAbove(relativePath: string, start: string): string | undefined {
    for (let folder = start, steps = stepsOf(start).length; steps > 0; folder = folderOf(folder), steps--) {
      const path = resolvePath(folder, relativePath);
      if (this.sources.exists(path)) return path;
    }
    return undefined;
  }

  private findAnywhere(relativePath: string, folder: string): string | undefined {
    this.byFileName ??= Map.groupBy(this.sources.list(), (path) => stepsOf(path).at(-1)!);
    const wanted = stepsOf(relativePath);
    return this.byFileName
      .get(wanted.at(-1)!)
      ?.filter((path) => stepsOf(path).slice(-wanted.length).join('/') === wanted.join('/'))
      .sort((a, b) => sharedSteps(b, folder) - sharedSteps(a, folder) || (a < b ? -1 : 1))[0];
  }
}

function stepsOf(path: string): string[] {
  return path.split(/[\\/]/);
}

function sharedSteps(a: string, b: string): number {
  const [first, second] = [stepsOf(a), stepsOf(b)];
  const parting = first.findIndex((step, i) => step !== second[i]);
  return parting < 0 ? first.length : parting;
}

/** How a file in `folder` imports `path`. */
export function importPath(folder: string, path: string): string {
  const shared = sharedSteps(folder, path);
  const up = stepsOf(folder).slice(shared).filter(Boolean).length;
  return ('../'.repeat(up) || './') + stepsOf(path).slice(shared).join('/');
}

import { basename } from 'node:path';
import type { Plugin } from 'esbuild';
import { InputError } from '../../lang/diagnostic.ts';
import type { MsgProject } from '../../lang/msg/msgProject.ts';
import type { SourceFile } from '../../lang/source.ts';
import { stampOf } from './bundleCache.ts';

/** What the compiled .msg files depend on, for the cache. */
export interface MsgInputs {
  readonly inputs: Record<string, string>;
  readonly absent: Set<string>;
}

/** Compiles imported .msg files. `X.msg.ts` means `X.msg` too, so that a file from `simwright msg` is never stale. */
export function msgPlugin(nedPath: readonly string[], found: MsgInputs): Plugin {
  let project: Promise<MsgProject> | undefined;
  return {
    name: 'msg',
    setup(build) {
      build.onResolve({ filter: /\.msg\.ts$/ }, async ({ path, kind, resolveDir }) => {
        const definition = await build.resolve(path.replace(/\.ts$/, ''), { kind, resolveDir });
        return definition.path.endsWith('.msg') ? { path: definition.path } : undefined;
      });
      build.onLoad({ filter: /\.msg$/ }, async ({ path }) => {
        const { compileMsg } = await import('../../lang/msg/compile/compileMsg.ts');
        const unit = (await (project ??= watchedProject(nedPath, found))).unit(path);
        const { code, origins, diagnostics } = compileMsg(unit);
        const others = unit.visible.slice(1).flatMap(({ file }) => file.diagnostics);
        if ([...others, ...diagnostics].some(({ severity }) => severity === 'error'))
          throw new InputError(...(others.length > 0 ? others : diagnostics));
        return { contents: code + inlineSourceMap(unit.file.source, origins), loader: 'ts' };
      });
    },
  };
}

async function watchedProject(nedPath: readonly string[], { inputs, absent }: MsgInputs): Promise<MsgProject> {
  const { MsgProject } = await import('../../lang/msg/msgProject.ts');
  const disk = (await import('../../project/msgSources.ts')).msgSourcesOnDisk(nedPath);
  const noting =
    <Result>(read: (path: string) => Result) =>
    (path: string): Result => {
      inputs[path] ??= stampOf(path);
      return read(path);
    };
  return new MsgProject({
    list: disk.list,
    readMsg: noting(disk.readMsg),
    readCode: noting(disk.readCode),
    exists: (path) => disk.exists(path) || (absent.add(path), false),
  });
}

/** Maps each whole line to one place in the .msg file. */
function inlineSourceMap(source: SourceFile, origins: readonly number[]): string {
  let previous = { line: 1, column: 1 };
  const mappings = origins.map((origin) => {
    const position = source.positionAt(origin);
    const segment = `AA${vlq(position.line - previous.line)}${vlq(position.column - previous.column)}`;
    previous = position;
    return segment;
  });
  const map = {
    version: 3,
    sources: [encodeURIComponent(basename(source.path))],
    names: [],
    mappings: mappings.join(';'),
  };
  return `//# sourceMappingURL=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString('base64')}\n`;
}

const BASE64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

function vlq(value: number): string {
  let text = '';
  for (let rest = value < 0 ? 1 - 2 * value : 2 * value; text === '' || rest > 0; rest >>>= 5)
    text += BASE64[(rest & 31) | (rest > 31 ? 32 : 0)];
  return text;
}

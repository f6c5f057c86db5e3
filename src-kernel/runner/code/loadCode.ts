import { createRequire, SourceMap, type SourceMapPayload } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { compileFunction } from 'node:vm';
import * as kernel from '../../index.ts';
import { type Diagnostic, InputError, type Place } from '../../lang/diagnostic.ts';
import type { Configuration } from '../../lang/ini/configuration.ts';
import { nearest } from '../../lang/nearest.ts';
import type { LoadedNed } from '../../project/loadNed.ts';
import { active } from '../../sim/active.ts';
import { readTimeScale } from '../../sim/engine.ts';
import { explainFailure } from '../../sim/failure.ts';
import type { ModelCode } from '../../sim/modelCode.ts';
import type { RunRequest } from '../protocol.ts';
import { type Bundle, cacheBundle, cachedBundle } from './bundleCache.ts';
import { type Export, exportedCode } from './exportedCode.ts';
import { findSources } from './findSources.ts';

export interface LoadedCode extends ModelCode {
  /** Absolute paths of all files that went into it. */
  readonly files: readonly string[];
  readonly warnings: readonly Diagnostic[];
  /** The same text run once more, so that the model's own variables start afresh. */
  reloaded(): LoadedCode;
}

/** Bundles and runs the model's code. */
export async function loadCode(
  request: Pick<RunRequest, 'libraries' | 'workingDirectory'>,
  { types, folders }: LoadedNed,
  config: Configuration,
): Promise<LoadedCode> {
  const { sources: entries, warnings } = findSources(request, types, config);
  if (entries.length === 0) {
    const none: LoadedCode = { ...exportedCode([], () => undefined), files: [], warnings, reloaded: () => none };
    return none;
  }
  let bundle = cachedBundle(entries, folders);
  if (!bundle) {
    bundle = await (await import('./bundle.ts')).bundle(entries, folders);
    requireKnownImports(bundle);
    cacheBundle(bundle);
  }
  return load(bundle, config, warnings);
}

function load(bundle: Bundle, config: Configuration, warnings: readonly Diagnostic[]): LoadedCode {
  const locate = locator(bundle);
  const reloaded = (): LoadedCode => load(bundle, config, warnings);
  const outerScale = active.scale;
  // Times that the model makes as it loads get the run's resolution.
  active.scale = readTimeScale(config);
  try {
    const { exports, topLevel } = evaluate(bundle, config.partition !== undefined);
    return { ...exportedCode(exports, locate), topLevel, files: Object.keys(bundle.inputs), warnings, reloaded };
  } catch (error) {
    throw explainFailure(error, 'while loading the model', exportedCode([], locate));
  } finally {
    active.scale = outerScale;
  }
}

/** The bundler leaves the kernel out, so it cannot tell that an import is misspelt. */
function requireKnownImports(bundle: Bundle): void {
  for (const { 1: name, index } of bundle.code.matchAll(/\bimport_simwright\d*\.(\w+)/g)) {
    if (name in kernel) continue;
    const lines = bundle.code.slice(0, index).split('\n');
    const position = { file: scriptUrl(bundle.entries), line: lines.length, column: lines.at(-1)!.length + 1 };
    const [message, suggestion] = [`'simwright' has no export "${name}".`, nearest(name, Object.keys(kernel))];
    throw new InputError({ severity: 'error', message, suggestion, place: locator(bundle)(position) });
  }
}

/** No such file exists, but debuggers follow source maps only for scripts that seem to lie in the project. */
function scriptUrl(entries: readonly string[]): string {
  return pathToFileURL(join(dirname(entries[0]), 'simwright-model.cjs')).href;
}

/** Each call gives the model's own variables a fresh start. */
function evaluate(
  { code, map, entries }: Bundle,
  listsTopLevel: boolean,
): { exports: Export[] } & Pick<ModelCode, 'topLevel'> {
  const module = { exports: {} as { files: Record<string, unknown>[] } };
  const requireOther = createRequire(entries[0]);
  // A frozen plain object lets V8 treat the kernel's functions and classes as constants in the model's code.
  const api = Object.freeze({ ...kernel });
  const text = `${code}${listsTopLevel ? returnTopLevel(code) : ''}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString('base64')}`;
  const run = compileFunction(text, ['module', 'exports', 'require'], { filename: scriptUrl(entries) });
  const load = (name: string): unknown => (name === 'simwright' ? api : requireOther(name));
  const topLevel = run(module, module.exports, load) as ModelCode['topLevel'];
  const exports = module.exports.files.flatMap((exports, i) =>
    Object.entries(exports).map(([key, value]) => {
      const name = key === 'default' && typeof value === 'function' ? value.name.replace(/^_/, '') : key;
      return { name, value, file: entries[i] };
    }),
  );
  return { exports, topLevel };
}

/** The bundler starts each top-level declaration on a line of its own. A line of a template string may look alike. */
function returnTopLevel(code: string): string {
  const names = new Set(
    code.match(/(?<=^(?:var|let|const|class|function) )[\p{ID_Start}$_][\p{ID_Continue}$]*(?= =|\(| extends| \{)/gmu),
  );
  return `\nreturn { ${[...names].map((name) => `${name}: typeof ${name} === 'function' && ${name}`).join(', ')} };`;
}

function locator({ map, entries }: Bundle): (position: Place) => Place | undefined {
  let decoded: SourceMap | undefined;
  return ({ file, line, column }) => {
    if (file !== scriptUrl(entries)) return undefined;
    const found = (decoded ??= new SourceMap(JSON.parse(map) as SourceMapPayload)).findEntry(line - 1, column - 1);
    if (!('originalSource' in found) || !found.originalSource || found.originalSource.endsWith('stdin%3E'))
      return undefined;
    return {
      file: fileURLToPath(found.originalSource),
      line: found.originalLine + 1,
      column: found.originalColumn + 1,
    };
  };
}

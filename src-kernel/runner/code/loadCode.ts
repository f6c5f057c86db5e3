import { createRequire, SourceMap, type SourceMapPayload } from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { compileFunction } from 'node:vm';
import * as kernel from '../../index.ts';
import type { Place } from '../../lang/diagnostic.ts';
import { readOption } from '../../lang/ini/options.ts';
import type { Model } from '../../project/loadModel.ts';
import { explainFailure } from '../../sim/failure.ts';
import type { ModelCode } from '../../sim/modelCode.ts';
import { type Bundle, cacheBundle, cachedBundle } from './bundleCache.ts';
import { type Export, exportedCode } from './exportedCode.ts';
import { sourcesBeside, sourcesNamed } from './findSources.ts';

export interface LoadedCode extends ModelCode {
  /** Absolute paths of all files that went into it. */
  readonly files: readonly string[];
}

const SCRIPT_NAME = 'simwright-model.cjs';

/** Bundles and runs the code that `libraries` and `load-libs` name, or else the code beside the NED files. */
export async function loadCode(
  model: Model,
  libraries: readonly string[],
  workingDirectory: string,
): Promise<LoadedCode> {
  const named = [...libraries.map((path) => resolve(workingDirectory, path)), ...readOption(model.config, 'load-libs')];
  const nedFiles = model.types.units
    .filter((unit) => unit.expectedPackage !== undefined)
    .map(({ file }) => file.source.path);
  const entries = [...new Set(named.length > 0 ? named.flatMap(sourcesNamed) : sourcesBeside(nedFiles))];
  if (entries.length === 0) return { ...exportedCode([], () => undefined), files: [] };
  let bundle = cachedBundle(entries, model.nedPath);
  if (!bundle) cacheBundle((bundle = await (await import('./bundle.ts')).bundle(entries, model.nedPath)));
  const locate = locator(bundle);
  try {
    return { ...exportedCode(evaluate(bundle), locate), files: Object.keys(bundle.inputs) };
  } catch (error) {
    throw explainFailure(error, 'while loading the model', exportedCode([], locate));
  }
}

/** Each call gives the model's own variables a fresh start. */
function evaluate({ code, map, entries }: Bundle): Export[] {
  const module = { exports: {} as { files: Record<string, unknown>[] } };
  const requireOther = createRequire(entries[0]);
  // A frozen plain object lets V8 treat the kernel's functions and classes as constants in the model's code.
  const api = Object.freeze({ ...kernel });
  const text = `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString('base64')}`;
  const run = compileFunction(text, ['module', 'exports', 'require'], { filename: SCRIPT_NAME });
  run(module, module.exports, (name: string) => (name === 'simwright' ? api : (requireOther(name) as unknown)));
  return module.exports.files.flatMap((exports, i) =>
    Object.entries(exports).map(([key, value]) => {
      const name = key === 'default' && typeof value === 'function' ? value.name.replace(/^_/, '') : key;
      return { name, value, file: entries[i] };
    }),
  );
}

function locator({ map }: Bundle): (position: Place) => Place | undefined {
  let decoded: SourceMap | undefined;
  return ({ file, line, column }) => {
    if (file !== SCRIPT_NAME) return undefined;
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

import { dirname, extname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, type BuildFailure, type Message, type Plugin } from 'esbuild';
import { type Diagnostic, InputError } from '../../lang/diagnostic.ts';
import { readSource } from '../../project/readSource.ts';
import { type Bundle, stampOf } from './bundleCache.ts';
import { traceImports } from './importTrails.ts';
import { msgPlugin } from './msgPlugin.ts';

/**
 * Puts the files and all they import into one CommonJS text, whose `files` export lists the exports of each. The
 * kernel stays outside, so that the model gets the very one that runs it.
 */
export async function bundle(entries: readonly string[], nedPath: readonly string[]): Promise<Bundle> {
  const folder = dirname(entries[0]);
  const inputs: Record<string, string> = {};
  const absent = new Set<string>();
  const imports = entries.map((entry, i) => `import * as file${i} from ${JSON.stringify(entry)};`);
  const contents = `${imports.join('\n')}\nexport const files = [${entries.map((_, i) => `file${i}`).join(', ')}];`;
  try {
    const { outputFiles, metafile } = await build({
      stdin: { contents, resolveDir: folder },
      absWorkingDir: folder,
      outfile: 'model.cjs',
      write: false,
      bundle: true,
      metafile: true,
      format: 'cjs',
      platform: 'node',
      target: 'node22',
      external: ['simwright'],
      sourcemap: 'external',
      logLevel: 'silent',
      // Assigned fields keep a class's shape quick to build, and a declared field without a value stays untouched.
      tsconfigRaw: { compilerOptions: { useDefineForClassFields: false, alwaysStrict: true } },
      plugins: [userSources(inputs), msgPlugin(nedPath, { inputs, absent })],
    });
    for (const input of Object.keys(metafile.inputs).filter((name) => name !== '<stdin>')) {
      inputs[resolve(folder, input)] ??= stampOf(resolve(folder, input));
    }
    traceImports(metafile, folder, { inputs, absent });
    const output = (extension: string): string => outputFiles.find(({ path }) => extname(path) === extension)!.text;
    const map = JSON.parse(output('.map')) as { sources: string[] };
    map.sources = map.sources.map((source) => new URL(source, pathToFileURL(`${folder}/`)).href);
    return { entries, nedPath, inputs, absent: [...absent], code: output('.cjs'), map: JSON.stringify(map) };
  } catch (error) {
    const { errors } = error as Partial<BuildFailure>;
    throw errors?.length
      ? new InputError(...new Set(errors.flatMap((message) => diagnosticsOf(message, folder))))
      : error;
  }
}

/** Decodes the user's files as all their other files are decoded, and gives each its own `import.meta`. */
function userSources(inputs: Record<string, string>): Plugin {
  return {
    name: 'user-sources',
    setup({ onLoad }) {
      onLoad({ filter: /\.[cm]?[jt]s$/ }, ({ path }) => {
        if (path.includes('node_modules')) return undefined;
        inputs[path] = stampOf(path);
        const meta: Record<string, string> = { url: pathToFileURL(path).href, filename: path, dirname: dirname(path) };
        const contents = readSource(path).text.replace(/\bimport\.meta\.(url|filename|dirname)\b/g, (_, key: string) =>
          JSON.stringify(meta[key]),
        );
        return { contents, loader: path.endsWith('ts') ? 'ts' : 'js' };
      });
    },
  };
}

function diagnosticsOf({ text, location, detail }: Message, folder: string): readonly Diagnostic[] {
  if (detail instanceof InputError) return detail.diagnostics;
  const message = text.startsWith('Top-level await') ? 'A model cannot use await outside a function.' : text;
  if (!location) return [{ severity: 'error', message }];
  // The bundler counts bytes.
  const column = Buffer.from(location.lineText).subarray(0, location.column).toString().length + 1;
  return [{ severity: 'error', message, place: { file: resolve(folder, location.file), line: location.line, column } }];
}

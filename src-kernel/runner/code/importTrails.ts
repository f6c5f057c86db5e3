// The bundler tells only where each import ended. A link that is turned, or a new file, can lead it somewhere else.
import { statSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import type { Metafile } from 'esbuild';
import { stampOf } from './bundleCache.ts';

/** In the order in which the bundler tries them. */
const EXTENSIONS = ['.tsx', '.ts', '.jsx', '.js', '.json'];

/** For each import in the user's files, notes the names that were tried in vain and the one that was found. */
export function traceImports(
  metafile: Metafile,
  folder: string,
  { inputs, absent }: { inputs: Record<string, string>; absent: Set<string> },
): void {
  for (const [importer, { imports }] of Object.entries(metafile.inputs)) {
    if (importer.includes('node_modules')) continue;
    for (const { original, external } of imports) {
      if (external || original === undefined) continue;
      for (const path of namesTried(original, dirname(resolve(folder, importer)))) {
        const kind = kindOf(path);
        if (kind === 'missing') absent.add(path);
        if (kind !== 'file') continue;
        inputs[path] ??= stampOf(path);
        break;
      }
    }
  }
}

function namesTried(specifier: string, folder: string): string[] {
  if (!specifier.startsWith('.') && !isAbsolute(specifier)) {
    const name = specifier.split('/', specifier.startsWith('@') ? 2 : 1);
    return foldersUpFrom(folder).map((above) => join(above, 'node_modules', ...name, 'package.json'));
  }
  const path = resolve(folder, specifier.replace(/\.msg\.ts$/, '.msg'));
  const extended = (stem: string): string[] => EXTENSIONS.map((extension) => stem + extension);
  return [path, ...extended(path), path.replace(/\.([cm]?)js$/, '.$1ts'), ...extended(join(path, 'index'))];
}

function foldersUpFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];
}

function kindOf(path: string): 'file' | 'folder' | 'missing' {
  try {
    return statSync(path).isFile() ? 'file' : 'folder';
  } catch {
    return 'missing';
  }
}

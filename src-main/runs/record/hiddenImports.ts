import { readSource } from '../../../src-kernel/project/readSource.ts';
import { traceImports } from '../../../src-kernel/runner/code/importTrails.ts';

const ownScript = /^(?!.*node_modules).*\.[cm]?[jt]s$/;
const relativeImport = /\b(?:from|import|require)\s*\(?\s*['"](\.[^'"\n]*)['"]/g;

const stemOf = (path: string): string => path.replace(/(?:[\\/]index)?\.(?:[cm]?[jt]sx?|json)$/, '');

/**
 * A new file that an import now finds instead of one of the unchanged `inputs`, as `table.ts` hides `table.js`.
 * The text of an import does not tell whether a run follows it, so only a find that strands an input counts.
 */
export function hidingFile(inputs: ReadonlySet<string>): string | undefined {
  const importers = [...inputs]
    .filter((path) => ownScript.test(path))
    .map((path) => [path, { imports: importsOf(path) }]);
  const found: Record<string, string> = {};
  traceImports({ inputs: Object.fromEntries(importers), outputs: {} }, '', { inputs: found, absent: new Set() });
  const stranded = new Set([...inputs].filter((path) => !(path in found)).map(stemOf));
  return Object.keys(found).find((path) => !inputs.has(path) && stranded.has(stemOf(path)));
}

function importsOf(path: string): { original: string }[] {
  return Array.from(readSource(path).text.matchAll(relativeImport), ([, original]) => ({ original }));
}

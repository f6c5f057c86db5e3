import { extname } from 'node:path';
import { refusal } from '../../../src-kernel/lang/diagnostic.ts';
import type { DataExport } from '../../contract/results.ts';
import type { DataFormat } from '../../contract/results/vocabulary.ts';
import type { Results } from '../query/results.ts';
import { canonicalInput } from '../store/discover.ts';
import { writeOutput } from './output.ts';
import { likeliestTable, type Table, tableOf } from './tables.ts';
import { writeCsv, writeJson, writeOctave } from './textFormats.ts';
import { writeVectorFile } from './vectorFile.ts';

/** `figure.svg` with `3` becomes `figure-3.svg`. */
export const numbered = (path: string, number: number): string =>
  `${path.slice(0, path.length - extname(path).length)}-${number}${extname(path)}`;

/** Without a path it writes to standard output. Gives the files that it wrote. */
export async function exportResults(
  results: Results,
  request: DataExport,
  path: string | undefined,
): Promise<string[]> {
  const { set, store } = results;
  const { filter, format, operations = [] } = request;
  const kind =
    request.table ?? (format === 'vec' || operations.length > 0 ? 'vectors' : likeliestTable(results, filter));
  const table = tableOf(results, filter, kind, operations);
  const protect = (target: string | undefined): void => {
    const canonical = target && canonicalInput(target);
    if (set.files.some((file) => file.path === canonical))
      throw refusal(`"${target}" is one of the inputs, and is not overwritten.`);
  };
  if (format !== 'vec' || !table.vectors) {
    protect(path);
    return exportTable(table, format, path);
  }

  const byRun = [...Map.groupBy(table.vectors, ({ row }) => set.runAt(row))];
  if (byRun.length === 0) throw refusal('The filter finds no vectors.');
  const targets = byRun.map((_, i) => (path !== undefined && byRun.length > 1 ? numbered(path, i) : path));
  targets.forEach(protect);
  for (const [i, [run, vectors]] of byRun.entries()) {
    await writeOutput(targets[i], (output) => writeVectorFile(output, run, store.catalog.entriesOf(run), vectors));
  }
  return targets.filter((target) => target !== undefined);
}

export async function exportTable(table: Table, format: DataFormat, path: string | undefined): Promise<string[]> {
  if (format === 'vec') throw refusal('Only vectors can be written to a vector file.');
  const write =
    format === 'parquet'
      ? (await import('./parquet.ts')).writeParquet
      : { csv: writeCsv, json: writeJson, octave: writeOctave }[format];
  await writeOutput(path, (output) => write(output, table));
  return path === undefined ? [] : [path];
}

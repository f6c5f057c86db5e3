import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Database } from 'better-sqlite3';
import { type Diagnostic, InputError, refusal } from '../../src-kernel/lang/diagnostic.ts';
import { readText } from '../../src-kernel/project/readSource.ts';
import type { Source } from '../contract/results.ts';
import type { Analysis } from '../contract/results/analysis.ts';
import { ANALYSIS_SUFFIX } from '../contract/results/vocabulary.ts';
import { Catalog } from './query/catalog.ts';
import type { ResultSet } from './query/resultSet.ts';
import { discardStore, isDamage, locateStore, openStore, projectAround, sqliteCode } from './store/database.ts';
import { canonicalInput } from './store/discover.ts';
import { Importer, type ImportProgress } from './store/importer.ts';

export interface Indexed {
  readonly db: Database;
  readonly source: Source;
  /** If one of the paths is an analysis. Its inputs and computed scalars are in `source`. */
  readonly analysis?: Analysis;
  readonly warnings: readonly Diagnostic[];
  /** Its files, runs and copies, without rows. */
  readonly set: ResultSet;
}

/** Indexes result files, folders and the inputs of an analysis to the end, and runs `work` on them. */
export async function withIndexed<T>(
  paths: readonly string[],
  onProgress: (progress: ImportProgress) => void,
  work: (indexed: Indexed) => T | Promise<T>,
): Promise<T> {
  const { source, analysis } = await sourceOf(paths.map((path) => resolve(path)));
  const inputs = source.inputs.map(canonicalInput);
  const storePath = locateStore(projectAround(process.cwd()));
  for (let attempt = 1; ; attempt++) {
    let db: Database | undefined;
    try {
      db = openStore(storePath);
      for (const progress of new Importer(db).update(inputs)) onProgress(progress);
      const catalog = new Catalog(db, false);
      const set = catalog.load(inputs);
      const { files, runs } = set;
      const warnings = catalog.warningsOf(set);
      if (files.length === 0) throw refusal(`There are no .sca or .vec files in ${paths.join(', ')}.`);
      if (runs.length === 0 && warnings.length > 0) {
        throw new InputError(...warnings.slice(0, 3), { severity: 'error', message: 'No result could be read.' });
      }
      return await work({ db, source, analysis, warnings, set });
    } catch (error) {
      if (sqliteCode(error) === '') throw error;
      if (!isDamage(error) || attempt > 1)
        throw refusal(`The index ${storePath} cannot be used: ${(error as Error).message}.`);
      db?.close();
      discardStore(storePath);
    } finally {
      db?.close();
    }
  }
}

async function sourceOf(paths: readonly string[]): Promise<{ source: Source; analysis?: Analysis }> {
  const [file, ...more] = paths.filter((path) => path.toLowerCase().endsWith(ANALYSIS_SUFFIX));
  if (more.length > 0) throw refusal('Name one analysis at a time.');
  const inputs = paths.filter((path) => path !== file);
  const missing = inputs.find((path) => !existsSync(path));
  if (missing) throw refusal(`"${missing}" does not exist.`);
  if (file === undefined) return { source: { inputs } };
  const analysis = (await import('../contract/results/analysis.ts')).parseAnalysis(readText(file).text, file);
  const own = analysis.inputs.map((input) => resolve(dirname(file), input));
  return { source: { inputs: inputs.length > 0 ? inputs : own, computed: analysis.computed }, analysis };
}

export interface Summary {
  readonly runs: number;
  readonly scalars: number;
  readonly statistics: number;
  readonly vectors: number;
  readonly samples: number;
}

/** Of what is recorded. It loads no result into memory. */
export function summarize({ db, set: { files, runs, copies } }: Indexed): Summary {
  const select = `SELECT total(kind = 'scalar') AS scalars, total(kind = 'statistic') AS statistics,
      total(kind = 'vector') AS vectors, total(iif(kind = 'vector', count, 0)) AS samples
    FROM json_each(?) file CROSS JOIN item ON file_id = file.value CROSS JOIN metric ON metric.id = metric_id
    WHERE item.id NOT IN (SELECT value FROM json_each(?))`;
  const lists = [files.map(({ id }) => id), copies.flatMap(({ itemIds }) => itemIds)].map((ids) => JSON.stringify(ids));
  return { runs: runs.length, ...(db.prepare(select).get(lists) as Omit<Summary, 'runs'>) };
}

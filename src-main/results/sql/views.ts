import type { Database } from 'better-sqlite3';
import { estimateMean } from '../compute/confidence.ts';
import { runColumns } from '../export/tables.ts';
import { assignmentsIn, measureOf } from '../query/assignments.ts';
import type { ResultSet } from '../query/resultSet.ts';
import type { Pairs } from '../read/records.ts';
import { Block } from '../samples/block.ts';
import { Moments } from '../samples/moments.ts';
import { fromBlob, SampleTable } from '../samples/sampleTable.ts';
import { formatTime } from '../samples/time.ts';

const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;

/**
 * Adds the documented views to a read-only connection, for the files and runs of `set` and its computed scalars.
 * Samples come through `sampleSource`, since a connection cannot be used from within its own query. Gives the names
 * of the iteration variables' columns.
 */
export function createViews(db: Database, sampleSource: Database, set: ResultSet): string[] {
  const { columns, cellsOf } = runColumns(set);
  const names = columns.map(({ name }) => quoted(name));
  db.exec(`
    CREATE TEMP TABLE chosen_file (id INTEGER PRIMARY KEY, path);
    CREATE TEMP TABLE chosen_run (id INTEGER PRIMARY KEY, ${names.join()}, number, network, started);
    CREATE TEMP TABLE copied_item (id INTEGER PRIMARY KEY);
    CREATE TEMP TABLE computed (run_id, module, name, unit, value);`);
  db.transaction(() => {
    const addFile = db.prepare('INSERT INTO chosen_file VALUES (?, ?)');
    for (const { id, path } of set.files) addFile.run(id, path);
    const addCopy = db.prepare('INSERT INTO copied_item VALUES (?)');
    for (const { itemIds } of set.copies) for (const id of itemIds) addCopy.run(id);
    const addRun = db.prepare(`INSERT INTO chosen_run VALUES (?, ${names.map(() => '?').join()}, ?, ?, ?)`);
    set.runs.forEach(({ id, number, attributes }, run) => {
      const [name, config, repetition, ...variables] = cellsOf(run);
      const [network = null, started = null] = [attributes.get('network'), attributes.get('datetime')];
      addRun.run(
        id,
        name,
        config,
        repetition === null ? null : BigInt(repetition),
        ...variables,
        BigInt(Math.trunc(number)),
        network,
        started,
      );
    });
    const addComputed = db.prepare('INSERT INTO computed VALUES (?, ?, ?, ?, ?)');
    for (let row = set.fileStarts[set.files.length]; row < set.length; row++) {
      const { kind, module, name, unit } = set.metricAt(row);
      if (kind === 'scalar') addComputed.run(set.runAt(row).id, module, name, unit || null, set.value[row]);
    }
  })();
  addFunctions(db, new SampleTable(sampleSource));

  const ofRun = names.map((name) => `r.${name}`).join();
  const unit = "(SELECT value ->> 1 FROM json_each(m.attributes) WHERE value ->> 0 = 'unit') AS unit";
  const items = (kind: string, own: string, joined = ''): string =>
    `SELECT ${ofRun}, m.module, m.name, ${unit}, ${own}
     FROM chosen_file f CROSS JOIN item i ON i.file_id = f.id CROSS JOIN metric m ON m.id = i.metric_id
     CROSS JOIN chosen_run r ON r.id = i.run_id ${joined} WHERE m.kind = '${kind}' AND i.id NOT IN copied_item`;
  const pairs = (list: string): string =>
    `SELECT r.run, p.value ->> 0 AS name, p.value ->> 1 AS value FROM chosen_run r JOIN run USING (id), json_each(${list}) p`;
  const summary = 'i.count, i.value AS mean, i.stddev, i.min, i.max, i.sum';
  const views = {
    runs: `SELECT ${ofRun}, number, network, started FROM chosen_run r`,
    run_attributes: pairs('run.attributes'),
    run_settings: pairs('run.entries'),
    iteration_variables: pairs('run.variables'),
    scalars: `${items('scalar', 'i.value')}
      UNION ALL SELECT ${ofRun}, module, name, unit, value FROM computed JOIN chosen_run r ON r.id = run_id`,
    parameters: `${items('parameter', 'i.text, i.value')}
      UNION ALL SELECT ${ofRun}, a.module, a.name, a.unit, a.text, a.value
      FROM chosen_run r JOIN run USING (id) CROSS JOIN assignments_in(run.entries) a
      WHERE r.id NOT IN (SELECT run_id FROM chosen_file f CROSS JOIN item ON file_id = f.id
        CROSS JOIN metric m ON m.id = metric_id WHERE m.kind = 'parameter')`,
    statistics: items('statistic', summary),
    histograms: items('statistic', 'b.lower, b.upper, b.count', 'CROSS JOIN bins_in(i.bins) b'),
    vectors: items(
      'vector',
      `${summary}, i.start_time + 0.0 AS start_time, i.end_time + 0.0 AS end_time, f.path AS file`,
    ),
    samples: items('vector', 's.event, s.time, s.exact_time, s.value', 'CROSS JOIN samples_of(i.id) s'),
  };
  for (const [name, select] of Object.entries(views)) db.exec(`CREATE TEMP VIEW ${name} AS ${select}`);
  db.pragma('query_only = ON');
  return columns.slice(3).map(({ name }) => name);
}

function addFunctions(db: Database, samples: SampleTable): void {
  db.table('samples_of', {
    columns: ['event', 'time', 'exact_time', 'value'],
    parameters: ['vector_id'],
    *rows(id) {
      const summaries = samples.summaries(Number(id));
      const block = new Block(summaries.reduce((largest, { count }) => Math.max(largest, count), 0));
      for (const summary of summaries) {
        if (!samples.read(summary, block)) throw new Error('a result file was replaced while it was being read');
        for (let i = 0; i < block.count; i++) {
          yield [
            block.event[i] >= 0 ? BigInt(block.event[i]) : null,
            block.time[i],
            formatTime(block.exactTime(i)),
            block.value[i],
          ];
        }
      }
    },
  });
  db.table('bins_in', {
    columns: ['lower', 'upper', 'count'],
    parameters: ['packed'],
    *rows(packed) {
      const bins = packed instanceof Uint8Array ? fromBlob(packed) : [];
      for (let i = 0; i < bins.length; i += 2) yield [bins[i], bins[i + 2] ?? Infinity, bins[i + 1]];
    },
  });
  db.table('assignments_in', {
    columns: ['module', 'name', 'unit', 'text', 'value'],
    parameters: ['entries'],
    *rows(entries) {
      for (const { module, name, text } of assignmentsIn(JSON.parse(String(entries)) as Pairs)) {
        const { unit, value } = measureOf(text);
        yield [module, name, unit || null, text, value];
      }
    },
  });
  const aggregate = (name: string, result: (values: number[]) => number): unknown =>
    db.aggregate(name, {
      start: (): number[] => [],
      step: (values: number[], value: unknown) => void (typeof value === 'number' && values.push(value)),
      result,
    });
  aggregate('stddev', (values) => Moments.of(values).stddev);
  aggregate('ci95', (values) => estimateMean(values, 0.95).halfWidth);
}

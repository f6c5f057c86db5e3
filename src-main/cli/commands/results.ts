import { extname, resolve } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { refusal } from '../../../src-kernel/lang/diagnostic.ts';
import type { ChartSpec, Filter } from '../../contract/results/analysis.ts';
import {
  chartTypes,
  type DataFormat,
  dataFormats,
  summaryFields,
  type TableKind,
  tableKinds,
} from '../../contract/results/vocabulary.ts';
import { type Indexed, summarize, withIndexed } from '../../results/headless.ts';
import type { Store } from '../../results/query/results.ts';
import type { ImportProgress } from '../../results/store/importer.ts';
import { UsageError } from '../command.ts';
import { createProgram, runProgram } from '../options.ts';
import { printDiagnostics, showPath } from '../report.ts';

interface Options extends Pick<
  ChartSpec,
  'type' | 'x' | 'y' | 'field' | 'title' | 'confidence' | 'bins' | 'density' | 'averageOver'
> {
  readonly json?: boolean;
  readonly filter?: string;
  readonly compute?: string[];
  readonly apply?: string[];
  readonly output?: string;
  readonly format?: DataFormat;
  readonly table?: TableKind;
  readonly query?: string;
  readonly by: string;
  readonly chart?: string;
  readonly average: boolean;
  readonly logX?: boolean;
  readonly logY?: boolean;
  readonly width: number;
  readonly height: number;
}

interface Session extends Indexed {
  readonly store: Store;
  readonly filter: Filter;
}

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

const numberFrom = (least: number, most: number, isWhole: boolean) => (text: string) => {
  const number = Number(text);
  if (number >= least && number <= most && (!isWhole || Number.isInteger(number))) return number;
  throw new InvalidArgumentError(`Expected a ${isWhole ? 'whole ' : ''}number from ${least} to ${most}.`);
};

export function main(args: string[]): Promise<number> {
  const program = createProgram('results').description('Read, chart and export result files.');
  const command = (name: string, description: string): Command =>
    program
      .command(name)
      .description(description)
      .argument('<paths...>', 'result files, folders, or an .analysis file');
  const selecting = (name: string, description: string): Command =>
    command(name, description)
      .option('-p, --filter <text>', 'words to look for, or a filter expression')
      .option('--compute <name=formula>', 'add a computed scalar', collect);
  const apply = (): Option =>
    new Option('-a, --apply <operation>', 'a vector operation, such as "winavg(10)"').argParser(collect);
  const format = (): Option =>
    new Option('-F, --format <format>', "by default, from the file's ending").choices(dataFormats);
  const json = (): Option => new Option('--json', 'print JSON');
  const output = (): Option => new Option('-o, --output <file>', 'instead of standard output');

  command('summary', 'count what the files hold').addOption(json()).action(summary);
  selecting('list', 'list results with their counts and means')
    .option('--by <dimension>', 'name, module, config, run or $variable', 'name')
    .addOption(json())
    .action(withSession(list));
  selecting('export', 'write results as a tidy table')
    .addOption(new Option('-t, --table <table>', 'by default scalars, if there are any').choices(tableKinds))
    .addOption(apply())
    .addOption(format())
    .addOption(output())
    .action(withSession(exportData));
  selecting('chart', 'draw a figure, or print its numbers')
    .option('-o, --output <file>', 'an .svg, .png or .pdf figure, or its numbers as .csv or .json')
    .option('--chart <number-or-title>', "one of the analysis's charts; by default all")
    .addOption(new Option('--type <type>', 'by default, what suits the results').choices(chartTypes))
    .option('-x, --x <dimension>', 'an iteration variable, module, name or config')
    .option('-y, --y <dimension>', "a heat map's second dimension")
    .addOption(new Option('--field <field>', 'chart this summary of vectors or statistics').choices(summaryFields))
    .addOption(apply())
    .option('-q, --query <sql>', 'chart the rows of a query')
    .option('--no-average', 'show each repetition')
    .option('--average-over <dimension>', 'pool this dimension too', collect)
    .option('--confidence <level>', 'of the intervals; 0.95 by default', numberFrom(0.5, 0.9999, false))
    .option('--bins <count>', 'of a histogram', numberFrom(1, 10_000, true))
    .option('--density', 'scale a histogram to an area of 1')
    .option('--log-x', 'logarithmic horizontal axis')
    .option('--log-y', 'logarithmic vertical axis')
    .option('--title <text>', 'an empty one leaves the title out')
    .option('--width <pixels>', 'at 96 per inch', numberFrom(100, 10_000, true), 640)
    .option('--height <pixels>', 'at 96 per inch', numberFrom(100, 10_000, true), 400)
    .action(withSession(chart));
  command('sql', 'run a read-only query')
    .requiredOption('-q, --query <sql>', 'a SELECT over runs, scalars, vectors, samples and the other views')
    .addOption(format())
    .addOption(output())
    .action(withSession(exportData));
  selecting('warmup', 'suggest a warm-up period for vectors (MSER-5)')
    .addOption(apply())
    .addOption(json())
    .action(withSession(warmup));
  return runProgram(program, args);
}

function showProgress({ filesDone, files, bytesDone, bytes }: ImportProgress): void {
  if (!process.stderr.isTTY) return;
  const text = `Indexing: ${filesDone} of ${files} files, ${Math.floor((100 * bytesDone) / (bytes || 1))}%`;
  process.stderr.write(`\r\x1b[K${filesDone < files ? text : ''}`);
}

function printRows(rows: readonly (readonly string[])[]): void {
  const plain = rows.map((row) => row.map((cell) => cell.replace(/\p{Cc}/gu, '?')));
  const widths = plain[0].map((_, i) => plain.reduce((widest, row) => Math.max(widest, row[i].length), 0));
  console.log(
    plain
      .map((row) =>
        row
          .map((cell, i) => cell.padEnd(widths[i]))
          .join('  ')
          .trimEnd(),
      )
      .join('\n'),
  );
}

function summary(paths: string[], { json }: Options): Promise<void> {
  return withIndexed(paths, showProgress, (indexed) => {
    printDiagnostics(indexed.warnings);
    const counts = summarize(indexed);
    if (json) console.log(JSON.stringify(counts));
    else printRows(Object.entries(counts).map(([name, count]) => [name, String(count)]));
  });
}

function withSession(action: (session: Session, options: Options) => Promise<void>) {
  return async (paths: string[], options: Options): Promise<void> => {
    const added = (options.compute ?? []).map((definition) => {
      const [, name, expression] = /^([^=]+)=(.+)$/s.exec(definition) ?? [];
      if (!expression) throw new UsageError(`--compute takes name=formula, and got "${definition}".`);
      return { name: name.trim(), expression };
    });
    const { Store } = await import('../../results/query/results.ts');
    await withIndexed(paths, showProgress, async (indexed) => {
      printDiagnostics(indexed.warnings);
      const store = new Store(indexed.db);
      // One snapshot, whatever another process imports meanwhile.
      store.db.exec('BEGIN');
      const computed = [...(indexed.source.computed ?? []), ...added];
      const source = { ...indexed.source, computed };
      const results = computed.length > 0 ? store.open(source) : undefined;
      printDiagnostics(results?.computedWarnings ?? []);
      results?.computedFaults.forEach((fault, i) => {
        const message = `The computed scalar "${computed[i].name}" has no values. ${fault}`;
        if (fault && added.includes(computed[i])) throw refusal(message);
        if (fault) printDiagnostics([{ severity: 'warning', message }]);
      });
      const filter = options.filter === undefined ? (indexed.analysis?.filter ?? {}) : { text: options.filter };
      await action({ ...indexed, source, store, filter }, options).catch((error: NodeJS.ErrnoException) => {
        // A reader such as `head` may leave early.
        if (error.code !== 'EPIPE') throw error;
      });
    });
  };
}

async function list({ store, source, filter }: Session, { by, json }: Options): Promise<void> {
  const { groupsOf } = await import('../../results/query/groups.ts');
  const { formatNumber } = await import('../../contract/results/chartData.ts');
  const groups = groupsOf(store.open(source), filter, by);
  if (json) return console.log(JSON.stringify(groups.map(({ sparkline, ...group }) => group)));
  const rows = groups.map(({ value, kind = '', count, mean = NaN, unit = '', detail }) => {
    return [value, kind, String(count), Number.isNaN(mean) ? '' : formatNumber(mean), unit, detail];
  });
  printRows([[by, 'kind', 'count', 'mean', 'unit', ''], ...rows]);
}

const formatByEnding = new Map<string, DataFormat>([
  ...dataFormats.map((format) => [`.${format}`, format] as const),
  ['.mat', 'octave'],
]);

async function exportData({ store, source, filter }: Session, options: Options): Promise<void> {
  const { output, table, apply: operations, query: sql } = options;
  const format = options.format ?? (output === undefined ? 'csv' : formatByEnding.get(extname(output).toLowerCase()));
  if (!format) throw new UsageError(`The ending of "${output}" names no format. Choose one with --format.`);
  const { tasks } = await import('../../results/jobs/tasks.ts');
  const written = await tasks.exportData(
    store,
    source,
    { filter, table, operations, sql, format },
    output && resolve(output),
  );
  if (written.length > 1) console.log(written.map(showPath).join('\n'));
}

async function chart({ store, source, filter, analysis }: Session, options: Options): Promise<void> {
  const { type, x, y, field, title, confidence, bins, density, averageOver, apply, query, output, width, height } =
    options;
  const chosen = { type, x, y, field, title, confidence, bins, density, averageOver, operations: apply, sql: query };
  const given: ChartSpec = Object.fromEntries(Object.entries(chosen).filter(([, value]) => value !== undefined));
  if (!options.average) given.average = false;

  const saved = analysis?.charts ?? [];
  let specs = saved.length > 0 && options.filter === undefined && query === undefined ? saved : [{ filter }];
  if (options.chart !== undefined) {
    specs = saved.filter((spec, i) => String(i + 1) === options.chart || spec.title === options.chart).slice(0, 1);
    if (specs.length === 0) throw refusal(`There is no chart "${options.chart}" among the analysis's ${saved.length}.`);
  }
  const { tasks } = await import('../../results/jobs/tasks.ts');
  const { exportChart } = await import('../../results/export/exportChart.ts');
  const { numbered } = await import('../../results/export/exportData.ts');
  for (const [i, base] of specs.entries()) {
    const spec = { ...base, ...given };
    if (options.logX) spec.xAxis = { ...spec.xAxis, log: true };
    if (options.logY) spec.yAxis = { ...spec.yAxis, log: true };
    const data = await tasks.figureData(store, source, spec, width);
    printDiagnostics(data.notes.map((message) => ({ severity: 'warning', message })));
    const path = output && resolve(specs.length > 1 ? numbered(output, i + 1) : output);
    const written = await exportChart(data, spec, { width, height }, path);
    if (specs.length > 1 && written.length > 0) console.log(showPath(written[0]));
  }
}

async function warmup({ store, source, filter }: Session, { apply, json }: Options): Promise<void> {
  const { warmupOfChart } = await import('../../results/charts/chart.ts');
  const suggestions = await warmupOfChart(store.open(source), { filter, operations: apply });
  if (json) return console.log(JSON.stringify(suggestions));
  const rows = suggestions.map(({ label, time, samplesDropped, isSettled }) => {
    const remark = time === undefined ? 'too few samples' : isSettled ? '' : 'not settled: run for longer';
    return [label, time === undefined ? '' : `${time}s`, String(samplesDropped), remark];
  });
  printRows([['vector', 'warm-up', 'samples', ''], ...rows]);
}

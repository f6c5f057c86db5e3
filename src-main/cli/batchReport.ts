// A batch in the terminal: what it will do, each run's end, and a line of progress that stays at the bottom.
import { stripVTControlCharacters } from 'node:util';
import { plainCountOf } from '../../src-kernel/lang/plural.ts';
import {
  describeCounts,
  formatDuration,
  formatEstimate,
  formatVariables,
  type RunState,
} from '../contract/runsStatus.ts';
import type { Batch } from '../runs/batch.ts';
import type { Entry } from '../runs/runTable.ts';
import { printDiagnostics } from './report.ts';

const ROWS_BEFORE_START = 20;
const REDRAW_MS = 200;
/** In a log file, progress is a line now and then. */
const LOG_PROGRESS_MS = 30_000;
const BAR_WIDTH = 20;

const stateWords: Partial<Record<RunState, string>> = { finished: 'up to date', outdated: 'out of date' };

function printTable(rows: readonly string[][]): void {
  const widths = rows[0].map((_, column) => rows.reduce((width, row) => Math.max(width, row[column].length), 0));
  const lines = rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join('  ')
      .trimEnd(),
  );
  console.log(stripVTControlCharacters(lines.join('\n')));
}

export function printPlan({ planner }: Batch, entries: readonly Entry[], most: number): void {
  const names = planner.variableNames();
  const rows = entries.slice(0, most).map((entry) => {
    const { config, runNumber, state, note } = entry;
    const variables = planner.variables(entry);
    const why = state === 'finished' ? '' : note;
    return [config, `${runNumber}`, ...names.map((name) => variables[name] ?? ''), stateWords[state] ?? state, why];
  });
  printTable([['Config', 'Run', ...names, 'State', 'Why'], ...rows]);
  const rest = new Map<string, number[]>();
  for (const { config, runNumber, state, note } of entries.slice(most)) {
    const why =
      `${config}, ${state === 'missing' || state === 'outdated' ? note : (stateWords[state] ?? state)}`.replace(
        /\.$/,
        '',
      );
    if (!rest.has(why)) rest.set(why, []);
    rest.get(why)!.push(runNumber);
  }
  for (const [why, numbers] of rest) console.log(`and ${numbers.length} more of ${why}: ${formatRanges(numbers)}`);
}

function formatRanges(numbers: readonly number[]): string {
  const ranges: [number, number][] = [];
  for (const number of numbers) {
    if (ranges.at(-1)?.[1] === number - 1) ranges.at(-1)![1] = number;
    else ranges.push([number, number]);
  }
  return ranges.map(([first, last]) => (first === last ? first : `${first}..${last}`)).join(',');
}

export function printEnding({ planner }: Batch, entry: Entry): void {
  const { config, runNumber, state, note, place, progress } = entry;
  const name = `${config} #${runNumber} (${formatVariables(planner.variables(entry))})`;
  const extent = progress ? ` at t=${progress.simTime}s, after ${plainCountOf(progress.events, 'event')}` : '';
  if (state === 'failed') printDiagnostics([{ severity: 'error', message: `${name} failed: ${note}`, place }]);
  else console.log(`${name} ${state}${extent}`);
}

function progressLine(batch: Batch): string {
  const status = batch.status();
  const filled = Math.round(status.fraction * BAR_WIDTH);
  const bar = `[${'#'.repeat(filled)}${'-'.repeat(BAR_WIDTH - filled)}] ${Math.floor(status.fraction * 100)}%`;
  const left = status.secondsLeft === undefined ? '' : `, about ${formatDuration(status.secondsLeft)} left`;
  return `${bar} ${describeCounts(status)}${left}`;
}

/** Gives the function that ends the reporting. */
export function followBatch(batch: Batch): () => void {
  const { stdout } = process;
  const clear = (): unknown => stdout.isTTY && stdout.write('\r\x1b[K');
  const draw = (): unknown =>
    stdout.isTTY
      ? stdout.write(`\r${progressLine(batch).slice(0, (stdout.columns || 80) - 1)}\x1b[K`)
      : console.log(progressLine(batch));
  let [hasPlan, lastNotice] = [false, ''];

  const subscriptions = [
    batch.scheduling.on((entries) => {
      clear();
      if (hasPlan) return console.log(`Adding ${plainCountOf(entries.length, 'replication')}.`);
      hasPlan = true;
      printPlan(batch, entries, ROWS_BEFORE_START);
      const { launch } = batch.setup;
      const { reused } = batch.status();
      const where = launch.on === 'slurm' ? ' on Slurm' : '';
      console.log(
        `\nDoing ${plainCountOf(entries.length, 'run')}${where}${reused > 0 ? `; ${reused} up to date` : ''}.`,
      );
    }),
    batch.runEnded.on((entry) => {
      clear();
      printEnding(batch, entry);
    }),
    batch.changed.on(() => {
      const { notice = '' } = batch;
      if (notice === lastNotice) return;
      clear();
      if ((lastNotice = notice)) console.error(`warning: ${notice}`);
    }),
  ];
  const timer = setInterval(draw, stdout.isTTY ? REDRAW_MS : LOG_PROGRESS_MS);
  return () => {
    clearInterval(timer);
    clear();
    for (const unsubscribe of subscriptions) unsubscribe();
  };
}

/** Tells whether all that has ended went well. */
export function printSummary(batch: Batch): boolean {
  const status = batch.status();
  const points = batch.points();
  if (points.length > 0) {
    const rows = points.flatMap(({ config, point, state, replications, estimates, note }) => {
      const start = [config, point, `${replications}`, state === 'capped' ? 'cap reached' : state];
      return note || estimates.length === 0
        ? [[...start, note ?? '', '']]
        : estimates.map((each) => [...start, each.scalar, formatEstimate(each)]);
    });
    console.log();
    printTable([['Config', 'Point', 'Replications', 'State', 'Scalar', 'Mean'], ...rows]);
    console.log();
  }
  console.log(`${plainCountOf(status.total, 'run')}: ${describeCounts(status)}.`);
  if (status.leftovers) console.error(`warning: ${status.leftovers}`);
  const isShort = points.some(({ state }) => state === 'capped' || state === 'blocked');
  return status.counts.failed + status.counts.stopped === 0 && !isShort && status.notice === undefined;
}

import { createWriteStream, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { type Command, InvalidArgumentError } from 'commander';
import type { Severity } from '../../../src-kernel/lang/diagnostic.ts';
import { countOf } from '../../../src-kernel/lang/plural.ts';
import { parseQuantityIn } from '../../../src-kernel/lang/units/units.ts';
import { moveFile } from '../../../src-kernel/project/moveFile.ts';
import type { EventFilter } from '../../contract/eventlog.ts';
import type { DiffSide, LogDiff, LogNote } from '../../contract/eventlogTypes.ts';
import { diffLogs } from '../../eventlog/diff.ts';
import { unquote } from '../../eventlog/entry.ts';
import { EventLog } from '../../eventlog/eventLog.ts';
import { excerptOf } from '../../eventlog/excerpt.ts';
import { filterLog } from '../../eventlog/filter.ts';
import { indexPathIn, projectOf } from '../../eventlog/locations.ts';
import { createPace } from '../../eventlog/pace.ts';
import { summaryOf } from '../../eventlog/summary.ts';
import { ExitCode } from '../command.ts';
import { createProgram, runProgram } from '../options.ts';
import { printDiagnostics, showPath } from '../report.ts';

const words = (text: string): string[] => (text.match(/"(?:[^"\\]|\\.)*"|\S+/g) ?? []).map(unquote);

function integer(text: string): number {
  if (!/^#?\d{1,15}$/.test(text.trim())) throw new InvalidArgumentError('A whole number is expected.');
  return Number(text.replace('#', ''));
}

const integers = (text: string): number[] => words(text).map(integer);

function seconds(text: string): number {
  try {
    return /\d\.?$/.test(text.trim()) && !Number.isNaN(Number(text)) ? Number(text) : parseQuantityIn(text, 's');
  } catch {
    throw new InvalidArgumentError('A time such as 2.5 or 40ms is expected.');
  }
}

/** eventlogtool's short and long flag, the filter's field, how to read the value, and what it does. */
const filterOptions: readonly [string, string, keyof EventFilter, (text: string) => unknown, string][] = [
  ['-fe', '--from-event-number <number>', 'fromEvent', integer, 'start at this event'],
  ['-te', '--to-event-number <number>', 'toEvent', integer, 'stop after this event'],
  ['-ft', '--from-simulation-time <time>', 'fromTime', seconds, 'start at this time'],
  ['-tt', '--to-simulation-time <time>', 'toTime', seconds, 'stop after this time'],
  ['-me', '--module-expression <match>', 'moduleExpression', String, 'modules that match, as in "t(*.Queue)"'],
  ['-mn', '--module-names <patterns>', 'moduleNames', words, 'modules by name or path'],
  ['-mt', '--module-class-names <patterns>', 'moduleClasses', words, 'modules by class'],
  ['-md', '--module-ned-type-names <patterns>', 'moduleTypes', words, 'modules by NED type'],
  ['-mi', '--module-ids <ids>', 'moduleIds', integers, 'modules by id'],
  ['-se', '--message-expression <match>', 'messageExpression', String, 'messages that match, as in "k(2)"'],
  ['-sn', '--message-names <patterns>', 'messageNames', words, 'messages by name'],
  ['-st', '--message-class-names <patterns>', 'messageClasses', words, 'messages by class'],
  ['-si', '--message-ids <ids>', 'messageIds', integers, 'messages by id'],
  ['-sti', '--message-tree-ids <ids>', 'treeIds', integers, 'messages with their copies'],
  ['-sei', '--message-encapsulation-ids <ids>', 'encapsulationIds', integers, 'packets with what carries them'],
  ['-seti', '--message-encapsulation-tree-ids <ids>', 'encapsulationTreeIds', integers, 'both of those together'],
];
const switches = [
  ['-ob', '--omit-causes-trace', 'with -e, leave out the causes'],
  ['-of', '--omit-consequences-trace', 'with -e, leave out the consequences'],
  ['-ol', '--omit-log-lines', 'leave out what modules printed'],
] as const;

/** Commander's short flags have one letter. */
const longFlags = new Map([...filterOptions, ...switches].map(([short, long]) => [short, long.split(' ')[0]]));

async function withLogs(paths: string[], work: (...logs: EventLog[]) => unknown): Promise<void> {
  const logs: EventLog[] = [];
  try {
    for (const path of paths) logs.push(new EventLog(resolve(path), (file) => indexPathIn(projectOf(file), file)));
    for (const log of logs) await log.indexAll();
    await work(...logs);
  } finally {
    for (const log of logs) log.close();
  }
}

/** Prints the notes that name a line. */
function printFaults(log: EventLog, notes: readonly LogNote[], severity: Severity = 'warning'): void {
  for (const { line, message } of notes)
    if (line !== undefined) printDiagnostics([{ severity, message, place: { file: log.file.path, line, column: 1 } }]);
}

function printSummary(log: EventLog, asJson: boolean): void {
  const { events, firstEvent, lastEvent, lastTime, sends, modules, runId, notes } = summaryOf(log);
  printFaults(log, notes);
  if (asJson) return console.log(JSON.stringify({ events, lastEvent, lastTime, sends }));
  const rows = [
    runId !== null && ['Run', runId],
    ['Events', events > 0 ? `${events} (#${firstEvent} to #${lastEvent})` : '0'],
    lastTime !== null && ['Last time', `${lastTime} s`],
    ['Sends', String(sends)],
    ['Modules', String(modules)],
    ...notes.filter(({ line }) => line === undefined).map(({ message }) => ['Note', message]),
  ];
  for (const row of rows) if (row) console.log(row[0].padEnd(11) + row[1]);
}

async function writeOut(pieces: Iterable<Buffer>, path: string | undefined): Promise<void> {
  if (path === undefined) return pipeline(pieces, process.stdout, { end: false });
  // Under another name at first, so that a failure loses nothing, even when the output is the input.
  const draft = `${path}.${process.pid}.tmp`;
  try {
    await pipeline(pieces, createWriteStream(draft));
    moveFile(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

interface ExcerptFlags {
  output?: string;
  eventNumbers?: number;
  omitCausesTrace?: boolean;
  omitConsequencesTrace?: boolean;
  omitLogLines?: boolean;
}

function addExcerptCommand(command: Command, isCheck: boolean): void {
  const filter: EventFilter = { boundaryOnly: true };
  command
    .argument('<file>', 'an event log')
    .option('-o, --output <file>', 'write here, and not to standard output')
    .option('-e, --event-numbers <number>', 'this event with its causes and consequences', integer);
  for (const [short, long, field, parse, help] of filterOptions)
    command.option(long, `${help} (${short})`, (text) => Object.assign(filter, { [field]: parse(text) }));
  for (const [short, long, help] of switches) command.option(long, `${help} (${short})`);
  command.action((file: string, flags: ExcerptFlags) =>
    withLogs([file], async (log) => {
      const { eventNumbers: event, omitCausesTrace, omitConsequencesTrace } = flags;
      if (event !== undefined) filter.cone = { event, causes: !omitCausesTrace, consequences: !omitConsequencesTrace };
      const view = await filterLog(log, filter, createPace());
      if (view.count === 0) printDiagnostics([{ severity: 'warning', message: 'No event is left.' }]);
      await writeOut(excerptOf(view, { withOutput: !flags.omitLogLines }), flags.output);
      const { notes } = summaryOf(log);
      printFaults(log, notes, isCheck ? 'error' : 'warning');
      if (isCheck && notes.some(({ line }) => line !== undefined)) process.exitCode = ExitCode.badInput;
    }),
  );
}

function printSide({ path, rows, event, line }: DiffSide): void {
  console.log(`\n${showPath(path)}`);
  for (const row of rows) {
    const marker = row.event === event && row.line === (line ?? 0) ? '>' : ' ';
    const heading = row.kind === 'event' ? `#${row.event}  ${row.time} s  ${row.module}  ` : '    ';
    console.log(`${marker} ${heading}${'  '.repeat(row.depth)}${row.text}`);
  }
  if (event === undefined) console.log('> (the log ends)');
}

function printDiff({ sameEvents, uncomparedEvents, parting }: LogDiff): void {
  const same = countOf(sameEvents, 'event');
  console.log(
    parting ? `The runs part at event #${parting.event}, after ${same} in common.` : `The runs agree in ${same}.`,
  );
  if (uncomparedEvents > 0)
    console.log(`Not compared: ${countOf(uncomparedEvents, 'event')} that only one log recorded.`);
  if (parting) console.log(parting.reason);
  parting?.sides.forEach(printSide);
}

export function main(args: string[]): Promise<number> {
  const program = createProgram('eventlog').description('Reads the event logs of Simwright and OMNeT++ 4.x to 6.x.');
  program
    .command('summary')
    .description('count the events, and tell what is missing')
    .argument('<file>', 'an event log')
    .option('--json', 'print {events, lastEvent, lastTime, sends}')
    .action((file: string, { json = false }) => withLogs([file], (log) => printSummary(log, json)));
  addExcerptCommand(program.command('filter').description('write a log of the events that pass a filter'), false);
  addExcerptCommand(program.command('echo').description('write back what is understood; exit 1 if some is not'), true);
  program
    .command('diff')
    .description('show the first event at which two runs part; exit 1 if they do')
    .argument('<first>', 'an event log')
    .argument('<second>', 'another')
    .option('--log-lines', 'also compare what modules printed')
    .option('--json', 'print the result as JSON')
    .action((first: string, second: string, { logLines = false, json = false }) =>
      withLogs([first, second], async (a, b) => {
        for (const log of [a, b]) printFaults(log, summaryOf(log).notes);
        const diff = await diffLogs(a, b, logLines, createPace());
        if (json) console.log(JSON.stringify(diff));
        else printDiff(diff);
        if (diff.parting) process.exitCode = ExitCode.badInput;
      }),
    );
  return runProgram(
    program,
    args.map((word) => longFlags.get(word) ?? word),
  );
}

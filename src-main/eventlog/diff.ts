import { countOf } from '../../src-kernel/lang/plural.ts';
import type { DiffSide, LogDiff } from '../contract/eventlogTypes.ts';
import { BLOCK_SIZE } from './blocks.ts';
import { type Entry, parseEntry, sendAt } from './entry.ts';
import type { EventLog } from './eventLog.ts';
import type { Pace } from './pace.ts';
import { rowsOfEvent } from './rows.ts';
import { View } from './view.ts';

const EVENTS_BEFORE = 3;
const EVENTS_AFTER = 2;
const MAX_CONTEXT_ROWS = 30;

/** Something that an event did, in words that hold no id: ids differ between kernels, and mean nothing. */
interface Deed {
  readonly line: number;
  readonly words: string;
}

function sendWords(log: EventLog, [begin, ...rest]: readonly Entry[]): string {
  const get = (field: string): string => begin.fields.get(field) ?? '0';
  const end = rest.find(({ code }) => code === 'ES')?.fields;
  const direct = rest.find(({ code }) => code === 'SD')?.fields;
  const traits = [
    get('k') !== '0' && `kind ${get('k')}`,
    get('l') !== '0' && `${get('l')} bits`,
    get('er') !== '0' && 'with a bit error',
  ].filter(Boolean);
  return (
    `${end && rest.length === 1 ? 'schedules' : 'sends'} "${begin.fields.get('n') ?? ''}"` +
    (traits.length > 0 ? ` (${traits.join(', ')})` : '') +
    (direct ? ` to ${log.modulePath(Number(direct.get('dm')))}` : '') +
    (end ? ` to arrive at ${end.get('at') ?? end.get('t')} s` : ', which is discarded')
  );
}

/** Deleting a message is no deed: a kernel with garbage collection records that only when asked to. */
function deedsOf(log: EventLog, index: number, withOutput: boolean): Deed[] {
  const entries = Array.from(log.linesOf(index), ({ text }) => parseEntry(text));
  return entries.flatMap((entry, line): Deed[] => {
    if (!entry) return [];
    const get = (field: string): string => entry.fields.get(field) ?? '';
    const module = (field: string): string => log.modulePath(Number(get(field)));
    const deeds = (...all: string[]): Deed[] => all.map((words) => ({ line, words }));
    if (line === 0)
      return deeds(`happens at ${get('t')} s`, `happens in ${module('m')}`, `is caused by event #${get('ce')}`);
    if (entry.code === 'BS') return deeds(sendWords(log, sendAt(entries, line)));
    if (entry.code === 'CE') return deeds(`cancels "${get('n')}"`);
    if (entry.code === 'MC') return deeds(`creates ${module('id')}`);
    if (entry.code === 'MD') return deeds(`deletes ${module('id')}`);
    return entry.code === '-' && withOutput ? deeds(`prints "${get('text')}"`) : [];
  });
}

function sideOf(log: EventLog, index: number, line: number | undefined): DiffSide {
  const view = new View(log);
  const rows = [];
  for (let rank = Math.max(0, index - EVENTS_BEFORE); rank <= Math.min(log.count - 1, index + EVENTS_AFTER); rank++) {
    const [first, ...rest] = rowsOfEvent(view, rank, 'messages');
    const differing = rank === index ? rest.findIndex((row) => row.line === line) : 0;
    const start = Math.max(0, differing - MAX_CONTEXT_ROWS / 2);
    rows.push(first, ...rest.slice(start, start + MAX_CONTEXT_ROWS));
  }
  return { path: log.file.path, rows, event: index < log.count ? log.eventField(index, 'number') : undefined, line };
}

function bytesOf(log: EventLog, index: number, count: number): Buffer {
  return log.file.read(log.offsetOf(index), log.offsetOf(Math.min(log.count, index + count)));
}

/** Finds the first event at which two fully indexed logs differ. Where one has a gap, the other is not held to it. */
export async function diffLogs(a: EventLog, b: EventLog, withOutput: boolean, pace: Pace): Promise<LogDiff> {
  let [left, right, sameEvents, uncomparedEvents] = [0, 0, 0, 0];
  const parted = (event: number, reason: string, lines: (number | undefined)[]): LogDiff => ({
    sameEvents,
    uncomparedEvents,
    parting: { event, reason, sides: [sideOf(a, left, lines[0]), sideOf(b, right, lines[1])] },
  });
  const same = (count: number): void => {
    left += count;
    right += count;
    sameEvents += count;
  };

  while (left < a.count && right < b.count) {
    await pace();
    const [number, otherNumber] = [a.eventField(left, 'number'), b.eventField(right, 'number')];
    if (number !== otherNumber) {
      if (number < otherNumber) left++;
      else right++;
      uncomparedEvents++;
      continue;
    }
    const stride = left % BLOCK_SIZE === 1 ? Math.min(BLOCK_SIZE, a.count - left) : 1;
    const equalRun = [stride, 1].find((count) => bytesOf(a, left, count).equals(bytesOf(b, right, count)));
    if (equalRun) {
      same(equalRun);
      continue;
    }
    const [mine, theirs] = [deedsOf(a, left, withOutput), deedsOf(b, right, withOutput)];
    const at = (mine.length > theirs.length ? mine : theirs).findIndex(
      (_, at) => mine[at]?.words !== theirs[at]?.words,
    );
    if (at >= 0) {
      const [first, second] = [mine, theirs].map((deeds) => deeds[at]?.words ?? 'does nothing more');
      return parted(number, `In the first run it ${first}; in the second it ${second}.`, [
        mine[at]?.line,
        theirs[at]?.line,
      ]);
    }
    same(1);
  }
  if (left === a.count && right === b.count) return { sameEvents, uncomparedEvents };
  const [ended, longer, index] = left === a.count ? ['first', b, right] : ['second', a, left];
  const reason = `The ${ended} log ends here, and the other goes on for ${countOf(longer.count - index, 'event')}.`;
  return parted(longer.eventField(index, 'number'), reason, [0, 0]);
}

import { countOf } from '../../src-kernel/lang/plural.ts';
import type { DetailLevel } from '../contract/eventlog.ts';
import type { RowKind, RowPlace, TableRow } from '../contract/eventlogTypes.ts';
import { arrivalOf, Kind, UNRECORDED_SENDER } from './blocks.ts';
import { type Entry, isWellFormed, parseEntry, sendAt } from './entry.ts';
import type { EventLog } from './eventLog.ts';
import { Recent } from './recent.ts';
import type { View } from './view.ts';
import { describeEntry, describeSend } from './wording.ts';

const MAX_ROW_LENGTH = 2000;
const messageCodes = new Set(['BS', 'CE', 'MB', 'CMB', 'BU', 'MC', 'MD']);

function eventText(log: EventLog, index: number): string {
  if (log.isInitialization(index)) return 'Initialization';
  const arrival = arrivalOf(log.arrowsAt(index));
  if (!arrival) return 'No message';
  if (arrival.fromModule === UNRECORDED_SENDER) return `Message ${arrival.id}, whose sending is not recorded`;
  const origin =
    arrival.kind === Kind.self ? 'self-message' : `from ${log.modulePath(arrival.fromModule).replace(/^[^.]*\./, '')}`;
  return `${arrival.name || `Message ${arrival.id}`} (${arrival.className}), ${origin}`;
}

function isShown(code: string, level: DetailLevel, isInitialization: boolean): boolean {
  if (level === 'all' || level === 'raw' || code === '-' || code === 'SE') return true;
  // Building the network would bury all else.
  return level === 'messages' && messageCodes.has(code) && (!isInitialization || code === 'BS');
}

/** The rows of one event. */
export function rowsOfEvent(view: View, rank: number, level: DetailLevel): TableRow[] {
  const { log } = view;
  const { index, number: event, module } = view.at(rank);
  const modulePath = (id: number): string => log.modulePath(id);
  const rows: TableRow[] = [];
  const add = (line: number, kind: RowKind, text: string, depth = 0, more?: Partial<TableRow>): void =>
    void rows.push({ rank, line, event, kind, text: text.slice(0, MAX_ROW_LENGTH), depth, ...more });

  const missing = log.missingBefore(index);
  if (missing > 0) add(-1, 'note', `${countOf(missing, 'event')} not recorded`);
  const heading = { time: log.exactTime(index), module: modulePath(module) };
  if (level === 'events') return (add(0, 'event', eventText(log, index), 0, heading), rows);

  const lines = Array.from(log.linesOf(index), ({ text }) => text);
  const entries = lines.map(parseEntry);
  add(0, 'event', level === 'raw' ? lines[0] : eventText(log, index), 0, heading);
  const describe = (entry: Entry, line: number): string | undefined => {
    if (level === 'raw') return undefined;
    if (entry.code === '-') return entry.fields.get('text');
    if (entry.code === 'BS' && level === 'messages') return describeSend(sendAt(entries, line), modulePath);
    return describeEntry(entry, modulePath);
  };
  let depth = 0;
  entries.forEach((entry, line) => {
    if (!entry || line === 0) return;
    const { code } = entry;
    if (code === 'E' || !isWellFormed(entry)) add(line, 'unknown', lines[line], depth);
    else if (isShown(code, level, log.isInitialization(index))) {
      const kind = code === '-' ? 'output' : code === 'BS' ? 'send' : code === 'SE' ? 'note' : 'entry';
      add(line, kind, describe(entry, line) ?? lines[line], level === 'output' ? 0 : depth);
    }
    if (code === 'MB' || code === 'CMB') depth++;
    else if (depth > 0 && (code === 'ME' || code === 'CME')) depth--;
  });
  return rows;
}

const knownRows = new WeakMap<View, Recent<string, TableRow[]>>();

function rememberedRows(view: View, rank: number, level: DetailLevel): TableRow[] {
  let known = knownRows.get(view);
  if (!known) {
    known = new Recent(256, (key) => rowsOfEvent(view, parseInt(key), key.split(' ')[1] as DetailLevel));
    knownRows.set(view, known);
  }
  return known.get(`${rank} ${level}`);
}

/** A page of the table. Events differ in their number of rows, so a page is found from a place and not by counting. */
export function rowsFrom(view: View, level: DetailLevel, place: RowPlace, shift: number, count: number): TableRow[] {
  if (view.count === 0) return [];
  let first = Math.max(0, Math.min(view.count - 1, place.rank));
  let last = first;
  const pieces = [rememberedRows(view, first, level)];
  let length = pieces[0].length;
  const found = place.rank > first ? -1 : pieces[0].findIndex(({ line }) => line >= place.line);
  let start = (found < 0 ? length : found) + shift;
  while (length < Math.max(start, 0) + count && last < view.count - 1) {
    pieces.push(rememberedRows(view, ++last, level));
    length += pieces[pieces.length - 1].length;
  }
  start = Math.min(start, length - count);
  while (start < 0 && first > 0) {
    pieces.unshift(rememberedRows(view, --first, level));
    start += pieces[0].length;
  }
  start = Math.max(0, start);
  return pieces.flat().slice(start, start + count);
}

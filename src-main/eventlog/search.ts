import { firstWhere } from '../../src-kernel/lang/bisect.ts';
import type { DetailLevel } from '../contract/eventlog.ts';
import type { RowPlace, TableRow } from '../contract/eventlogTypes.ts';
import { BLOCK_SIZE, isSend, Outcome } from './blocks.ts';
import { decodeText } from './entry.ts';
import type { EventLog } from './eventLog.ts';
import type { Pace } from './pace.ts';
import { rowsOfEvent } from './rows.ts';
import type { View } from './view.ts';

/** Below this, every event is put into words and searched. Above it, that would take too long. */
const MAX_EVENTS_IN_WORDS = 50_000;

/** Tells which events of a block are worth putting into words: their lines, module or message have the text. */
function candidatesIn(log: EventLog, block: number, text: string, isModule: (id: number) => boolean): Set<number> {
  const start = block * BLOCK_SIZE;
  const events = log.events(block);
  const candidates = new Set<number>();
  for (let row = 0; row < events.length; row++) if (isModule(events.module.at(row))) candidates.add(start + row);

  const { table, strings } = log.arrows(block);
  const matching = strings.map((name) => name.toLowerCase().includes(text));
  for (let row = 0; row < table.length; row++) {
    if (!isSend(table.kind.at(row)) || table.outcome.at(row) !== Outcome.delivered) continue;
    if (matching[table.name.at(row)] || matching[table.className.at(row)] || isModule(table.fromModule.at(row)))
      candidates.add(table.at.at(row));
  }

  const from = log.offsetOf(start);
  const bytes = log.file.read(from, log.offsetOf(start + events.length));
  if (!/^[ -~]*$/.test(text)) {
    for (let index = start; index < start + events.length; index++) {
      const lines = decodeText(bytes.subarray(log.offsetOf(index) - from, log.offsetOf(index + 1) - from));
      if (lines.toLowerCase().includes(text)) candidates.add(index);
    }
    return candidates;
  }
  const lines = bytes.toString('latin1').toLowerCase();
  for (let at = lines.indexOf(text); at >= 0;) {
    const next = start + firstWhere(events.length, (row) => events.offset.at(row) > from + at);
    candidates.add(next - 1);
    at = lines.indexOf(text, log.offsetOf(next) - from);
  }
  return candidates;
}

/** The nearest row after or before a place that has the text, in any case. It wraps around at the ends. */
export async function searchRows(
  view: View,
  { level, query, from, isBackward }: { level: DetailLevel; query: string; from: RowPlace; isBackward: boolean },
  pace: Pace,
): Promise<TableRow | undefined> {
  const { log, spans } = view;
  const text = query.toLowerCase();
  const has = (field?: string): boolean => field?.toLowerCase().includes(text) ?? false;
  const knownModules = new Map<number, boolean>();
  const isModule = (id: number): boolean =>
    knownModules.get(id) ?? knownModules.set(id, has(log.modulePath(id))).get(id)!;
  const step = isBackward ? -1 : 1;
  const isAhead = (rank: number, line: number): boolean => step * (rank - from.rank || line - from.line) > 0;
  const inOrder = <Item>(items: readonly Item[]): readonly Item[] => (isBackward ? items.toReversed() : items);

  const home = Math.min(spans.length - 1, view.spanFrom('rank', from.rank));
  for (let turn = 0; spans.length > 0 && turn <= spans.length; turn++) {
    const at = (home + step * turn + spans.length) % spans.length;
    const candidates =
      view.count > MAX_EVENTS_IN_WORDS ? candidatesIn(log, spans[at].block, text, isModule) : undefined;
    for (const { index, rank } of candidates?.size === 0 ? [] : inOrder(view.marksOfSpan(at))) {
      if (candidates?.has(index) === false || (turn === 0 && step * (rank - from.rank) < 0)) continue;
      const row = inOrder(rowsOfEvent(view, rank, level)).find(
        ({ line, text, module, time }) => (turn > 0 || isAhead(rank, line)) && [text, module, time].some(has),
      );
      if (row) return row;
    }
    await pace();
  }
  return undefined;
}

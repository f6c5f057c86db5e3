import type { EventDetails, EventLink, Fields } from '../contract/eventlogTypes.ts';
import { arrivalOf, kindNames, UNRECORDED_SENDER } from './blocks.ts';
import { type Entry, parseEntry, sendAt } from './entry.ts';
import type { EventLog } from './eventLog.ts';
import { type Direction, linksOf } from './links.ts';
import type { View } from './view.ts';
import { messageFields } from './wording.ts';

const MAX_LINKS = 200;
const MAX_SEND_LINES = 100;

/** The fields of the message whose entry starts at an offset. */
export function arrowFields(log: EventLog, offset: number): Fields {
  const entries: (Entry | undefined)[] = [];
  for (const { text } of log.file.lines(offset, log.state.offset)) {
    entries.push(parseEntry(text));
    if (entries[0]?.code !== 'BS' || entries.at(-1)?.code === 'ES' || entries.length > MAX_SEND_LINES) break;
  }
  if (!entries[0]?.fields.has('id')) return [];
  return messageFields(entries[0].code === 'BS' ? sendAt(entries, 0) : [entries[0]]);
}

export function eventDetails(view: View, number: number): EventDetails | undefined {
  const { log } = view;
  const index = log.indexOf(number);
  if (index < 0) return undefined;
  const links = (direction: Direction): EventLink[] =>
    linksOf(view, index, direction)
      .slice(0, MAX_LINKS)
      .map(({ event, arrow, hiddenEvents }) => ({
        event: log.eventField(event, 'number'),
        module: log.modulePath(log.eventField(event, 'module')),
        kind: kindNames[arrow.kind],
        name: arrow.name,
        hiddenEvents,
      }));
  const module = log.eventField(index, 'module');
  const arrival = arrivalOf(log.arrowsAt(index));
  const isKnown = arrival && arrival.fromModule !== UNRECORDED_SENDER;
  return {
    number,
    time: log.exactTime(index),
    module: log.modulePath(module),
    moduleType: log.state.modules.get(module)?.type ?? '',
    message: isKnown
      ? { name: arrival.name, packet: arrival.encapsulationTreeId, fields: arrowFields(log, arrival.offset) }
      : undefined,
    causes: links('causes'),
    consequences: links('consequences'),
  };
}

import { classNameOf } from '../sim/className.ts';
import type { ComponentCore } from '../sim/components/componentCore.ts';
import type { Engine } from '../sim/engine.ts';
import type { Envelope } from '../sim/messages/envelope.ts';
import { Observer } from '../sim/observer.ts';
import { SimTime } from '../sim/time/simTime.ts';
import type { JournalFilter, LogLine, Page, Position, TrafficRow, Window } from './protocol.ts';

const MOST_ROWS = 100_000;
const LONGEST_LINE = 2000;
const MOST_HAPPENINGS = 100;

/** Times become text only for the rows that are shown. */
type Kept<Row> = Omit<Row, 'time' | 'arrival'> & { readonly time: SimTime; readonly arrival?: SimTime };

/** The latest rows, in the order of their events. */
class Rows<Row extends { readonly event: number }> {
  all: Row[] = [];

  add(row: Row): void {
    if (this.all.push(row) > 1.25 * MOST_ROWS) this.all = this.all.slice(-MOST_ROWS);
  }

  keepBefore(position: Position): void {
    this.all = this.all.filter(({ event }) => event < position);
  }
}

export function pageOf<Item, Row>(
  items: readonly Item[],
  { first, count }: Window,
  show: (item: Item) => Row,
): Page<Row> {
  const start = Math.max(0, Math.min(first ?? Infinity, items.length - count));
  return { total: items.length, first: start, rows: items.slice(start, start + count).map(show) };
}

const isWithin = (path: string, module: string): boolean =>
  module === '' || (path.startsWith(module) && (path.length === module.length || path[module.length] === '.'));

/** The log and the message traffic. It outlives replays, which write only its last part anew. */
export class Journal {
  readonly lines = new Rows<Kept<LogLine>>();
  readonly sends = new Rows<Kept<TrafficRow>>();

  keepBefore(position: Position): void {
    this.lines.keepBefore(position);
    this.sends.keepBefore(position);
  }

  log({ module, text, withEvents }: JournalFilter, window: Window): Page<LogLine> {
    const wanted = text.toLowerCase();
    const matches = (line: Kept<LogLine>): boolean =>
      (withEvents || line.kind !== 'event') &&
      isWithin(line.module, module) &&
      (wanted === '' || line.text.toLowerCase().includes(wanted));
    return pageOf(this.lines.all.filter(matches), window, (line) => ({ ...line, time: `${line.time}` }));
  }

  traffic({ module, text }: JournalFilter, window: Window): Page<TrafficRow> {
    const wanted = text.toLowerCase();
    const matches = ({ from, to, name, className }: Kept<TrafficRow>): boolean =>
      (isWithin(from, module) || isWithin(to, module)) &&
      (wanted === '' || `${name} ${className} ${from} ${to}`.toLowerCase().includes(wanted));
    return pageOf(this.sends.all.filter(matches), window, (row) => ({
      ...row,
      time: `${row.time}`,
      arrival: row.arrival?.toString(),
    }));
  }
}

/** A message as it was sent or delivered. The envelope itself may have been sent on since. */
export interface Trip {
  readonly envelope: Envelope;
  readonly path: Envelope['path'];
  readonly isDropped?: boolean;
}

/** What there is to animate of one event. */
export class Happenings {
  readonly sent: Trip[] = [];
  readonly calls: { from: ComponentCore; to: ComponentCore; text: string }[] = [];
  readonly bubbles: { at: ComponentCore; text: string }[] = [];

  constructor(
    readonly event: number,
    readonly delivered?: Trip,
  ) {}
}

/** Writes one engine's doings into the journal. */
export class Reporter extends Observer {
  override readonly readsLog = true;
  latest = new Happenings(0);
  private readonly paths = new WeakMap<ComponentCore, string>();
  private sending: Envelope | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly journal: Journal,
  ) {
    super();
  }

  write(kind: LogLine['kind'], text: string, component = this.engine.context): void {
    const { eventNumber: event, now: time } = this.engine;
    const shown = text.length > LONGEST_LINE ? `${text.slice(0, LONGEST_LINE)}…` : text;
    this.journal.lines.add({ kind, event, time, module: this.pathOf(component), text: shown });
  }

  override eventBegan(envelope: Envelope): void {
    const { eventNumber, now: time } = this.engine;
    const unseen = (this.journal.lines.all.findLast(({ kind }) => kind === 'event')?.event ?? 0) + 1;
    if (unseen < eventNumber) {
      const text = `Events #${unseen} to #${eventNumber - 1} ran without a log.`;
      this.journal.lines.add({ kind: 'note', event: eventNumber, time, module: '', text });
    }
    this.latest = new Happenings(eventNumber, { envelope, path: envelope.path });
    const { name, message, sender, arrivalGateId } = envelope;
    const what = `${name || 'unnamed'} (${classNameOf(message)})`;
    this.write(
      'event',
      arrivalGateId === -1 ? `timer ${what}` : `${what} from ${this.pathOf(sender).replace(/^[^.]*\./, '')}`,
    );
  }

  override logged(line: string): void {
    this.write('text', line);
  }

  override bubbled(at: ComponentCore, text: string): void {
    if (this.latest.bubbles.length < MOST_HAPPENINGS) this.latest.bubbles.push({ at, text: String(text) });
  }

  override methodBegan(from: ComponentCore | undefined, to: ComponentCore, text: string): void {
    if (from && this.engine.eventNumber > 0 && this.latest.calls.length < MOST_HAPPENINGS)
      this.latest.calls.push({ from, to, text });
  }

  override sendBegan(envelope: Envelope): void {
    this.sending = envelope.arrivalGateId === -1 ? undefined : envelope;
  }

  override sendEnded(envelope: Envelope): void {
    if (envelope === this.sending) this.noteSend(envelope, new SimTime(envelope.hi, envelope.lo, this.engine.scale));
  }

  override messageDeleted(envelope: Envelope): void {
    if (envelope === this.sending) this.noteSend(envelope, undefined);
  }

  override moduleReparented(module: ComponentCore): void {
    this.paths.delete(module);
  }

  private noteSend(envelope: Envelope, arrival: SimTime | undefined): void {
    const { eventNumber: event, now: time } = this.engine;
    const { id: messageId, name, kind, message, payload, path } = envelope;
    this.sending = undefined;
    if (this.latest.sent.length < MOST_HAPPENINGS) this.latest.sent.push({ envelope, path, isDropped: !arrival });
    const [from, to] = [this.pathOf(path.sender), this.pathOf(path.target)];
    const className = classNameOf(message);
    this.journal.sends.add({ event, time, messageId, name, className, kind, from, to, bits: payload?.bits, arrival });
  }

  private pathOf(component: ComponentCore | undefined): string {
    if (!component) return '';
    let path = this.paths.get(component);
    if (path === undefined) this.paths.set(component, (path = component.fullPath));
    return path;
  }
}

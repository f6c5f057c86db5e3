// The entries of events and messages, which are nearly all of a log. Each goes straight into the output's buffer.
import type { GateNode } from '../../network/gateNode.ts';
import { loggedClassName } from '../../sim/messages/describeFields.ts';
import type { Envelope } from '../../sim/messages/envelope.ts';
import type { SimTime } from '../../sim/time/simTime.ts';
import { NUMBER_ROOM, putInteger, putTime } from '../digits.ts';
import { Label, putLabel } from '../label.ts';
import { quote, type TextOutput } from '../textOutput.ts';

const NEWLINE = 10;
/** No entry has more than ten fields, each a short label and a number. */
const ENTRY_ROOM = 10 * (NUMBER_ROOM + 8);
const MOST_CACHED_NAMES = 4096;
const LONGEST_CACHED_NAME = 1024;

export const CREATED = new Label('CM id ');
export const CLONED = new Label('CL id ');
export const DELETED = new Label('DM id ');
export const CANCELLED = new Label('CE id ');
export const SENT = new Label('BS id ');
const EVENT = new Label('\nE # ');
const TIME = new Label(' t ');
const MODULE = new Label(' m ');
const CAUSE_EVENT = new Label(' ce ');
const MESSAGE = new Label(' msg ');
const TREE = new Label(' tid ');
const INNER = new Label(' eid ');
const INNER_TREE = new Label(' etid ');
const KIND = new Label(' k ');
const PRIORITY = new Label(' p ');
const LENGTH = new Label(' l ');
const BIT_ERROR = new Label(' er 1');
const PREVIOUS_EVENT = new Label(' pe ');
const COPY = new Label(' cid ');
const DIRECT = new Label('SD sm ');
const TO_MODULE = new Label(' dm ');
const TO_GATE = new Label(' dg ');
const HOP = new Label('SH sm ');
const FROM_GATE = new Label(' sg ');
const DELAY = new Label(' pd ');
const DURATION = new Label(' td ');
const ARRIVAL = new Label('ES t ');
const AT_FIRST_BIT = new Label(' is 1');

/** A message's class and name, as they stand in its entries. */
interface Naming {
  readonly type: unknown;
  readonly label: Label;
  /** For the same name and another class. */
  readonly other: Naming | undefined;
}

export class TrafficEntries {
  private readonly namings = new Map<string, Naming>();

  constructor(
    private readonly out: TextOutput,
    private readonly scaleExponent: number,
  ) {}

  event(number: number, { path, hi, lo, previousEvent, id }: Envelope): void {
    'no inline';
    const { view } = this.out;
    let at = putField(view, this.out.reserve(ENTRY_ROOM), EVENT, number);
    at = this.putTime(at, TIME, hi, lo);
    at = putField(view, at, MODULE, path.target!.id);
    at = putField(view, at, CAUSE_EVENT, previousEvent);
    this.endLine(putField(view, at, MESSAGE, id));
  }

  message(
    start: Label,
    envelope: Envelope,
    cause: number,
    detail: string | undefined,
    copy: Envelope | undefined,
  ): void {
    'no inline';
    const { out } = this;
    const { view } = out;
    const { innermost, payload } = envelope;
    const naming = this.namingOf(envelope);
    let at = putField(view, out.reserve(ENTRY_ROOM + (naming?.size ?? 0)), start, envelope.id);
    at = putField(view, at, TREE, envelope.treeId);
    at = putField(view, at, INNER, innermost.id);
    at = putField(view, at, INNER_TREE, innermost.treeId);
    at = naming ? putLabel(view, at, naming) : this.putText(at, namingText(envelope));
    if (envelope.kind !== 0) at = putField(view, at, KIND, envelope.kind);
    if (envelope.priority !== 0) at = putField(view, at, PRIORITY, envelope.priority);
    if (payload !== undefined && payload.bits !== 0) at = putField(view, at, LENGTH, payload.bits);
    if (payload?.hasBitError) at = putLabel(view, at, BIT_ERROR);
    if (detail !== undefined) at = this.putText(at, ` d ${quote(detail)}`);
    at = putField(view, at, PREVIOUS_EVENT, cause);
    this.endLine(copy === undefined ? at : putField(view, at, COPY, copy.id));
  }

  directSend(senderId: number, to: GateNode, delay: SimTime, duration: SimTime): void {
    const { view } = this.out;
    const at = putField(view, this.out.reserve(ENTRY_ROOM), DIRECT, senderId);
    this.endHop(putField(view, putField(view, at, TO_MODULE, to.owner.id), TO_GATE, to.id), delay, duration);
  }

  hop(from: GateNode, delay: SimTime, duration: SimTime): void {
    'no inline';
    const { view } = this.out;
    const at = putField(view, this.out.reserve(ENTRY_ROOM), HOP, from.owner.id);
    this.endHop(putField(view, at, FROM_GATE, from.id), delay, duration);
  }

  arrival({ hi, lo, payload }: Envelope): void {
    'no inline';
    const at = this.putTime(this.out.reserve(ENTRY_ROOM), ARRIVAL, hi, lo);
    this.endLine(payload?.isReceptionStart ? putLabel(this.out.view, at, AT_FIRST_BIT) : at);
  }

  private endHop(at: number, delay: SimTime, duration: SimTime): void {
    if (!delay.isZero()) at = this.putTime(at, DELAY, delay.hi, delay.lo);
    if (!duration.isZero()) at = this.putTime(at, DURATION, duration.hi, duration.lo);
    this.endLine(at);
  }

  private endLine(at: number): void {
    this.out.view.setUint8(at, NEWLINE);
    this.out.commit(at + 1);
  }

  private putTime(at: number, label: Label, hi: number, lo: number): number {
    const { view } = this.out;
    return putTime(view, putLabel(view, at, label), hi, lo, this.scaleExponent);
  }

  private putText(at: number, text: string): number {
    return this.out.commit(at).text(text).reserve(ENTRY_ROOM);
  }

  private namingOf(envelope: Envelope): Label | undefined {
    const { name, message } = envelope;
    const first = this.namings.get(name);
    let naming = first;
    while (naming !== undefined && naming.type !== message.constructor) naming = naming.other;
    if (naming !== undefined) return naming.label;
    const text = namingText(envelope);
    if (text.length > LONGEST_CACHED_NAME) return undefined;
    if (this.namings.size >= MOST_CACHED_NAMES) this.namings.clear();
    const label = new Label(text);
    this.namings.set(name, { type: message.constructor, label, other: first });
    return label;
  }
}

function putField(view: DataView, at: number, label: Label, value: number): number {
  return putInteger(view, putLabel(view, at, label), value);
}

function namingText({ message, name }: Envelope): string {
  return ` c ${quote(loggedClassName(message))} n ${quote(String(name))}`;
}

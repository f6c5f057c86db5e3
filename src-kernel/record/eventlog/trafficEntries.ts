// The entries of events and messages, which are nearly all of a log. They go onto the tape as bare numbers.
import type { GateNode } from '../../network/gateNode.ts';
import { loggedClassName } from '../../sim/messages/describeFields.ts';
import type { Envelope } from '../../sim/messages/envelope.ts';
import type { SimTime } from '../../sim/time/simTime.ts';
import {
  Code,
  EVENT_WORDS,
  HOP_WORDS,
  MESSAGE_WORDS,
  MessageBits,
  type MessageEntry,
  NAMING_SHIFT,
  SHORT_WORDS,
} from '../tape/records.ts';
import type { Tape } from '../tape/tape.ts';
import { quote } from '../textOutput.ts';

const MOST_NAMINGS = 4096;
const MOST_NAMING_CHARACTERS = 1 << 20;

/** A message's class and name, which the printer knows by a number. */
interface Naming {
  readonly type: unknown;
  readonly number: number;
  /** For the same name and another class. */
  readonly other: Naming | undefined;
}

export class TrafficEntries {
  private readonly namings = new Map<string, Naming>();
  private namingCount = 0;
  private namingCharacters = 0;

  constructor(private readonly tape: Tape) {}

  event(number: number, { path, hi, lo, previousEvent, id }: Envelope): void {
    const { tape } = this;
    const { words, doubles } = tape;
    const at = tape.reserve(EVENT_WORDS);
    const numbers = (at >> 1) + 2;
    words[at] = Code.event;
    words[at + 1] = path.target!.id;
    words[at + 2] = hi;
    words[at + 3] = lo;
    doubles[numbers] = number;
    doubles[numbers + 1] = previousEvent;
    doubles[numbers + 2] = id;
    tape.at = at + EVENT_WORDS;
  }

  message(
    entry: MessageEntry,
    envelope: Envelope,
    cause: number,
    detail: string | undefined,
    copy: Envelope | undefined,
  ): void {
    const { tape } = this;
    const { words, doubles } = tape;
    const { innermost, payload } = envelope;
    let bits = entry | (this.namingOf(envelope) << NAMING_SHIFT);
    if (payload?.hasBitError) bits |= MessageBits.hasBitError;
    if (detail !== undefined) {
      bits |= MessageBits.hasDetail;
      tape.putText(Code.detail, ` d ${quote(detail)}`);
    }
    const at = tape.reserve(MESSAGE_WORDS);
    const numbers = (at >> 1) + 2;
    words[at] = Code.message;
    words[at + 1] = bits;
    words[at + 2] = envelope.priority;
    doubles[numbers] = envelope.id;
    doubles[numbers + 1] = envelope.treeId;
    doubles[numbers + 2] = innermost.id;
    doubles[numbers + 3] = innermost.treeId;
    doubles[numbers + 4] = cause;
    doubles[numbers + 5] = envelope.kind;
    doubles[numbers + 6] = payload === undefined ? 0 : payload.bits;
    if (copy !== undefined) doubles[numbers + 7] = copy.id;
    tape.at = at + MESSAGE_WORDS;
  }

  /** From `gate` along its connection, or with a `senderId` other than 0 directly to it. */
  hop(senderId: number, gate: GateNode, delay: SimTime, duration: SimTime): void {
    'no inline';
    const { tape } = this;
    const { words } = tape;
    const at = tape.reserve(HOP_WORDS);
    words[at] = Code.hop;
    words[at + 1] = gate.owner.id;
    words[at + 2] = gate.id;
    words[at + 3] = senderId;
    words[at + 4] = delay.hi;
    words[at + 5] = delay.lo;
    words[at + 6] = duration.hi;
    words[at + 7] = duration.lo;
    tape.at = at + HOP_WORDS;
  }

  arrival({ hi, lo, payload }: Envelope): void {
    'no inline';
    const { tape } = this;
    const { words } = tape;
    const at = tape.reserve(SHORT_WORDS);
    words[at] = Code.arrival;
    words[at + 1] = payload?.isReceptionStart ? 1 : 0;
    words[at + 2] = hi;
    words[at + 3] = lo;
    tape.at = at + SHORT_WORDS;
  }

  private namingOf(envelope: Envelope): number {
    const type = envelope.message.constructor;
    let naming = this.namings.get(envelope.name);
    while (naming !== undefined && naming.type !== type) naming = naming.other;
    return naming === undefined ? this.addNaming(envelope) : naming.number;
  }

  private addNaming({ message, name }: Envelope): number {
    'no inline';
    if (this.namingCount >= MOST_NAMINGS || this.namingCharacters >= MOST_NAMING_CHARACTERS) {
      this.tape.put(Code.forgetNamings);
      this.namings.clear();
      this.namingCount = this.namingCharacters = 0;
    }
    const text = ` c ${quote(loggedClassName(message))} n ${quote(String(name))}`;
    this.tape.putText(Code.naming, text);
    this.namingCharacters += text.length;
    this.namings.set(name, { type: message.constructor, number: this.namingCount, other: this.namings.get(name) });
    return this.namingCount++;
  }
}

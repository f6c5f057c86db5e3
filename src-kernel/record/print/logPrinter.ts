import { NUMBER_ROOM, putInteger, putTime } from '../digits.ts';
import { MessageBits, MessageEntry, NAMING_SHIFT, type TapeMemory } from '../tape/records.ts';
import type { TextBuffer } from '../textBuffer.ts';
import { Label, putLabel } from './label.ts';

const NEWLINE = 10;
const LONGEST_LABEL = 1024;
/** No entry has more than a naming and ten fields, each a short label and a number. */
const ENTRY_ROOM = LONGEST_LABEL + 10 * (NUMBER_ROOM + 8);

/** By `MessageEntry`. */
const MESSAGE_STARTS = ['CM', 'CL', 'DM', 'CE', 'BS'].map((code) => new Label(`${code} id `));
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

/** Prints the entries of events and messages, which are nearly all of a log, from the records at the given places. */
export class LogPrinter {
  detail: Buffer = Buffer.alloc(0);
  private readonly words: Int32Array;
  private readonly doubles: Float64Array;
  private readonly namings: (Label | Buffer)[] = [];
  private previousKeyframe = -1;

  constructor(
    tape: TapeMemory,
    private readonly out: TextBuffer,
    private readonly scaleExponent: number,
  ) {
    this.words = tape.words;
    this.doubles = tape.doubles;
  }

  addNaming(text: Buffer): void {
    this.namings.push(text.length > LONGEST_LABEL ? text : new Label(text));
  }

  forgetNamings(): void {
    this.namings.length = 0;
  }

  keyframe(rest: Buffer): void {
    const { position } = this.out;
    this.out.text(`KF p ${this.previousKeyframe}`).bytes(rest);
    this.previousKeyframe = position;
  }

  event(record: number): void {
    'no inline';
    const { words, doubles, out } = this;
    const { view } = out;
    const numbers = (record >> 1) + 2;
    let at = putField(view, out.reserve(ENTRY_ROOM), EVENT, doubles[numbers]);
    at = this.putTime(at, TIME, record + 2);
    at = putField(view, at, MODULE, words[record + 1]);
    at = putField(view, at, CAUSE_EVENT, doubles[numbers + 1]);
    this.endLine(putField(view, at, MESSAGE, doubles[numbers + 2]));
  }

  message(record: number): void {
    'no inline';
    const { words, doubles, out } = this;
    const { view } = out;
    const bits = words[record + 1];
    const entry: MessageEntry = bits & MessageBits.entry;
    const naming = this.namings[bits >> NAMING_SHIFT];
    const numbers = (record >> 1) + 2;
    let at = putField(view, out.reserve(ENTRY_ROOM), MESSAGE_STARTS[entry], doubles[numbers]);
    at = putField(view, at, TREE, doubles[numbers + 1]);
    at = putField(view, at, INNER, doubles[numbers + 2]);
    at = putField(view, at, INNER_TREE, doubles[numbers + 3]);
    at = naming instanceof Label ? putLabel(view, at, naming) : this.putBytes(at, naming);
    if (doubles[numbers + 5] !== 0) at = putField(view, at, KIND, doubles[numbers + 5]);
    if (words[record + 2] !== 0) at = putField(view, at, PRIORITY, words[record + 2]);
    if (doubles[numbers + 6] !== 0) at = putField(view, at, LENGTH, doubles[numbers + 6]);
    if (bits & MessageBits.hasBitError) at = putLabel(view, at, BIT_ERROR);
    if (bits & MessageBits.hasDetail) at = this.putBytes(at, this.detail);
    at = putField(view, at, PREVIOUS_EVENT, doubles[numbers + 4]);
    this.endLine(entry === MessageEntry.cloned ? putField(view, at, COPY, doubles[numbers + 7]) : at);
  }

  hop(record: number): void {
    'no inline';
    const { words, out } = this;
    const { view } = out;
    const sender = words[record + 3];
    let at = out.reserve(ENTRY_ROOM);
    if (sender !== 0) at = putField(view, at, DIRECT, sender);
    at = putField(view, at, sender === 0 ? HOP : TO_MODULE, words[record + 1]);
    at = putField(view, at, sender === 0 ? FROM_GATE : TO_GATE, words[record + 2]);
    if ((words[record + 4] | words[record + 5]) !== 0) at = this.putTime(at, DELAY, record + 4);
    if ((words[record + 6] | words[record + 7]) !== 0) at = this.putTime(at, DURATION, record + 6);
    this.endLine(at);
  }

  arrival(record: number): void {
    'no inline';
    const at = this.putTime(this.out.reserve(ENTRY_ROOM), ARRIVAL, record + 2);
    this.endLine(this.words[record + 1] !== 0 ? putLabel(this.out.view, at, AT_FIRST_BIT) : at);
  }

  private endLine(at: number): void {
    this.out.view.setUint8(at, NEWLINE);
    this.out.commit(at + 1);
  }

  /** `time` is the place of its two words. */
  private putTime(at: number, label: Label, time: number): number {
    const { view } = this.out;
    return putTime(view, putLabel(view, at, label), this.words[time], this.words[time + 1], this.scaleExponent);
  }

  private putBytes(at: number, bytes: Buffer): number {
    return this.out.commit(at).bytes(bytes).reserve(ENTRY_ROOM);
  }
}

function putField(view: DataView, at: number, label: Label, value: number): number {
  return putInteger(view, putLabel(view, at, label), value);
}

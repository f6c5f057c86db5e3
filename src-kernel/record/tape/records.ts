// What the simulating thread and the printer agree on. A record is an even number of 32-bit words, so that its doubles
// are aligned, and lies within one page. Its first word is a `Code`, or for a sample the slot of its vector.

export const PAGE_WORDS = 1 << 15;
export const TAPE_WORDS = 64 * PAGE_WORDS;

/** The files that are written from the tape. */
export enum Target {
  log,
  vectors,
  index,
}

/** After each code stands what follows it: first words, then doubles. */
export enum Code {
  /** The rest of the page is unused. */
  pageEnd = -32,
  /** target, descriptor */
  open,
  /** target */
  flush,
  /** precision of vectors */
  precision,

  // These have a count of bytes, and then UTF-8 text.
  /** The next record with text continues it. */
  textPart,
  logText,
  /** For the vector file and its index alike. */
  vectorText,
  indexText,
  /** A class and name of messages, which gets the next number. */
  naming,
  /** For the next message. */
  detail,
  /** A KF entry from after the offset of the one before. */
  keyframe,

  /** slot, whether it has event numbers, id */
  vector,
  /** slot. The vector's samples so far go to the file. */
  block,
  /** unused; the event number from which those of samples now count */
  eventBase,

  forgetNamings,
  /** module, time; event number, causing event, message id */
  event,
  /** `MessageBits`, priority, unused; the four ids, cause, kind, bits, the id of the copy */
  message,
  /** module, gate, sending module or 0 for a hop on a connection, delay, duration */
  hop,
  /** whether it is at the first bit, time */
  arrival,
}

/** slot, event number less the base, time; value */
export const SAMPLE_WORDS = 6;
export const SHORT_WORDS = 4;
export const EVENT_WORDS = 10;
export const MESSAGE_WORDS = 20;
export const HOP_WORDS = 8;

export enum MessageEntry {
  created,
  cloned,
  deleted,
  cancelled,
  sent,
}

/** The low bits of a message's second word. Above them lies the number of its naming. */
export enum MessageBits {
  entry = 7,
  hasBitError = 8,
  hasDetail = 16,
}
export const NAMING_SHIFT = 5;

export function textWords(bytes: number): number {
  return 2 + 2 * ((bytes + 7) >> 3);
}

/** One piece of shared memory, in the three ways that records use it. */
export class TapeMemory {
  readonly words: Int32Array;
  readonly doubles: Float64Array;
  readonly bytes: Buffer;

  constructor(readonly buffer = new SharedArrayBuffer(4 * TAPE_WORDS)) {
    this.words = new Int32Array(buffer);
    this.doubles = new Float64Array(buffer);
    this.bytes = Buffer.from(buffer);
  }
}

/** A position counts the words since the run began, and wraps round as a 32-bit integer. */
export function isBefore(position: number, other: number): boolean {
  return ((position - other) | 0) < 0;
}

export function pageAfter(position: number): number {
  return ((position | (PAGE_WORDS - 1)) + 1) | 0;
}

/** Why a file could not be written. */
export interface Fault {
  /** Undefined if the printer itself is lost, and all files with it. */
  readonly target: Target | undefined;
  readonly errno?: number;
  readonly message: string;
}

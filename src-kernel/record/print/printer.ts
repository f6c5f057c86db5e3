import {
  Code,
  EVENT_WORDS,
  type Fault,
  HOP_WORDS,
  isBefore,
  MESSAGE_WORDS,
  pageAfter,
  SAMPLE_WORDS,
  SHORT_WORDS,
  TAPE_WORDS,
  type TapeMemory,
  Target,
  textWords,
} from '../tape/records.ts';
import { LogPrinter } from './logPrinter.ts';
import { PrintedFile, type Write } from './printedFile.ts';
import { VectorPrinter } from './vectorPrinter.ts';

/** Turns the records of a tape into the text of its files. What it writes, and when, depends on the records alone. */
export class Printer {
  /** By `Target`. */
  private readonly files: readonly PrintedFile[];
  private readonly log: LogPrinter;
  private readonly vectors: VectorPrinter;
  private readonly textParts: Buffer[] = [];

  constructor(
    private readonly tape: TapeMemory,
    scaleExponent: number,
    write: Write,
    report: (fault: Fault) => void,
  ) {
    const log = new PrintedFile(Target.log, write, report);
    const index = new PrintedFile(Target.index, write, report);
    const vectors = new PrintedFile(Target.vectors, write, (fault) => {
      // It would describe lost samples, and on a full disk give the same error again.
      index.failed = true;
      report(fault);
    });
    this.files = [log, vectors, index];
    this.log = new LogPrinter(tape, log, scaleExponent);
    this.vectors = new VectorPrinter(tape, vectors, index, scaleExponent);
  }

  /** From one position on the tape to another. */
  print(from: number, to: number): void {
    for (let position = from; isBefore(position, to); position = pageAfter(position)) {
      const at = position & (TAPE_WORDS - 1);
      this.printPage(at, at + ((to - position) | 0));
    }
  }

  /** Stops at `end` or at the end of the page, whichever comes first. */
  private printPage(at: number, end: number): void {
    'no inline';
    const { log, vectors } = this;
    const { words } = this.tape;
    while (at < end) {
      const code: Code = words[at];
      if (words[at] >= 0) {
        vectors.sample(at);
        at += SAMPLE_WORDS;
      } else if (code === Code.message) {
        log.message(at);
        at += MESSAGE_WORDS;
      } else if (code === Code.hop) {
        log.hop(at);
        at += HOP_WORDS;
      } else if (code === Code.event) {
        log.event(at);
        at += EVENT_WORDS;
      } else if (code === Code.arrival) {
        log.arrival(at);
        at += SHORT_WORDS;
      } else if (code === Code.pageEnd) return;
      else at += this.printOther(code, at);
    }
  }

  /** Returns the size of the record. */
  private printOther(code: Code, at: number): number {
    'no inline';
    const { words, doubles } = this.tape;
    const first = words[at + 1];
    switch (code) {
      case Code.open:
        this.files[first].open(words[at + 2]);
        break;
      case Code.flush:
        this.files[first].flush();
        break;
      case Code.precision:
        this.vectors.precision = first;
        break;
      case Code.vector:
        this.vectors.add(first, words[at + 2] !== 0, words[at + 3]);
        break;
      case Code.block:
        this.vectors.endBlock(first);
        break;
      case Code.eventBase:
        this.vectors.eventBase = doubles[(at >> 1) + 1];
        break;
      case Code.forgetNamings:
        this.log.forgetNamings();
        break;
      default:
        this.printText(code, 4 * at + 8, first);
        return textWords(first);
    }
    return SHORT_WORDS;
  }

  private printText(code: Code, from: number, size: number): void {
    const { files, textParts } = this;
    const { bytes } = this.tape;
    if (code === Code.logText && textParts.length === 0) return void files[Target.log].bytes(bytes, from, from + size);
    textParts.push(Buffer.from(bytes.subarray(from, from + size)));
    if (code === Code.textPart) return;
    const text = textParts.length === 1 ? textParts.pop()! : Buffer.concat(textParts.splice(0));
    if (code === Code.naming) this.log.addNaming(text);
    else if (code === Code.detail) this.log.detail = text;
    else if (code === Code.keyframe) this.log.keyframe(text);
    else if (code === Code.logText) files[Target.log].bytes(text);
    else {
      if (code === Code.vectorText) files[Target.vectors].bytes(text);
      if (files[Target.index].isOpen) files[Target.index].bytes(text);
    }
  }
}

import { Printer } from '../print/printer.ts';
import { OutputError, OutputFile } from '../textOutput.ts';
import { writeAll } from '../writeAll.ts';
import { PrinterThread } from './printerThread.ts';
import {
  Code,
  type Fault,
  PAGE_WORDS,
  SHORT_WORDS,
  TAPE_WORDS,
  TapeMemory,
  type Target,
  textWords,
} from './records.ts';

/** Starting a thread costs more than printing this much. The other half takes what is recorded while it starts. */
const WORDS_WITHOUT_THREAD = TAPE_WORDS / 2;
const LONGEST_PART = PAGE_WORDS;

/**
 * Takes the vectors and the event log of a run as raw records, which a `Printer` turns into text and writes. That happens
 * in this thread until the run has recorded enough to pay for another. A write that fails is thrown once, as an
 * `OutputError`, from a later call.
 */
export class Tape extends TapeMemory {
  /** Where the next record goes. Whoever has filled what `reserve` gave moves it on. */
  at = 0;
  /** Leaves room to mark the end of the page. */
  private limit = PAGE_WORDS - 2;
  /** The position of the memory's first word. */
  private lap = 0;
  private ownPrinter: Printer | undefined;
  private printedHere = 0;
  private thread: PrinterThread | undefined;
  private readonly files = new Map<Target, OutputFile>();
  private readonly errors: OutputError[] = [];
  private isClosed = false;
  private loss: Fault | undefined;

  constructor(
    readonly scaleExponent: number,
    private mayStartThread: boolean,
  ) {
    super();
  }

  /** Gives the place for a record of that many words. */
  reserve(size: number): number {
    if (this.at + size > this.limit) this.nextPage();
    return this.at;
  }

  /** A record of up to three words after its code. */
  put(code: Code, first = 0, second = 0, third = 0): void {
    const { words } = this;
    const at = this.reserveQuietly(SHORT_WORDS);
    words[at] = code;
    words[at + 1] = first;
    words[at + 2] = second;
    words[at + 3] = third;
    this.at = at + SHORT_WORDS;
  }

  putText(code: Code, text: string): void {
    this.throwError();
    if (3 * text.length <= LONGEST_PART) {
      const at = this.reserveQuietly(textWords(3 * text.length));
      return this.endText(code, this.bytes.write(text, 4 * at + 8, 3 * text.length));
    }
    const encoded = Buffer.from(text);
    for (let from = 0; from < encoded.length; from += LONGEST_PART) {
      const to = Math.min(from + LONGEST_PART, encoded.length);
      const at = this.reserveQuietly(textWords(to - from));
      this.endText(to < encoded.length ? Code.textPart : code, encoded.copy(this.bytes, 4 * at + 8, from, to));
    }
  }

  /** Until this call the target's text waits in memory. Before you close the file, `wait()`. */
  open(target: Target, path: string): OutputFile {
    const file = new OutputFile(path);
    this.files.set(target, file);
    this.put(Code.open, target, file.descriptor);
    if (this.loss) this.note(this.loss);
    return file;
  }

  /** Has all records printed soon. */
  send(): void {
    if (this.thread) this.keepUp(this.thread, false);
    else this.printHere();
    this.throwError();
  }

  /** Has all records printed now. */
  wait(): void {
    if (this.thread) this.keepUp(this.thread, true);
    else this.printHere();
    this.throwError();
  }

  /** For the end of the run, when a thread that is not up yet would come too late. */
  windDown(): void {
    this.mayStartThread = false;
    if (this.thread?.dismiss()) this.thread = undefined;
  }

  /** Call it once the files are closed. Later records are dropped. */
  close(): void {
    this.thread?.end();
    this.thread = undefined;
    this.isClosed = true;
    this.throwError();
  }

  private get position(): number {
    return (this.lap + this.at) | 0;
  }

  private endText(code: Code, size: number): void {
    const { words, at } = this;
    words[at] = code;
    words[at + 1] = size;
    this.at = at + textWords(size);
  }

  /** For records that must not be parted from the one before by an error. */
  private reserveQuietly(size: number): number {
    if (this.at + size > this.limit) this.turnPage();
    return this.at;
  }

  private nextPage(): void {
    'no inline';
    this.turnPage();
    this.throwError();
  }

  private turnPage(): void {
    this.words[this.at] = Code.pageEnd;
    this.moveTo(this.limit + 2);
    if (this.mayStartThread) {
      // The thread reads the tape from its start, so nothing is overwritten until then.
      if (this.at < WORDS_WITHOUT_THREAD) return;
      this.mayStartThread = false;
      this.thread = PrinterThread.start(this.buffer, this.scaleExponent, this.printedHere);
    }
    if (this.thread) this.keepUp(this.thread, false);
    if (this.thread) return;
    this.printHere();
    // One page is enough now, and it stays in the processor's cache.
    this.moveTo(0);
    this.printedHere = this.lap;
  }

  private moveTo(page: number): void {
    if (page === TAPE_WORDS) this.lap = (this.lap + TAPE_WORDS) | 0;
    this.at = page & (TAPE_WORDS - 1);
    this.limit = this.at + PAGE_WORDS - 2;
  }

  /** Hands the records over, and waits until the thread has printed them all, or has at least left this page. */
  private keepUp(thread: PrinterThread, toTheEnd: boolean): void {
    const { position } = this;
    thread.send(position);
    const isUp = thread.waitFor(toTheEnd ? position : (this.lap + this.limit + 2 - TAPE_WORDS) | 0);
    for (const fault of thread.faults()) this.note(fault);
    if (isUp) return;
    this.thread = undefined;
    this.printHere();
  }

  private printHere(): void {
    const { printedHere, position } = this;
    // First, since a second Ctrl-C closes the files from within whatever is running.
    this.printedHere = position;
    if (this.loss || this.isClosed || printedHere === position) return;
    this.ownPrinter ??= new Printer(this, this.scaleExponent, writeAll, (fault) => this.note(fault));
    this.ownPrinter.print(printedHere, position);
  }

  private note(fault: Fault): void {
    // A thread would not know of it.
    this.mayStartThread = false;
    if (fault.target === undefined) this.loss = fault;
    const struck = [...this.files].filter(([target, file]) => !file.failed && (fault.target ?? target) === target);
    for (const [, file] of struck) file.failed = true;
    if (struck.length > 0) this.errors.push(new OutputError(struck[0][1].path, fault));
  }

  private throwError(): void {
    if (this.errors.length > 0) throw this.errors.shift()!;
  }
}

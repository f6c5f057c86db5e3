import {
  closeSync,
  fstatSync,
  lstatSync,
  mkdirSync,
  openSync,
  statSync,
  truncateSync,
  unlinkSync,
  writeSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { errorAt, InputError } from '../lang/diagnostic.ts';
import { NUMBER_ROOM, putDouble, putInteger, putTime } from './digits.ts';

const CAPACITY = 1 << 18;

const ESCAPES: Record<string, string> = { '\b': 'b', '\f': 'f', '\n': 'n', '\r': 'r', '\t': 't', '"': '"', '\\': '\\' };

/** `text` as one token of a result file or event log: quoted and escaped, if it has to be. */
export function quote(text: string): string {
  if (/^[!#-[\]-~\u0080-\uffff]+$/.test(text)) return text;
  const escape = (char: string): string =>
    `\\${ESCAPES[char] ?? `x${char.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`}`;
  return `"${text.replace(/[^ !#-[\]-~\u0080-\uffff]/g, escape)}"`;
}

/** A result file could not be written. */
export class OutputError extends InputError {
  constructor(path: string, cause: unknown) {
    const { errno, message } = cause as NodeJS.ErrnoException;
    super(errorAt(undefined, `Cannot write "${path}": ${getSystemErrorMap().get(errno ?? 0)?.[1] ?? message}.`));
  }
}

/** Removes what an earlier run left at `path`. A device, a pipe or a link stays: output is meant to go there. */
export function removeOldOutput(path: string): void {
  try {
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return;
    if (lstatSync(path).isSymbolicLink()) truncateSync(path);
    else unlinkSync(path);
  } catch (error) {
    throw new OutputError(path, error);
  }
}

/**
 * A buffered UTF-8 text file. The first write that fails throws `OutputError`, and later ones are dropped, so that
 * winding the run down does not report the same fault again.
 */
export class TextOutput {
  private readonly buffer = Buffer.allocUnsafeSlow(CAPACITY);
  /** For loops that call the functions of digits.ts themselves: `reserve` room, write here, then `commit`. */
  readonly view = new DataView(this.buffer.buffer);
  isRegularFile = false;
  private length = 0;
  private flushed = 0;
  /** What has been written before `open()`. */
  private held: Buffer[] | undefined = [];
  private descriptor: number | undefined;
  private broken = false;

  /** With `opensLater` the text waits in memory until `open()`, and without that call no file is touched. */
  constructor(
    readonly path: string,
    { append = false, opensLater = false } = {},
  ) {
    if (!opensLater) this.open(append);
  }

  /** Creates the file, and the folders above it. */
  open(append = false): void {
    const { path, held = [] } = this;
    try {
      mkdirSync(dirname(path), { recursive: true });
      this.descriptor = openSync(path, append ? 'a' : 'w');
      const status = fstatSync(this.descriptor);
      this.flushed += status.size;
      this.isRegularFile = status.isFile();
    } catch (error) {
      throw new OutputError(path, error);
    }
    this.held = undefined;
    for (const bytes of held) this.write(bytes, bytes.length);
  }

  /** The offset in the file of the next byte. */
  get position(): number {
    return this.flushed + this.length;
  }

  get failed(): boolean {
    return this.broken;
  }

  /** Makes room for `size` bytes, at most 256 KiB, and returns where in `view` they go. */
  reserve(size: number): number {
    if (this.length + size > CAPACITY) this.flush();
    return this.length;
  }

  commit(end: number): this {
    this.length = end;
    return this;
  }

  /** One ASCII character, by its code. */
  char(code: number): this {
    const at = this.reserve(1);
    this.buffer[at] = code;
    return this.commit(at + 1);
  }

  text(text: string): this {
    const { buffer } = this;
    const size = text.length;
    // Calling out to the encoder pays off only for long strings.
    if (size > 48) return this.encode(text);
    const at = this.reserve(size);
    for (let i = 0; i < size; i++) {
      const code = text.charCodeAt(i);
      if (code > 127) return this.encode(text);
      buffer[at + i] = code;
    }
    return this.commit(at + size);
  }

  quoted(text: string): this {
    return this.text(quote(text));
  }

  integer(n: number): this {
    return this.commit(putInteger(this.view, this.reserve(NUMBER_ROOM), n));
  }

  time(hi: number, lo: number, scaleExponent: number): this {
    return this.commit(putTime(this.view, this.reserve(NUMBER_ROOM), hi, lo, scaleExponent));
  }

  /** As C's `%.<precision>g`. */
  double(value: number, precision: number): this {
    return this.commit(putDouble(this.view, this.reserve(NUMBER_ROOM), value, precision));
  }

  flush(): void {
    const { length } = this;
    this.length = 0;
    this.flushed += length;
    this.write(this.buffer, length);
  }

  /** Replaces text that was written before. */
  overwrite(position: number, text: string): void {
    this.flush();
    const bytes = Buffer.from(text);
    this.write(bytes, bytes.length, position);
  }

  close(): void {
    const { descriptor } = this;
    if (descriptor === undefined) return;
    try {
      this.flush();
    } finally {
      this.descriptor = undefined;
      // Network file systems may report a full disk only now.
      this.attempt(() => closeSync(descriptor));
    }
  }

  private encode(text: string): this {
    if (text.length * 3 <= CAPACITY) {
      const at = this.reserve(text.length * 3);
      return this.commit(at + this.buffer.write(text, at));
    }
    this.flush();
    const bytes = Buffer.from(text);
    this.flushed += bytes.length;
    this.write(bytes, bytes.length);
    return this;
  }

  private write(bytes: Buffer, size: number, position?: number): void {
    const { descriptor } = this;
    if (this.broken || size === 0) return;
    if (this.held) return void this.held.push(Buffer.from(bytes.subarray(0, size)));
    if (descriptor === undefined) throw new Error(`"${this.path}" is already closed.`);
    this.attempt(() => {
      for (let done = 0; done < size;) {
        done += writeSync(descriptor, bytes, done, size - done, position === undefined ? null : position + done);
      }
    });
  }

  private attempt(operation: () => void): void {
    try {
      operation();
    } catch (error) {
      if (this.broken) return;
      this.broken = true;
      throw new OutputError(this.path, error);
    }
  }
}

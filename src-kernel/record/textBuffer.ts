import { NUMBER_ROOM, putDouble, putInteger, putTime } from './digits.ts';

const CAPACITY = 1 << 18;
/** From this size on, bytes are passed on without a copy. */
const LARGE = CAPACITY / 8;

/** Collects UTF-8 text, and passes it on in large pieces. */
export abstract class TextBuffer {
  private readonly buffer = Buffer.allocUnsafeSlow(CAPACITY);
  /** For loops that call the functions of digits.ts themselves: `reserve` room, write here, then `commit`. */
  readonly view = new DataView(this.buffer.buffer);
  private length = 0;
  protected flushed = 0;

  /** The bytes are valid only during the call. */
  protected abstract write(bytes: Uint8Array): void;

  /** The offset in the file of the next byte. */
  get position(): number {
    return this.flushed + this.length;
  }

  /** Makes room for `size` bytes, at most 256 KiB, and returns where in `view` they go. */
  reserve(size: number): number {
    if (this.length + size > CAPACITY) this.flush();
    return this.length;
  }

  commit(end: number): this {
    // Node's own functions may give an integer as a double, which would change the field's form for good.
    this.length = end | 0;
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

  bytes(source: Buffer, from = 0, to = source.length): this {
    if (to - from < LARGE) {
      const at = this.reserve(to - from);
      return this.commit(at + source.copy(this.buffer, at, from, to));
    }
    this.flush();
    this.pass(source.subarray(from, to));
    return this;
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
    'no inline';
    const { length } = this;
    this.length = 0;
    if (length > 0) this.pass(this.buffer.subarray(0, length));
  }

  private encode(text: string): this {
    if (text.length * 3 > CAPACITY) return this.bytes(Buffer.from(text));
    const at = this.reserve(text.length * 3);
    return this.commit(at + this.buffer.write(text, at));
  }

  private pass(bytes: Uint8Array): void {
    this.flushed += bytes.length;
    this.write(bytes);
  }
}

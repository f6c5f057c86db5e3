import type { Ticks } from '../times.ts';

/** Names and keys are sent once, and then by number. The limits keep texts that never repeat from filling memory. */
const MOST_KNOWN_TEXTS = 16_384;
const LONGEST_KNOWN_TEXT = 80;

const isWorthKnowing = (text: string, known: number): boolean =>
  text.length <= LONGEST_KNOWN_TEXT && known < MOST_KNOWN_TEXTS;

/** Writes the blocks that go to one partition. One `ByteReader` must read them all, in order. */
export class ByteWriter {
  length = 0;
  private buffer = Buffer.alloc(4096);
  private view = viewOf(this.buffer);
  private readonly texts = new Map<string, number>();

  byte(value: number): void {
    const at = this.reserve(1);
    this.view.setUint8(at, value);
  }

  int(value: number): void {
    const at = this.reserve(4);
    this.view.setInt32(at, value, true);
  }

  double(value: number): void {
    const at = this.reserve(8);
    this.view.setFloat64(at, value, true);
  }

  time({ hi, lo }: Ticks): void {
    this.int(hi);
    this.int(lo);
  }

  bytes(bytes: Uint8Array): void {
    this.int(bytes.length);
    const at = this.reserve(bytes.length);
    this.buffer.set(bytes, at);
  }

  text(text: string): void {
    const { texts } = this;
    const known = texts.get(text);
    this.int(known ?? -1);
    if (known !== undefined) return;
    if (isWorthKnowing(text, texts.size)) texts.set(text, texts.size);
    // UTF-8 would lose unpaired surrogates.
    this.bytes(Buffer.from(text, 'utf16le'));
  }

  /** If `write` throws, nothing of it remains. */
  wholly(write: () => void): void {
    const [length, known] = [this.length, this.texts.size];
    try {
      write();
    } catch (error) {
      this.length = length;
      for (const [text, index] of this.texts) if (index >= known) this.texts.delete(text);
      throw error;
    }
  }

  /** Gives the block so far, and starts the next. */
  take(): Uint8Array {
    const block = Buffer.from(this.buffer.subarray(0, this.length));
    this.length = 0;
    return block;
  }

  private reserve(size: number): number {
    const at = this.length;
    this.length += size;
    if (this.length > this.buffer.length) {
      this.buffer = Buffer.concat([this.buffer], 2 * this.length);
      this.view = viewOf(this.buffer);
    }
    return at;
  }
}

export class ByteReader {
  private block: Uint8Array = new Uint8Array();
  private view = viewOf(this.block);
  private at = 0;
  private readonly texts: string[] = [];

  get isDone(): boolean {
    return this.at === this.block.length;
  }

  begin(block: Uint8Array): void {
    this.block = block;
    this.view = viewOf(block);
    this.at = 0;
  }

  byte(): number {
    return this.view.getUint8(this.at++);
  }

  int(): number {
    return this.view.getInt32((this.at += 4) - 4, true);
  }

  double(): number {
    return this.view.getFloat64((this.at += 8) - 8, true);
  }

  /** A view into the block. */
  bytes(): Buffer {
    const length = this.int();
    return Buffer.from(this.block.buffer, this.block.byteOffset + (this.at += length) - length, length);
  }

  text(): string {
    const known = this.int();
    if (known >= 0) return this.texts[known];
    const text = this.bytes().toString('utf16le');
    if (isWorthKnowing(text, this.texts.length)) this.texts.push(text);
    return text;
  }
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

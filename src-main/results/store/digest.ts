// What is kept of a file's content, to tell whether it has grown, has only been touched, or is another.
import { createHash } from 'node:crypto';
import { readSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { CHUNK_BYTES } from '../read/textChunks.ts';

const END_BYTES = 4096;

const chunk = Buffer.allocUnsafeSlow(CHUNK_BYTES);

/** Valid until the next call. */
export function bytesAt(descriptor: number, offset: number, length: number): Buffer {
  return chunk.subarray(0, readSync(descriptor, chunk, 0, Math.min(length, chunk.length), offset));
}

export class Digest {
  private constructor(
    private readonly ends: string,
    /** How many bytes from the start the checksum covers. It keeps just ahead of the import. */
    private readonly checked: number,
    private readonly checksum: number,
  ) {}

  static parse(text: string): Digest {
    const [ends, checked = 0, checksum = 0] = text.split(' ');
    return new Digest(ends, Number(checked), Number(checksum));
  }

  toString(): string {
    return `${this.ends} ${this.checked} ${this.checksum}`;
  }

  /** For the same file, now of `size` bytes, with up to `moreBytes` more of them checked. */
  extended(descriptor: number, size: number, moreBytes: number): Digest {
    const checked = Math.min(size, this.checked + moreBytes);
    return new Digest(endsOf(descriptor, size), checked, checksumOf(descriptor, this.checked, checked, this.checksum));
  }

  /** A quick test of the first `size` bytes. Their start holds the run's unique name, and any insertion moves their end. */
  fitsEnds(descriptor: number, size: number): boolean {
    return endsOf(descriptor, size) === this.ends;
  }

  /** Reads all of the file, which takes a small part of the time that importing it does. */
  fitsWhole(descriptor: number, size: number): boolean {
    return (
      this.checked === size && this.fitsEnds(descriptor, size) && checksumOf(descriptor, 0, size, 0) === this.checksum
    );
  }
}

function endsOf(descriptor: number, size: number): string {
  const length = Math.min(size, END_BYTES);
  const hash = createHash('sha1').update(bytesAt(descriptor, 0, length));
  return (size > length ? hash.update(bytesAt(descriptor, size - length, length)) : hash).digest('base64');
}

function checksumOf(descriptor: number, from: number, to: number, checksum: number): number {
  for (let offset = from; offset < to; offset += CHUNK_BYTES) {
    checksum = crc32(bytesAt(descriptor, offset, to - offset), checksum);
  }
  return checksum;
}

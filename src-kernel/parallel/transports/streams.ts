import type { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { ParsimCommunications } from '../../plugins/parallel.ts';

/** A partition that is stuck in an event reads nothing, and must not keep the others from ending. */
const LINGER_MS = 1000;

/** Cuts a stream of bytes into the blocks that were written to it, each after its length. */
export class BlockSplitter {
  private chunks: Buffer[] = [];
  private length = 0;
  private needed = 4;

  constructor(private readonly onBlock: (block: Buffer) => void) {}

  push(chunk: Buffer): void {
    this.chunks.push(chunk);
    this.length += chunk.length;
    if (this.length < this.needed) return;
    let rest = this.chunks.length === 1 ? chunk : Buffer.concat(this.chunks);
    while (rest.length >= (this.needed = 4 + (rest.length >= 4 ? rest.readUInt32LE(0) : 0))) {
      this.onBlock(rest.subarray(4, this.needed));
      rest = rest.subarray(this.needed);
    }
    this.chunks = rest.length > 0 ? [rest] : [];
    this.length = rest.length;
  }
}

export function withLength(block: Uint8Array): Buffer {
  const framed = Buffer.allocUnsafe(4 + block.length);
  framed.writeUInt32LE(block.length);
  framed.set(block, 4);
  return framed;
}

/** What sockets and named pipes share. */
export abstract class StreamCommunications extends ParsimCommunications {
  /** By partition. */
  protected readonly outputs = new Map<number, Socket>();
  private readonly streams: Socket[] = [];

  send(to: number, bytes: Uint8Array): void {
    const output = this.outputs.get(to);
    if (output?.writable) output.write(withLength(bytes));
  }

  async close(): Promise<void> {
    const deadline = performance.now() + LINGER_MS;
    const isWriting = (stream: Socket): boolean => !stream.destroyed && stream.writableLength > 0;
    while (this.streams.some(isWriting) && performance.now() < deadline) await sleep(1);
    for (const stream of this.streams) stream.destroy();
  }

  /** A broken stream shows as the end of its input, after all that had come. */
  protected own(stream: Socket): Socket {
    this.streams.push(stream.on('error', () => {}));
    return stream;
  }

  protected read(stream: Socket, onBlock: (block: Buffer) => void): void {
    const splitter = new BlockSplitter(onBlock);
    this.own(stream).on('data', (chunk: Buffer) => splitter.push(chunk));
  }
}

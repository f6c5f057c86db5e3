import { setImmediate as nextTurn } from 'node:timers/promises';
import type { ParsimCommunications } from '../plugins/parallel.ts';
import { pause } from '../runner/standardOutput.ts';
import { PeerFailure } from './errors.ts';
import { ByteReader, ByteWriter } from './wire/bytes.ts';

/** Waking a sleeping process takes longer than most answers do. */
const SPIN_MS = 0.25;
const LONGEST_NAP_MS = 2;
const SETUP_WAIT_MS = 40;

/** The first byte of each frame. A farewell is a block of its own, so that it is seen as soon as it comes. */
export enum Frame {
  message,
  note,
  /** JSON, for setting up and ending the run. */
  control,
  /** Followed by the reason, if the partition has failed. */
  farewell,
}

/** The frames to and from one other partition. */
export class Peer {
  readonly out = new ByteWriter();
  readonly input = new ByteReader();
  readonly blocks: Uint8Array[] = [];
  hasLeft = false;

  constructor(readonly index: number) {}

  nextFrame(): Frame | undefined {
    if (this.input.isDone) {
      const block = this.blocks.shift();
      if (!block) return undefined;
      this.input.begin(block);
    }
    return this.input.byte();
  }

  writeControl(control: unknown): void {
    this.out.byte(Frame.control);
    this.out.bytes(Buffer.from(JSON.stringify(control)));
  }

  readControl(): unknown {
    return JSON.parse(this.input.bytes().toString());
  }
}

/** Gathers frames into blocks for the transport, waits for input, and notices when another partition is gone. */
export class Exchange {
  readonly peers: readonly Peer[];
  transport!: ParsimCommunications;
  private failure: PeerFailure | undefined;
  private hasNews = false;
  private wake: (() => void) | undefined;

  constructor(
    readonly index: number,
    readonly count: number,
  ) {
    this.peers = Array.from({ length: count }, (_, other) => new Peer(other)).filter((peer) => peer.index !== index);
  }

  peer(index: number): Peer {
    return this.peers[index > this.index ? index - 1 : index];
  }

  receive(from: number, block: Uint8Array): void {
    const peer = this.peer(from);
    if (block[0] !== Frame.farewell) peer.blocks.push(block);
    else {
      peer.hasLeft = true;
      if (block.length > 1) {
        const [partition, reason] = JSON.parse(Buffer.from(block.subarray(1)).toString()) as [number, string | null];
        this.failure ??= new PeerFailure(partition, reason ?? undefined);
      }
    }
    this.announce();
  }

  disconnect(from: number): void {
    const peer = this.peer(from);
    if (!peer.hasLeft) this.failure ??= new PeerFailure(from, undefined);
    peer.hasLeft = true;
    this.announce();
  }

  /** Call it before reading frames. Throws if another partition has failed. */
  look(): void {
    this.transport.poll?.();
    this.hasNews = false;
    if (this.failure) throw this.failure;
  }

  flush(): void {
    for (const peer of this.peers) this.flushTo(peer);
  }

  flushTo({ index, out, hasLeft }: Peer): void {
    if (out.length === 0) return;
    const block = out.take();
    if (!hasLeft) this.transport.send(index, block);
  }

  tell(peer: Peer, control: unknown): void {
    peer.writeControl(control);
    this.flushTo(peer);
  }

  tellAll(control: unknown): void {
    for (const peer of this.peers) this.tell(peer, control);
  }

  /** While the run is being set up: the peer's next frame, which is a control frame. */
  async hear<T>(peer: Peer): Promise<T> {
    for (;;) {
      this.look();
      if (peer.nextFrame() !== undefined) return peer.readControl() as T;
      await this.wait(SETUP_WAIT_MS);
    }
  }

  /** Until there is input that came after the last `look()`, or the time is up. Gives whether there is. */
  async wait(milliseconds: number): Promise<boolean> {
    const { transport } = this;
    const start = performance.now();
    for (let waited = 0; waited < milliseconds; waited = performance.now() - start) {
      if (waited >= SPIN_MS && transport.poll) pause(Math.min(waited / 8, LONGEST_NAP_MS));
      await (waited < SPIN_MS || transport.poll ? nextTurn() : this.sleep(milliseconds - waited));
      transport.poll?.();
      if (this.hasNews) return true;
    }
    return false;
  }

  /** Waits until all partitions have finished, so that each learns of a failure at the very end too. */
  async leave(): Promise<void> {
    this.sendFarewell('');
    try {
      for (this.look(); this.peers.some((peer) => !peer.hasLeft); this.look()) await this.wait(SETUP_WAIT_MS);
    } finally {
      await this.transport.close();
    }
  }

  /** Passes the cause on, so that each partition names the one that failed first. */
  async abandon(cause: string | PeerFailure): Promise<void> {
    this.sendFarewell(
      JSON.stringify(typeof cause === 'string' ? [this.index, cause] : [cause.partition, cause.reason]),
    );
    await this.transport.close();
  }

  private sendFarewell(text: string): void {
    const block = Buffer.concat([Uint8Array.of(Frame.farewell), Buffer.from(text)]);
    for (const { index } of this.peers) this.transport.send(index, block);
  }

  private announce(): void {
    this.hasNews = true;
    this.wake?.();
  }

  private sleep(milliseconds: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(() => this.wake?.(), milliseconds);
      this.wake = () => {
        clearTimeout(timer);
        this.wake = undefined;
        resolve();
      };
    });
  }
}

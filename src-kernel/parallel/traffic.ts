import { readOption } from '../lang/ini/options.ts';
import type { Engine } from '../sim/engine.ts';
import type { Message } from '../sim/messages/message.ts';
import type { SimTime } from '../sim/time/simTime.ts';
import { type Exchange, Frame } from './exchange.ts';
import { ClassTable } from './wire/classes.ts';
import { rehearseCrossing } from './wire/rehearsal.ts';
import { ValueReader } from './wire/valueReader.ts';
import { ValueWriter } from './wire/valueWriter.ts';

/** A fuller block goes out at once, so that one busy event does not build a huge one. */
const FULL_BLOCK = 1 << 16;

export interface TrafficListener<Control> {
  /** `clock` is the time of the event that sent it. */
  message(from: number, message: Message, clock: SimTime): void;
  note(from: number, note: unknown): void;
  control(from: number, control: Control): void;
}

/** Packs and unpacks what passes between running partitions, counts it, and traces it for `parsim-debug`. */
export class Traffic {
  /** Counts of messages, by partition. */
  readonly sent: number[];
  readonly received: number[];
  private readonly writers: ValueWriter[] = [];
  private readonly readers: ValueReader[] = [];
  private readonly trace: ((line: string) => void) | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly exchange: Exchange,
  ) {
    const { code, config, print } = engine.setup;
    const context = { classes: new ClassTable(code), scale: engine.scale, lastSharedId: engine.network.lastModuleId };
    rehearseCrossing(engine, context);
    for (const { index, out, input } of exchange.peers) {
      this.writers[index] = new ValueWriter(out, context);
      this.readers[index] = new ValueReader(input, context, engine);
    }
    this.sent = new Array<number>(exchange.count).fill(0);
    this.received = [...this.sent];
    this.trace = readOption(config, 'parsim-debug') && !readOption(config, 'cmdenv-express-mode') ? print : undefined;
  }

  /** It waits for the next note or flush. */
  sendMessage(to: number, message: Message): void {
    const peer = this.exchange.peer(to);
    const { out } = peer;
    out.wholly(() => {
      out.byte(Frame.message);
      out.time(this.engine.now);
      this.writers[to].writeWhole(message);
    });
    this.sent[to]++;
    this.trace?.(`To partition ${to}: ${message}, for T=${message.getArrivalTime()}`);
    if (out.length >= FULL_BLOCK) this.exchange.flushTo(peer);
  }

  sendNote(to: number, note: unknown): void {
    const peer = this.exchange.peer(to);
    peer.out.wholly(() => {
      peer.out.byte(Frame.note);
      this.writers[to].writeWhole(note);
    });
    this.trace?.(`To partition ${to}: null message ${String(note)}`);
    this.exchange.flushTo(peer);
  }

  /** Reads all that has come. Throws if another partition has failed. */
  receive<Control>(listener: TrafficListener<Control>): void {
    this.exchange.look();
    this.engine.enter(() => {
      for (const peer of this.exchange.peers) {
        const from = peer.index;
        const reader = this.readers[from];
        for (let frame; (frame = peer.nextFrame()) !== undefined;) {
          if (frame === Frame.message) {
            const clock = reader.time();
            const message = reader.readWhole() as Message;
            this.received[from]++;
            this.trace?.(`From partition ${from}: ${message}, for T=${message.getArrivalTime()}`);
            listener.message(from, message, clock);
          } else if (frame === Frame.note) {
            const note = reader.readWhole();
            this.trace?.(`From partition ${from}: null message ${String(note)}`);
            listener.note(from, note);
          } else listener.control(from, peer.readControl() as Control);
        }
      }
    });
  }
}

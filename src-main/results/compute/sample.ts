import { type Block, NO_EVENT } from '../samples/block.ts';
import { type ExactTime, splitAttos, toSeconds } from '../samples/time.ts';

/** One sample on its way through a chain of operations, each of which may change it. */
export class Sample implements ExactTime {
  time = NaN;
  value = NaN;
  event = NaN;
  seconds = NaN;
  picos = NaN;
  attos = NaN;

  load(block: Block, i: number): this {
    this.time = block.time[i];
    this.value = block.value[i];
    this.event = block.event[i];
    this.seconds = block.seconds[i];
    this.picos = block.picos[i];
    this.attos = block.attos[i];
    return this;
  }

  copy({ time, value, event, seconds, picos, attos }: Sample): this {
    this.time = time;
    this.value = value;
    this.event = event;
    this.seconds = seconds;
    this.picos = picos;
    this.attos = attos;
    return this;
  }

  /** The parts may overflow by one carry each. */
  moveTo(seconds: number, picos: number, attos: number): void {
    const picoCarry = attos >= 1e6 ? 1 : 0;
    const secondCarry = picos + picoCarry >= 1e12 ? 1 : 0;
    this.attos = attos - picoCarry * 1e6;
    this.picos = picos + picoCarry - secondCarry * 1e12;
    this.seconds = seconds + secondCarry;
    this.time = toSeconds(this.seconds, this.picos, this.attos);
  }

  /** A sample that stands for no single event. */
  static at(attoseconds: bigint, value: number): Sample {
    const sample = Object.assign(new Sample(), { value, event: NO_EVENT });
    const { seconds, picos, attos } = splitAttos(attoseconds);
    sample.moveTo(seconds, picos, attos);
    return sample;
  }
}

export type Emit = (sample: Sample) => void;

export interface Stage {
  readonly push: Emit;
  /** Emits what is still held back. */
  end?(): void;
}

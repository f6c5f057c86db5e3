import { type Message, type SimTime, simTime } from 'simwright';
import { Block } from './block.ts';
import { discard } from './resources.ts';

const FIELD = 'simwright.split';

/** What the parts of one job share. It is a class, since `dup()` would copy a plain object. */
class Split {
  constructor(
    readonly job: Message,
    readonly parts: number,
    readonly outer: Split | undefined,
  ) {}
}

const splitOf = (job: Message): Split | undefined =>
  job.hasPar(FIELD) ? job.par<Split | undefined>(FIELD) : undefined;

export class Fork extends Block {
  private exits = this.outputs();

  override handleMessage(job: Message): void {
    job.setPar(FIELD, new Split(job, this.exits.length, splitOf(job)));
    const parts = this.exits.map((_, index) => (index === 0 ? job : job.dup()));
    parts.forEach((part, index) => this.send(part, this.exits[index]));
  }
}

export class Join extends Block {
  private incomplete = new Map<Split, { since: SimTime; parts: Message[] }>();

  override initialize(): void {
    this.emit('population', 0);
  }

  override handleMessage(part: Message): void {
    const split = splitOf(part) ?? this.error(`The job "${part.getName()}" has not come through a Fork.`);
    const gathered = this.incomplete.get(split) ?? { since: simTime(), parts: [] };
    if (gathered.parts.push(part) < split.parts) {
      this.incomplete.set(split, gathered);
    } else {
      this.incomplete.delete(split);
      this.emit('waitingTime', simTime().minus(gathered.since));
      // A model's own module may have passed on a copy in place of the job.
      const job = gathered.parts.includes(split.job) ? split.job : part;
      job.setPar(FIELD, split.outer);
      this.send(job, 'out');
      for (const other of gathered.parts) if (other !== job) discard(other);
    }
    this.emit('population', this.incomplete.size);
  }
}

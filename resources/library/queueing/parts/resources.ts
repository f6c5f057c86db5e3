import { type Message, type Module, Queue, simTime } from 'simwright';
import { Block, priorityOf } from './block.ts';

/** The units that each job holds. They are kept outside the job, so that a copy of it holds none. */
const holdings = new WeakMap<Message, Map<ResourcePool, number>>();

/** Ends a job's life. What it still holds goes back to the pools. */
export function discard(job: Message): void {
  for (const pool of holdings.get(job)?.keys() ?? []) pool.takeBack(job);
  job.dispose();
}

interface Claim {
  readonly job: Message;
  readonly amount: number;
  readonly priority: number;
  readonly block: Seize;
}

export class ResourcePool extends Block {
  readonly capacity = this.atLeast(1, this.par('capacity'));
  private claims = new Queue<Claim>('claims', (a, b) => b.priority - a.priority);
  private used = 0;

  override initialize(): void {
    this.grant();
  }

  claim(claim: Claim): void {
    this.enterMethod(() => {
      this.claims.insert(claim);
      this.grant();
    });
  }

  /** Whether the job held any units. */
  takeBack(job: Message): boolean {
    const amount = holdings.get(job)?.get(this);
    if (amount === undefined) return false;
    holdings.get(job)!.delete(this);
    this.used -= amount;
    this.enterMethod(() => this.grant());
    return true;
  }

  /** A small claim never passes a large one, which could otherwise wait for ever. */
  private grant(): void {
    while (!this.claims.isEmpty() && this.used + this.claims.front()!.amount <= this.capacity) {
      const { job, amount, block } = this.claims.pop();
      const held = holdings.get(job) ?? new Map<ResourcePool, number>();
      holdings.set(job, held.set(this, (held.get(this) ?? 0) + amount));
      this.used += amount;
      block.letThrough(job);
    }
    this.emit('utilization', this.used / this.capacity);
    this.emit('queueLength', this.claims.getLength());
  }
}

class PoolUser extends Block {
  protected pool!: ResourcePool;

  override initialize(): void {
    const path = this.par('pool').stringValue();
    let found: Module | undefined;
    for (let around = this.getParentModule(); around && !found; around = around.getParentModule())
      found = around.getModuleByPath(`.${path}`);
    if (found instanceof ResourcePool) this.pool = found;
    else this.error(`pool is "${path}", but no ResourcePool of that name lies beside this block or further out.`);
  }
}

export class Seize extends PoolUser {
  private amount = this.par('amount');
  private waiting = new Queue<Message>('waiting');

  override handleMessage(job: Message): void {
    const amount = this.atLeast(0, this.amount);
    if (amount > this.pool.capacity)
      this.error(`amount is ${amount}, but ${this.pool.getFullPath()} has only ${this.pool.capacity} in all.`);
    this.waiting.insert(job);
    this.pool.claim({ job, amount, priority: priorityOf(job), block: this });
  }

  letThrough(job: Message): void {
    this.enterMethod(() => {
      this.waiting.remove(job);
      this.emit('waitingTime', simTime().minus(job.getArrivalTime()));
      this.send(job, 'out');
    });
  }
}

export class Release extends PoolUser {
  override handleMessage(job: Message): void {
    if (!this.pool.takeBack(job))
      this.error(
        `The job "${job.getName()}" holds nothing of ${this.pool.getFullPath()}. Lead it through a Seize first.`,
      );
    this.send(job, 'out');
  }
}

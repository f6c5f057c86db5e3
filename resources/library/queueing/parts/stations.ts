import { type Gate, type Message, Queue, simTime } from 'simwright';
import { Block, priorityOf } from './block.ts';
import { discard } from './resources.ts';

/** A block that may be full, and whose jobs a router can count. */
export abstract class Station extends Block {
  /** Routed here and still on the way. Without them, jobs of one instant would all choose the same station. */
  readonly routed = new Set<Message>();
  private dropped = 0;

  abstract countJobs(): number;

  protected abstract admit(job: Message): void;

  override handleMessage(job: Message): void {
    this.routed.delete(job);
    this.admit(job);
  }

  protected turnAway(job: Message): void {
    this.emit('dropped', ++this.dropped);
    if (this.gate('overflow').isConnected()) this.send(job, 'overflow');
    else discard(job);
  }
}

export class JobQueue extends Station {
  private capacity = this.limit('capacity');
  private discipline = this.choice('discipline', ['fifo', 'lifo', 'priority']);
  private waiting = new Queue<Message>('waiting');
  private exits: { gate: Gate; server: Server }[] = [];

  override initialize(): void {
    if (this.discipline === 'priority') this.waiting.setup((a, b) => priorityOf(b) - priorityOf(a));
    this.exits = this.outputs().map((gate) => {
      const server = gate.getPathEndGate().getOwnerModule();
      if (server instanceof Server) return { gate, server };
      return this.error(`A Queue must lead to Servers, but ${gate.getFullName()} leads to ${server.getFullPath()}.`);
    });
    for (const { server, gate } of this.exits) server.drawFrom(this, gate);
    this.emit('queueLength', 0);
  }

  countJobs(): number {
    return this.exits.reduce(
      (sum, { server }) => sum + server.countJobs(),
      this.routed.size + this.waiting.getLength(),
    );
  }

  protected admit(job: Message): void {
    const exit = this.exits.find(({ server }) => server.isFree());
    if (exit) return this.handOver(job, exit.gate, exit.server);
    if (this.waiting.getLength() >= this.capacity) return this.turnAway(job);
    if (this.discipline === 'lifo' && !this.waiting.isEmpty()) this.waiting.insertBefore(this.waiting.front()!, job);
    else this.waiting.insert(job);
    this.emit('queueLength', this.waiting.getLength());
  }

  /** Whether there was a job to send. */
  supply(server: Server, gate: Gate): boolean {
    if (this.waiting.isEmpty()) return false;
    this.enterMethod(() => {
      this.handOver(this.waiting.pop(), gate, server);
      this.emit('queueLength', this.waiting.getLength());
    });
    return true;
  }

  private handOver(job: Message, gate: Gate, server: Server): void {
    this.emit('waitingTime', simTime().minus(job.getArrivalTime()));
    server.reserveFor(job);
    this.send(job, gate);
  }
}

export class Server extends Station {
  private serviceTime = this.par('serviceTime');
  private servers = this.atLeast(1, this.par('servers'));
  private feeds: { queue: JobQueue; gate: Gate }[] = [];
  /** Sent by a queue and still on the way. Each has a server kept for it. */
  private reserved = new Set<Message>();
  private busy = 0;
  private reportedBusy = 0;
  private served = 0;

  override initialize(): void {
    this.emit('utilization', 0);
  }

  drawFrom(queue: JobQueue, gate: Gate): void {
    this.feeds.push({ queue, gate });
    this.feeds.sort((a, b) => a.gate.getPathEndGate().getIndex() - b.gate.getPathEndGate().getIndex());
  }

  isFree(): boolean {
    return this.busy + this.reserved.size < this.servers;
  }

  reserveFor(job: Message): void {
    this.reserved.add(job);
  }

  countJobs(): number {
    return this.busy + this.reserved.size + this.routed.size;
  }

  override handleMessage(job: Message): void {
    if (job.isSelfMessage()) this.complete(job);
    else super.handleMessage(job);
    const engaged = this.busy + this.reserved.size;
    if (engaged !== this.reportedBusy) this.emit('utilization', (this.reportedBusy = engaged) / this.servers);
  }

  protected admit(job: Message): void {
    if (!this.reserved.delete(job) && !this.isFree()) return this.turnAway(job);
    this.busy++;
    this.scheduleAfter(this.atLeast(0, this.serviceTime), job);
  }

  private complete(job: Message): void {
    this.busy--;
    this.emit('served', ++this.served);
    this.send(job, 'out');
    for (const { queue, gate } of this.feeds) if (queue.supply(this, gate)) break;
  }
}

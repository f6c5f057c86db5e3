import { Message, simTime } from 'simwright';
import { Block } from './block.ts';
import { discard } from './resources.ts';

export class Source extends Block {
  private interval = this.par('interval');
  private batchSize = this.par('batchSize');
  private jobClass = this.par('jobClass');
  private priority = this.par('priority');
  private jobName = this.par('jobName').stringValue();
  private stopTime = this.limit('stopTime');
  private maxJobs = this.limit('maxJobs');
  private created = 0;

  override initialize(): void {
    this.planArrival(this.atLeast(0, this.par('startTime')) - simTime().dbl(), new Message('arrival'));
  }

  override handleMessage(timer: Message): void {
    const count = Math.min(this.atLeast(0, this.batchSize), this.maxJobs - this.created);
    for (let i = 0; i < count; i++) {
      const job = new Message(this.jobName, this.jobClass.intValue());
      const priority = this.priority.intValue();
      if (priority !== 0) job.setPar('priority', priority);
      this.emit('created', ++this.created);
      this.send(job, 'out');
    }
    this.planArrival(this.atLeast(0, this.interval), timer);
  }

  /** A source that is created during the run may be past its start. */
  private planArrival(delay: number, timer: Message): void {
    const time = simTime().plus(Math.max(delay, 0));
    if (this.created < this.maxJobs && time.dbl() < this.stopTime) this.scheduleAt(time, timer);
  }
}

export class Delay extends Block {
  private delay = this.par('delay');
  private population = 0;

  override initialize(): void {
    this.emit('population', 0);
  }

  override handleMessage(job: Message): void {
    const isDue = job.isSelfMessage();
    this.emit('population', (this.population += isDue ? -1 : 1));
    if (isDue) this.send(job, 'out');
    else this.scheduleAfter(this.atLeast(0, this.delay), job);
  }
}

export class Sink extends Block {
  override handleMessage(job: Message): void {
    this.emit('timeInSystem', simTime().minus(job.getCreationTime()));
    discard(job);
  }
}

import { Message, Queue, SimpleModule, simTime } from 'simwright';

export class Arrivals extends SimpleModule<'Arrivals'> {
  private interval = this.par('interval');

  override initialize(): void {
    this.scheduleAfter(this.interval.doubleValue(), new Message('next arrival'));
  }

  override handleMessage(timer: Message): void {
    this.send(new Message('job'), 'out');
    this.scheduleAfter(this.interval.doubleValue(), timer);
  }
}

export class Server extends SimpleModule<'Server'> {
  private serviceTime = this.par('serviceTime');
  private waiting = new Queue('waiting');
  private done = new Message('service done');
  private inService: Message | undefined;

  override initialize(): void {
    this.report();
  }

  override handleMessage(message: Message): void {
    if (message === this.done) {
      this.send(this.inService!, 'out');
      this.inService = undefined;
    } else {
      this.waiting.insert(message);
    }
    if (!this.inService && !this.waiting.isEmpty()) this.serve(this.waiting.pop());
    this.report();
  }

  private serve(job: Message): void {
    this.inService = job;
    this.emit('waitingTime', simTime().minus(job.getArrivalTime()));
    this.scheduleAfter(this.serviceTime.doubleValue(), this.done);
  }

  private report(): void {
    this.emit('queueLength', this.waiting.getLength());
    this.emit('busy', this.inService !== undefined);
  }
}

export class Departures extends SimpleModule<'Departures'> {
  override handleMessage(job: Message): void {
    this.emit('timeInSystem', simTime().minus(job.getCreationTime()));
  }
}

import { Message, Queue, registerSignal, SimpleModule, simTime } from 'simwright';

const length = registerSignal('length');
const waited = registerSignal('waited');
const busy = registerSignal('busy');
const dropped = registerSignal('dropped');

export class Station extends SimpleModule {
  private service = this.par('service');
  private route = this.par('route');
  private capacity = this.par('capacity').intValue();
  private firstOut = this.gateBaseId('out');
  private queue = new Queue();
  private done = new Message('done');
  private current: Message | undefined;

  override initialize(): void {
    this.emit(length, 0);
    this.emit(busy, false);
  }

  override handleMessage(message: Message): void {
    if (message === this.done) {
      this.send(this.current!, this.firstOut + this.route.intValue());
      this.current = undefined;
      if (this.queue.isEmpty()) {
        this.emit(busy, false);
        return;
      }
      const next = this.queue.pop();
      this.emit(length, this.queue.getLength());
      this.serve(next);
    } else if (!this.current) {
      this.emit(busy, true);
      this.serve(message);
    } else if (this.queue.getLength() === this.capacity) {
      this.emit(dropped, message);
      message.dispose();
    } else {
      this.queue.insert(message);
      this.emit(length, this.queue.getLength());
    }
  }

  private serve(job: Message): void {
    this.current = job;
    this.emit(waited, simTime().minus(job.getArrivalTime()));
    this.scheduleAt(simTime().plus(this.service.doubleValue()), this.done);
  }
}

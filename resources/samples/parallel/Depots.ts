// Nothing here knows of partitions: the modules share no variables, and talk only by messages.
import { intuniform, Message, Queue, registerSignal, SimpleModule, simTime } from 'simwright';
import { Crate } from './Crate.msg';

const crates = registerSignal('crates');

export class Bench extends SimpleModule<'Bench'> {
  private readonly waiting = new Queue();
  private readonly done = new Message('done');
  private readonly workTime = this.par('workTime');
  private readonly out = this.gateBaseId('out');

  override initialize(): void {
    this.emit(crates, 0);
  }

  override handleMessage(message: Message): void {
    if (message === this.done) this.send(this.waiting.pop(), this.out);
    else this.waiting.insert(message);
    this.emit(crates, this.waiting.getLength());
    if (!this.waiting.isEmpty() && !this.done.isScheduled()) this.scheduleAfter(this.workTime.doubleValue(), this.done);
  }
}

export class Dock extends SimpleModule<'Dock'> {
  override initialize(): void {
    for (let i = 0; i < this.par('crates').intValue(); i++) this.unload(new Crate('crate'));
  }

  override handleMessage(crate: Crate): void {
    if (!crate.arrivedOn('fromLine')) return this.unload(crate);
    crate.setLapsLeft(crate.getLapsLeft() - 1);
    if (crate.getLapsLeft() > 0) return this.send(crate, 'toLine');
    this.emit('stay', simTime().minus(crate.getUnloadedAt()));
    this.send(crate, 'road$o', intuniform(0, this.gateSize('road') - 1));
  }

  private unload(crate: Crate): void {
    crate.setLapsLeft(this.par('laps').intValue());
    crate.setUnloadedAt(simTime());
    this.send(crate, 'toLine');
  }
}

// The top and the bottom of the stack, and what joins the computers. These name their gates on each send.
import { Message, type Packet, Queue, registerSignal, SimpleModule, simTime } from 'simwright';
import { Data, type Frame } from './Headers.msg';

const delay = registerSignal('delay');
const backlog = registerSignal('backlog');

export class Talker extends SimpleModule {
  private timer = new Message('talk');

  override initialize(): void {
    this.scheduleAt(this.par('interval').doubleValue(), this.timer);
  }

  override handleMessage(message: Message): void {
    if (message !== this.timer) {
      this.emit(delay, simTime().minus((message as Data).getMadeAt()));
      return message.dispose();
    }
    const data = new Data('data');
    data.setFlow(this.getId());
    data.setMadeAt(simTime());
    data.setByteLength(this.par('length').intValue());
    data.setKind(this.par('destination').intValue());
    this.send(data, 'down');
    this.scheduleAt(simTime().plus(this.par('interval').doubleValue()), this.timer);
  }
}

export class Port extends SimpleModule {
  private queue = new Queue<Packet>();
  private idle = new Message('idle');

  override handleMessage(message: Message): void {
    if (message.arrivedOn('fromBelow')) return this.send(message, 'up');
    if (message !== this.idle) this.queue.insert(message as Packet);
    if (!this.idle.isScheduled() && !this.queue.isEmpty()) {
      this.send(this.queue.pop(), 'down');
      this.scheduleAt(this.gate('down').getTransmissionChannel().getTransmissionFinishTime(), this.idle);
    }
    this.emit(backlog, this.queue.getLength());
  }
}

export class Bridge extends SimpleModule {
  override handleMessage(frame: Frame): void {
    this.send(frame, 'out', frame.getReceiver());
  }
}

import { Message, Packet, registerSignal, SimpleModule, simTime } from 'simwright';

const sent = registerSignal('sent');

/** A packet's kind holds its destination address. */
export class Source extends SimpleModule {
  private interval = this.par('interval');
  private length = this.par('length');
  private destination = this.par('destination');
  private priority = this.par('priority');
  private out = this.gateBaseId('out');
  private timer = new Message('next');

  override initialize(): void {
    this.scheduleAt(this.interval.doubleValue(), this.timer);
  }

  override handleMessage(): void {
    const packet = new Packet('data');
    packet.setByteLength(this.length.intValue());
    packet.setKind(this.destination.intValue());
    packet.setSchedulingPriority(this.priority.intValue());
    this.emit(sent, packet);
    this.send(packet, this.out);
    this.scheduleAt(simTime().plus(this.interval.doubleValue()), this.timer);
  }
}

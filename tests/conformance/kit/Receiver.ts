import { Message, type Packet, registerSignal, SimpleModule, simTime } from 'simwright';

const overlap = registerSignal('overlap');

export class Receiver extends SimpleModule {
  private quiet = new Message('quiet');
  private first: Packet | undefined;
  private heard = 0;

  override initialize(): void {
    this.gate('air').setDeliverOnReceptionStart(true);
  }

  override handleMessage(message: Message): void {
    if (message === this.quiet) {
      this.emit(overlap, this.heard);
      if (this.heard === 1) this.send(this.first!, 'out');
      else this.first!.dispose();
      this.first = undefined;
      return;
    }
    const packet = message as Packet;
    const end = simTime().plus(packet.getDuration());
    if (!this.quiet.isScheduled()) {
      this.first = packet;
      this.heard = 1;
      this.scheduleAt(end, this.quiet);
      return;
    }
    this.heard++;
    if (end.isAfter(this.quiet.getArrivalTime())) this.scheduleAt(end, this.cancelEvent(this.quiet));
    packet.dispose();
  }
}

import { Message, SimpleModule, type SimTime, simTime } from 'simwright';

export class Endpoint extends SimpleModule {
  private think = this.par('think');
  private out = this.gateBaseId('out');
  private retransmit = new Message('retransmit');
  private acknowledge = new Message('acknowledge');
  private probe = new Message('probe');
  private keepAlive = new Message('keepAlive');
  private timeouts = 0;

  override initialize(): void {
    if (this.par('opens').boolValue()) this.sendDelayed(new Message('turn'), this.think.doubleValue(), this.out);
  }

  override handleMessage(message: Message): void {
    if (message.isSelfMessage()) {
      this.timeouts++;
      return;
    }
    const now = simTime();
    this.restart(this.acknowledge, now.plus(0.2));
    this.restart(this.retransmit, now.plus(1));
    this.restart(this.probe, now.plus(5));
    this.restart(this.keepAlive, now.plus(7200));
    this.sendDelayed(message, this.think.doubleValue(), this.out);
  }

  override finish(): void {
    this.recordScalar('timeouts', this.timeouts);
  }

  private restart(timer: Message, time: SimTime): void {
    this.cancelEvent(timer);
    this.scheduleAt(time, timer);
  }
}

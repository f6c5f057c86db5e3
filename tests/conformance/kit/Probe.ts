import { Message, registerSignal, SimpleModule, simTime } from 'simwright';

const value = registerSignal('value');

export class Probe extends SimpleModule {
  private left = this.par('count').intValue();

  override initialize(): void {
    if (this.left > 0) this.scheduleAt(simTime().plus(this.par('interval').doubleValue()), new Message('draw'));
  }

  override handleMessage(timer: Message): void {
    this.emit(value, this.par('value').doubleValue());
    if (--this.left > 0) this.scheduleAt(simTime().plus(this.par('interval').doubleValue()), timer);
  }
}

import { type Message, SimpleModule } from 'simwright';

export class Door extends SimpleModule<'Door'> {
  private waiting = 0;

  override initialize(): void {
    // A signal can be heard in every module around the one that emits it.
    this.getParentModule()!.subscribe<number>('queueLength', (_queue, _signal, length) => {
      this.waiting = length;
    });
  }

  override handleMessage(customer: Message): void {
    const walksPast = this.waiting > this.par('patience').intValue();
    this.emit('lost', walksPast);
    if (walksPast) customer.dispose();
    else this.send(customer, 'out');
  }
}

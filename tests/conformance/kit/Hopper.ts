import { Message, SimpleModule } from 'simwright';

export class Hopper extends SimpleModule {
  private hold = this.par('hold');
  private route = this.par('route');
  private firstOut = this.gateBaseId('out');
  private hops = 0;

  override initialize(): void {
    for (let i = this.par('jobs').intValue(); i > 0; i--) this.scheduleAt(this.hold.doubleValue(), new Message('job'));
  }

  override handleMessage(job: Message): void {
    this.hops++;
    const delay = this.hold.doubleValue();
    this.sendDelayed(job, delay, this.firstOut + this.route.intValue());
  }

  override finish(): void {
    this.recordScalar('hops', this.hops);
  }
}

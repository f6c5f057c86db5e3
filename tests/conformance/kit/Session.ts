import { type Activity, SimpleModule } from 'simwright';

export class Session extends SimpleModule {
  override *activity(): Activity {
    const job = yield* this.receive();
    const spawner = job.getSenderModule()!;
    for (let i = this.par('steps').intValue(); i > 0; i--) yield* this.wait(this.par('think').doubleValue());
    if (yield* this.receive(0.05)) throw new Error('a session gets one packet only');
    this.sendDirect(job, spawner, 'done');
    this.deleteModule();
  }
}

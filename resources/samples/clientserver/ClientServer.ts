import { type Activity, Message, ModuleType, SimpleModule, simTime } from 'simwright';

export class Client extends SimpleModule<'Client'> {
  override *activity(): Activity {
    for (;;) {
      yield* this.wait(this.par('pause').doubleValue());
      const start = simTime();
      const isRefused = (yield* this.ask('open')) === 'refused';
      this.emit('refused', isRefused);
      if (isRefused) continue;
      for (let left = this.par('requests').intValue(); left > 0; left--) yield* this.ask('request');
      yield* this.ask('close');
      this.emit('sessionTime', simTime().minus(start));
    }
  }

  private *ask(question: string): Activity<string> {
    this.send(new Message(question), 'link$o');
    const reply = yield* this.receive();
    const answer = reply.getName();
    reply.dispose();
    return answer;
  }
}

/** The session of `client[i]` is connected to `session[i]`. */
export class Listener extends SimpleModule<'Listener'> {
  private sessions = 0;

  override initialize(): void {
    this.setGateSize('session', this.gateSize('client'));
    this.emit('sessions', 0);
  }

  override handleMessage(message: Message): void {
    const index = message.getArrivalGate()!.getIndex();
    if (message.arrivedOn('session$i')) return this.send(message, 'client$o', index);
    if (message.isName('request')) return this.send(message, 'session$o', index);
    message.setName(message.isName('open') ? this.open(index) : this.close(index));
    this.send(message, 'client$o', index);
  }

  private open(index: number): string {
    if (this.sessions >= this.par('maxSessions').intValue()) return 'refused';
    const session = ModuleType.get('clientserver.Session').create(`session${index}`, this.getParentModule()!, {});
    this.gate('session$o', index).connectTo(session.gate('listener$i'));
    session.gate('listener$o').connectTo(this.gate('session$i', index));
    session.callInitialize();
    this.emit('sessions', ++this.sessions);
    return 'accepted';
  }

  private close(index: number): string {
    this.gate('session$o', index).getPathEndGate().getOwnerModule().deleteModule();
    this.emit('sessions', --this.sessions);
    return 'closed';
  }
}

export class Session extends SimpleModule<'Session'> {
  override handleMessage(message: Message): void {
    if (!message.isSelfMessage()) return this.scheduleAfter(this.par('workTime').doubleValue(), message);
    message.setName('response');
    this.send(message, 'listener$o');
  }
}

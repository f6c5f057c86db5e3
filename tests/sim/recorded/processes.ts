import { ev, FSM, intuniform, Message, Queue, SimpleModule, simTime } from 'simwright';

// Whole seconds, so that time-outs and arrivals often fall together.
export class Pinger extends SimpleModule {
  *activity() {
    for (let i = 0; i < 18; i++) {
      yield* this.wait(intuniform(0, 2));
      this.send(new Message('ping', i), 'out');
    }
    yield* this.halt();
    ev`never`;
  }
}

export class Waiter extends SimpleModule {
  *activity() {
    const queue = new Queue();
    for (let round = 1; ; round++) {
      const message = yield* this.receive(intuniform(0, 2));
      ev(message ? message.getKind() : 'time-out');
      message?.dispose();
      if (round % 4 !== 0) continue;
      yield* this.waitAndEnqueue(2, queue);
      ev`kept ${queue.getLength()}`;
      queue.clear();
    }
  }
}

export class Blinker extends SimpleModule {
  fsm = new FSM('lamp', {
    INIT: { enter: () => ev`enter INIT`, exit: () => (ev`exit INIT`, 'DARK') },
    DARK: { enter: () => this.sleep('DARK'), exit: () => (ev`exit DARK`, intuniform(0, 2) ? 'TOSS' : undefined) },
    TOSS: {
      transient: true,
      enter: () => ev`enter TOSS`,
      exit: () => (ev`exit TOSS`, ['DARK', 'LIT', undefined][intuniform(0, 2)]),
    },
    LIT: { enter: () => this.sleep('LIT'), exit: () => (ev`exit LIT`, 'TOSS') },
  });

  initialize() {
    this.timer = new Message('blink');
    this.scheduleAt(0, this.timer);
  }

  handleMessage(message) {
    this.fsm.handle(message);
  }

  sleep(state) {
    ev`enter ${state}`;
    this.scheduleAt(simTime().plus(2), this.timer);
  }
}

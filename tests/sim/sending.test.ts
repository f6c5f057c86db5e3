import { Channel, DatarateChannel, ev, Message, Packet, Queue, SimTime, simTime } from 'simwright';
import { describe, expect, test } from 'vitest';
import { inEvent, moduleWith, namesAndTimes, pairNed, run, runQuietly } from './support.ts';

describe('sending', () => {
  test('a timer is scheduled, cancelled and scheduled again', () => {
    const { arrivals } = inEvent((a) => {
      const [timer, dropped] = [new Message('timer'), new Message('dropped')];
      a.scheduleAt(5, timer);
      expect([timer.isScheduled(), timer.isSelfMessage(), `${timer.getArrivalTime()}`]).toEqual([true, true, '5']);
      a.scheduleAfter(2, a.cancelEvent(a.cancelEvent(timer)));
      a.scheduleAt(2, dropped);
      a.cancelAndDelete(dropped);
      a.cancelAndDelete(undefined);
      expect(() => a.scheduleAt(0.5, new Message())).toThrow('in the past');
    });
    expect([namesAndTimes(arrivals), arrivals[0].isScheduled()]).toEqual([['timer@3'], false]);
  });

  test('send() takes a name, an index, an id or a gate', () => {
    const { arrivals } = inEvent((a, b) => {
      a.gate('spare', 1).connectTo(b.gate('direct'));
      a.gate('io$o').connectTo(a.gate('io$i'));
      for (const gate of [['out'], [a.findGate('out')], [a.gate('out')], ['spare', 1], ['io$o']])
        a.send(new Message(), ...gate);
      expect(() => a.send(new Message(), 'in')).toThrow('an input gate');
      expect(() => a.send(new Message(), 'spare', 0)).toThrow('not connected');
      expect(() => a.send(new Message(), b.gate('in'))).toThrow('Use sendDirect()');
      expect(() => a.send(undefined, 'out')).toThrow('not a Message');
    });
    expect(arrivals.map((message) => message.getArrivalGate().getName())).toEqual(['in', 'in', 'in', 'direct', 'io$i']);
  });

  test('sendDelayed() fixes the path at once', () => {
    const { arrivals } = inEvent(
      (a) => {
        a.sendDelayed(new Message('m'), 0.5, 'out');
        expect(() => a.sendDelayed(new Message(), -1, 'out')).toThrow('negative');
        a.gate('out').disconnect();
      },
      { ned: { channel: '{ delay = 2s; }' } },
    );
    expect([namesAndTimes(arrivals), `${arrivals[0].getSendingTime()}`]).toEqual([['m@3.5'], '1.5']);
  });

  test('sendDirect() takes a gate in three ways, with or without a delay and a duration', () => {
    const { arrivals } = inEvent((a, b) => {
      for (const target of [[b.gate('direct')], [b, 'direct'], [b, b.findGate('direct')]]) {
        a.sendDirect(new Message('now'), ...target);
        a.sendDirect(new Packet('later'), SimTime.of(1), 0.5, ...target);
      }
      expect(() => a.sendDirect(new Message(), b, 'in')).toThrow('nothing leads to');
      expect(() => a.sendDirect(new Message(), 0, 1, b, 'direct')).toThrow('Only a Packet has a duration');
      expect(() => a.sendDirect(new Message(), a.getSubmodule('x'), 'in')).toThrow('but got undefined');
    });
    expect(namesAndTimes(arrivals).join()).toBe('now@1,now@1,now@1,later@2.5,later@2.5,later@2.5');
  });

  test('misuse of a message says what to do', () => {
    inEvent((a, b) => {
      const cases = {
        'on its way to Net.b. To keep a message, send a dup() of it': (m) => a.send(m, 'out'),
        'already scheduled. Call cancelEvent() on it first': (m) => a.scheduleAt(9, m),
        'in the queue "waiting". Call pop() or remove() first': (m) => new Queue('waiting').insert(m),
        'inside another packet. Take it out with decapsulate() first': (m) => new Packet().encapsulate(m),
        'disposed of. Make a new message': (m) => m.dispose(),
        'Net.b holds it. Use a dup() of it, or call this.take()': (m) => b.enterMethod(() => b.take(m)),
        'a timer of Net.b': (m) => b.enterMethod(() => (b.take(m), b.scheduleAt(9, m))),
      };
      const uses = [
        (m) => a.send(m, 'out'),
        (m) => a.sendDirect(m, b, 'direct'),
        (m) => a.scheduleAt(9, m),
        (m) => new Queue().insert(m),
        (m) => new Packet().encapsulate(m),
        (m) => m.dispose(),
      ];
      for (const [advice, giveAway] of Object.entries(cases)) {
        const packet = new Packet('p');
        giveAway(packet);
        for (const use of uses) expect(() => use(packet)).toThrow(advice);
        a.send(packet.dup(), 'out');
      }
      const sent = new Message();
      a.send(sent, 'out');
      expect(() => a.cancelEvent(sent)).toThrow('on its way');
      expect(() => a.take(sent)).toThrow('on its way');
    });
  });
});

describe('transmissions', () => {
  const ned = { channel: '{ datarate = 100bps; delay = 1s; }' };
  const packet = (name) => new Packet(name, 0, 200);

  test('a packet that a busy channel refused has not arrived anywhere', () => {
    inEvent(
      (a) => {
        const refused = packet();
        a.send(packet(), 'out');
        expect(() => a.send(refused, 'out')).toThrow(/is transmitting/);
        expect([refused.getArrivalModuleId(), refused.getArrivalGateId()]).toEqual([-1, -1]);
      },
      { ned },
    );
  });

  test('a busy channel refuses a packet until its transmission ends or is cut short', () => {
    const { arrivals } = inEvent(
      (a) => {
        const line = a.gate('out').getTransmissionChannel();
        expect([line.isBusy(), `${line.calculateDuration(packet())}`]).toEqual([false, '2']);
        a.send(packet('first'), 'out');
        expect([line.isBusy(), `${line.getTransmissionFinishTime()}`]).toEqual([true, '3']);
        expect(() => a.send(packet(), 'out')).toThrow(/is transmitting until t=3.*getTransmissionFinishTime/);
        a.sendDelayed(packet('second'), 2, 'out');
        line.forceTransmissionFinishTime(simTime());
        a.send(new Packet('jam', 0, 10), 'out');
      },
      { ned },
    );
    expect(namesAndTimes(arrivals)).toEqual(['jam@2.1', 'first@4', 'second@6']);
  });

  test('a gate can deliver at the start of reception', () => {
    const { arrivals } = inEvent(
      (a, b) => {
        a.send(packet('end'), 'out');
        b.gate('in').setDeliverOnReceptionStart(true);
        a.sendDelayed(packet('start'), 3, 'out');
        expect(() => a.gate('out').setDeliverOnReceptionStart(true)).toThrow('Only input gates');
      },
      { ned },
    );
    expect(namesAndTimes(arrivals)).toEqual(['end@4', 'start@5']);
    expect(arrivals.map((p) => `${p.isReceptionStart()} ${p.getDuration()}`)).toEqual(['false 2', 'true 2']);
  });

  test('a packet gets its duration only once', () => {
    inEvent((a) => expect(() => a.sendDirect(packet(), 0, 1, a.gate('out'))).toThrow('has a duration already'), {
      ned,
    });
  });

  test('a change of a channel applies to later messages, whether or not anything watches', () => {
    const A = moduleWith({
      initialize() {
        const channel = this.gate('out').getChannel();
        const changes = [
          () => {},
          () => channel.setDelay(2),
          () => channel.setDisabled(),
          () => channel.par('disabled').setBoolValue(false),
        ];
        changes.forEach((change, i) => (change(), this.send(new Message(`${i}`), 'out')));
        expect(() => channel.setDelay(-1)).toThrow('must not be negative');
      },
    });
    const arrivals = [];
    const classes = { A, B: moduleWith({ handleMessage: (message) => arrivals.push(message) }) };
    for (const start of [run, runQuietly]) {
      start(pairNed({ channel: '{ delay = 1s; }' }), classes);
      expect(namesAndTimes(arrivals.splice(0))).toEqual(['0@1', '1@2', '3@2']);
    }
  });

  test('a channel class decides on delay, duration and loss', () => {
    class Picky extends Channel {
      hold = this.par('hold').doubleValue();
      processMessage(message, time, result) {
        ev`${message.getName()} enters at ${time}`;
        expect([message.getSenderModule().getName(), message.getArrivalModuleId()]).toEqual(['a', -1]);
        result.delay = this.hold * message.getKind();
        result.discard = message.isName('lost');
      }
    }
    const { arrivals, lines } = inEvent(
      (a) => {
        a.sendDelayed(new Message('kept', 2), 1, 'out');
        a.send(new Message('lost'), 'out');
        expect(() => a.send(new Message('early', -1), 'out')).toThrow('negative');
      },
      { ned: { channel: 'Picky', more: 'channel Picky { double hold = 1.5; }' }, classes: { Picky } },
    );
    expect([namesAndTimes(arrivals), lines.slice(0, 2)]).toEqual([
      ['kept@5'],
      ['kept enters at 2', 'lost enters at 1'],
    ]);
  });

  test('a subclass of a built-in channel keeps its behaviour', () => {
    class Harsh extends DatarateChannel {
      _delay = 'its own';
      processMessage(message, time, result) {
        super.processMessage(message, time, result);
        message.setBitError(true);
      }
    }
    const more = 'channel Harsh extends ned.DatarateChannel { @class(Harsh); datarate = 100bps; delay = 1s; }';
    const { arrivals } = inEvent((a) => a.send(packet('p'), 'out'), {
      ned: { channel: 'Harsh', more },
      classes: { Harsh },
    });
    expect([namesAndTimes(arrivals), arrivals[0].hasBitError()]).toEqual([['p@4'], true]);
  });
});

describe('activity()', () => {
  const sendAt = (...times) =>
    moduleWith({
      initialize() {
        for (const time of times) this.sendDelayed(new Message(`m${time}`), time, 'out');
      },
    });
  const runWith = (activity, ...times) => run(pairNed(), { A: sendAt(...times), B: moduleWith({ activity }) });

  test('receive() waits for a message or a time-out, also in a helper', () => {
    function* twice(module) {
      return [yield* module.receive(1), yield* module.receive(5)];
    }
    const made = runWith(
      function* () {
        const [none, first] = yield* twice(this);
        ev(none, first.getName(), simTime());
        ev((yield* this.receive()).getName(), simTime());
      },
      2,
      20,
    );
    const b = made.getModuleByPath('b');
    expect([made.lines, b.usesActivity(), b.isTerminated()]).toEqual([['undefined m2 2', 'm20 20'], true, true]);
  });

  test('wait() refuses a message, and waitAndEnqueue() keeps it', () => {
    expect(() =>
      runWith(function* () {
        yield* this.wait(3);
      }, 2),
    ).toThrow('Use waitAndEnqueue()');
    const { lines } = runWith(
      function* () {
        const queue = new Queue();
        yield* this.waitAndEnqueue(3, queue);
        ev(namesAndTimes([...queue]), simTime());
      },
      1,
      2,
    );
    expect(lines).toEqual(['m1@1,m2@2 3']);
  });

  test('mistakes in activity() are explained', () => {
    expect(() =>
      runWith(function* () {
        this.wait(1);
        yield* this.wait(1);
      }),
    ).toThrow('Write yield*');
    expect(() =>
      runWith(function* () {
        yield this.wait(1);
      }),
    ).toThrow('Write yield*');
    expect(() =>
      runWith(function* () {
        yield* this.wait(-1);
      }),
    ).toThrow('negative');
    expect(() => runWith(function () {})).toThrow('must be a generator');
    expect(() => inEvent((a) => a.receive())).toThrow("only inside the module's own *activity()");
    expect(() =>
      inEvent((a) => a.send(new Message(), 'out'), {
        b: {
          *activity() {
            yield* this.halt();
          },
        },
      }),
    ).toThrow('has ended its activity()');
  });
});

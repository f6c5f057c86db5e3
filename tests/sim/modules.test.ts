import {
  checkAndCast,
  createSimulation,
  DatarateChannel,
  ev,
  getSimulation,
  Message,
  Module,
  OutVector,
  Queue,
  SimpleModule,
  SimTime,
  simTime,
  SimulationError,
  Topology,
  uniform,
} from 'simwright';
import { describe, expect, test } from 'vitest';
import { inEvent, moduleWith, namesAndTimes, pairNed, run, simulation } from './support.ts';

const ONE = 'simple A { int n = default(1); } network Net { submodules: a: A; }';

describe('events', () => {
  test('events run by time, then priority, then insertion', () => {
    const { arrivals } = inEvent((a) => {
      for (const [name, time, priority] of [
        ['late', 3, -9],
        ['first', 2, 0],
        ['second', 2, 0],
        ['urgent', 2, -1],
      ]) {
        const message = new Message(name);
        message.setSchedulingPriority(priority);
        a.scheduleAt(time, message);
      }
      expect(
        getSimulation()
          .getFutureEvents()
          .map((message) => message.getName()),
      ).toEqual(['urgent', 'first', 'second', 'late']);
    });
    expect(namesAndTimes(arrivals)).toEqual(['urgent@2', 'first@2', 'second@2', 'late@3']);
  });

  test('time is exact at the chosen scale, and overflow is an error', () => {
    const options = { 'simtime-scale': -3 };
    inEvent(() => expect(`${simTime().plus(0.0129)} ${SimTime.getMaxTime()}`).toBe('1.012 9223372036854775.807'), {
      options,
    });
    expect(() => inEvent((a) => a.scheduleAfter(1e7, new Message()))).toThrow(/simtime-scale/);
    expect(() => inEvent((a) => a.scheduleAt(simTime() + 1, new Message()))).toThrow('write time.plus(delay)');
  });

  test('times are read from text and written as text', () => {
    expect(`${SimTime.parse('30s 152ms')}`).toBe('30.152');
    expect(() => SimTime.parse('30s and more')).toThrow('is not a time');
    inEvent(() => expect(uniform(SimTime.of(2), SimTime.of(3))).toBeCloseTo(2.5488, 4));
  });

  test('endSimulation() leaves the event at once, and finish() still runs', () => {
    const script = (a) => {
      a.send(new Message(), 'out');
      a.endSimulation();
      ev`unreachable`;
    };
    const { lines, arrivals } = inEvent(script, { b: { finish: () => ev`finish at ${simTime()}` } });
    expect([lines, arrivals]).toEqual([['finish at 1'], []]);
  });

  test('an error names the module, the event and the line, and skips finish()', () => {
    for (const fail of [
      (a) => a.error('Bad window.'),
      () => {
        throw new Error('Bad window.');
      },
    ]) {
      let error,
        finished = false;
      try {
        inEvent(fail, { b: { finish: () => (finished = true) } });
      } catch (thrown) {
        error = thrown;
      }
      expect(error).toBeInstanceOf(SimulationError);
      expect(error.diagnostics[0].message).toBe('Bad window. (in module Net.a at event #1, t=1)');
      expect([error.diagnostics[0].place.file, finished]).toEqual([import.meta.filename, false]);
    }
  });
});

describe('classes', () => {
  test('a class is found by the name of its NED type, or by @class', () => {
    class Base extends SimpleModule {
      initialize() {
        ev`${this.getName()} ${this.timeout()}`;
      }
      timeout() {
        return 1;
      }
    }
    class Slow extends Base {
      timeout() {
        return 2;
      }
    }
    const ned = `simple Base {} simple Heir extends Base {} simple Patient extends Base { @class(Slow); }
      network Net { submodules: heir: Heir; patient: Patient; }`;
    expect(run(ned, { Base, Slow }).lines).toEqual(['heir 1', 'patient 2']);
    expect(() => run(ned, { Base, Slov: Slow })).toThrow(
      /export class Slow extends SimpleModule.*There is a class Slov/,
    );
    expect(() => run(ned, { Base, Slow: Message })).toThrow('must extend SimpleModule');
  });

  test('a compound module may have a class, even that of a simple module', () => {
    const Hub = moduleWith({
      initialize() {
        this.scheduleAt(2, new Message('own'));
      },
      handleMessage(message) {
        ev(message.getName(), this.isSimple(), this.getSubmodules().length);
      },
    });
    const ned = 'simple A {} module Hub { @class(Hub); submodules: a: A; } network Net { submodules: hub: Hub; }';
    expect(run(ned, { Hub, A: SimpleModule }).lines).toEqual(['own true 1']);
  });

  test('field initializers can read parameters and make messages, but new is refused', () => {
    class A extends SimpleModule {
      delay = this.par('n').intValue();
      timer = new Message('tick');
      initialize() {
        this.scheduleAt(this.delay, this.timer);
      }
      handleMessage(message) {
        ev(namesAndTimes([message]));
      }
    }
    expect(run(ONE, { A }, { '**.n': 4 }).lines).toEqual(['tick@4']);
    expect(() => new A()).toThrow('not from new');
  });

  test('the base classes keep no names but those of their public methods', () => {
    inEvent(
      (a) => {
        const made = [
          a,
          a.gate('out'),
          a.gate('out').getChannel(),
          new Message(),
          new Queue(),
          new OutVector(),
          new Topology(),
        ];
        const names = made.flatMap((object) => Object.keys(object));
        expect(names.filter((name) => !['_core', '_envelope', '_node', '_route'].includes(name))).toEqual([]);
      },
      { ned: { channel: '{ datarate = 1bps; }' } },
    );
  });

  test('a field that hides a method which the model never calls does no harm', () => {
    const hiding = (Base) =>
      class extends Base {
        initialized = false;
        error = 0.1;
        gate = 3;
        emit = true;
        take = 0;
        activity = 0.5;
        handleMessage(message) {
          ev(message.getName());
        }
      };
    class A extends hiding(SimpleModule) {
      initialize() {
        this.scheduleAt(0, new Message());
      }
      handleMessage() {
        const b = this.getModuleByPath('b');
        this.getGates()[0].reconnectWith(DatarateChannel.create());
        this.send(new Message('sent'), 'out');
        this.sendDirect(new Message('direct'), b, 'direct');
      }
    }
    const ned =
      pairNed({ channel: 'Line' }).replace('Net {', 'Net { @class(Top);') +
      ' channel Line extends ned.DatarateChannel { @class(Line); }';
    const classes = { A, B: hiding(SimpleModule), Top: hiding(Module), Line: hiding(DatarateChannel) };
    expect(run(ned, classes).lines).toEqual(['sent', 'direct']);
  });

  test('initialize() goes outside in and stage by stage, and finish() inside out', () => {
    const traced = (stages, Base) =>
      moduleWith(
        {
          numInitStages: () => stages,
          initialize(stage) {
            ev`${this.getName()}${stage}`;
          },
          finish() {
            ev`/${this.getName()}`;
          },
        },
        Base,
      );
    const ned =
      pairNed({ channel: 'Line' }).replace('Net {', 'Net { @class(Top);') +
      ' channel Line extends ned.DatarateChannel { @class(Line); }';
    const { lines } = run(ned, {
      A: traced(3),
      B: traced(1),
      Top: traced(2, Module),
      Line: traced(2, DatarateChannel),
    });
    expect(lines.join(' ')).toBe('channel0 Net0 a0 b0 channel1 Net1 a1 a2 /channel /a /b /Net');
  });

  test('a module without handleMessage() says so when it gets a message', () => {
    const A = moduleWith({
      initialize() {
        this.scheduleAt(0, new Message());
      },
    });
    expect(() => run(ONE, { A })).toThrow('has no handleMessage() or *activity()');
  });

  test('simulations in one process share nothing', () => {
    class A extends SimpleModule {
      initialize() {
        this.scheduleAt(0, new Message());
      }
      handleMessage() {
        const next = new Message();
        ev(next.getId(), simTime());
        if (next.getId() < 4) this.scheduleAfter(uniform(0, 1), next);
      }
    }
    const scales = [-12, -3].map((scale) => ({ 'simtime-scale': scale }));
    const together = scales.map((options) => simulation(ONE, { A }, options));
    while (together.map((each) => each.step()).includes('paused'));
    expect(together.map(({ lines }) => lines)).toEqual(scales.map((options) => run(ONE, { A }, options).lines));
    expect(together[1].lines.slice(0, 2)).toEqual(['1 0', '2 0.548']);
    inEvent(() => {
      run(ONE, { A }, scales[1]);
      expect([`${simTime().plus(1e-9)}`, new Message().getId()]).toEqual(['1.000000001', 1]);
    });
  });

  test('a program can drive modules between events', () => {
    class A extends SimpleModule {
      timer = new Message('timer');
      finish() {
        ev`finished at ${simTime()}`;
      }
    }
    const made = simulation(ONE, { A });
    made.start();
    const type = made.getModuleByPath('a').getModuleType();
    const added = type.create('added', made.getSystemModule());
    added.callInitialize();
    added.callFinish();
    expect([added.timer.getOwner(), made.lines]).toEqual([added, ['finished at 0']]);
  });
});

describe('parameters', () => {
  const ned = {
    a: `int n = intuniform(0, 1e6); volatile double gap @unit(s) = uniform(0s, 500ms); bool on = true; string list = " 3 1.5  4";
    xml doc = xml("<r><hop to='b'/></r>");`,
  };

  test('a parameter is read by its type, and a wrong name or type is explained', () => {
    inEvent(
      (a) => {
        expect([a.par('on').boolValue(), a.par('doc').xmlValue().getFirstChild().getAttribute('to')]).toEqual([
          true,
          'b',
        ]);
        expect(() => a.par('gaps')).toThrow('Did you mean "gap"?');
        expect(() => a.par('list').intValue()).toThrow('is declared string');
        expect(a.getAncestorPar('on')).toBe(a.par('on'));
      },
      { ned },
    );
  });

  test('only a volatile parameter changes from read to read', () => {
    inEvent(
      (a) => {
        expect(a.par('n').intValue()).toBe(a.par('n').intValue());
        expect(a.par('gap').doubleValue()).not.toBe(a.par('gap').doubleValue());
      },
      { ned },
    );
  });

  test('parameters describe themselves', () => {
    inEvent(
      (a) => {
        const gap = a.par(a.findPar('gap'));
        expect([a.getNumParams(), a.hasPar('x'), a.findPar('x')]).toEqual([5, false, -1]);
        expect([gap.getType(), gap.getUnit(), gap.isVolatile(), gap.isNumeric()]).toEqual(['double', 's', true, true]);
        expect(gap.str()).toBe('uniform(0s, 500ms)');
        expect(a.par('list').stringValue().match(/\S+/g).map(Number)).toEqual([3, 1.5, 4]);
      },
      { ned },
    );
  });

  test('a change of a parameter is reported to its module, but not during initialization', () => {
    const A = moduleWith({
      initialize() {
        this.par('n').setIntValue(2);
        this.scheduleAt(0, new Message());
      },
      handleMessage() {
        this.par('n').setIntValue(3);
        this.par('n').parse('2 * 2');
        expect(() => this.par('n').setStringValue('5')).toThrow('is declared int');
      },
      handleParameterChange(name) {
        ev(name ?? 'all', this.par('n'));
      },
    });
    expect(run(ONE, { A }).lines).toEqual(['all 2', 'n 3', 'n 4']);
  });
});

describe('the hierarchy', () => {
  test('modules are found by id, name, path and connection', () => {
    const made = simulation(
      `simple A { gates: input in @loose; output out @loose; }
       module Host { submodules: app: A; nic: A; connections: app.out --> nic.in; }
       network Net { submodules: host[3]: Host; }`,
      { A: SimpleModule },
    );
    made.start();
    const app = made.getModuleByPath('Net.host[1].app');
    const [host, net] = [app.getParentModule(), made.getSystemModule()];
    expect([host.getName(), host.getFullName(), `${app}`]).toEqual(['host', 'host[1]', 'Net.host[1].app']);
    expect([host.getIndex(), host.getVectorSize(), app.getVectorSize(), host.isSimple()]).toEqual([1, 3, 1, false]);
    expect(made.getModule(net.findSubmodule('host', 1))).toBe(host);
    expect(net.getModuleByRelativePath('host[1].app')).toBe(app);
    expect(app.getModuleByPath('^.nic')).toBe(app.gate('out').getNextGate().getOwnerModule());
    expect(net.getSubmodules().map((module) => module.getIndex())).toEqual([0, 1, 2]);
    expect([net.getSubmodule('host'), net.getModuleByPath('host[7].app'), net.getParentModule()]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
    expect(() => net.getModuleByPath('host[x]')).toThrow('is not a name');
  });

  test('a method runs as its own module inside enterMethod()', () => {
    const b = {
      keep(message) {
        return this.enterMethod('keep()', () => {
          this.take(message);
          this.scheduleAfter(1, message);
          return getSimulation().getContext();
        });
      },
      careless() {
        this.scheduleAfter(1, new Message('timer'));
      },
    };
    const { arrivals } = inEvent(
      (a, other) => {
        expect(checkAndCast(other, SimpleModule).keep(new Message('kept'))).toBe(other);
        expect(getSimulation().getContext()).toBe(a);
        expect(() => other.careless()).toThrow('Wrap its body in this.enterMethod()');
        expect(() => checkAndCast(other, Message)).toThrow(
          'Expected an instance of Message, but got an instance of Subject.',
        );
        expect(() => checkAndCast(a.getSubmodule('x'), Module)).toThrow('but got undefined');
      },
      { b },
    );
    expect(arrivals.map((message) => `${message.getArrivalModule()}`)).toEqual(['Net.b']);
    expect(() => inEvent((_, other) => other.enterMethod(() => other.error('No.')))).toThrow('in module Net.b');
  });

  test('display strings can be read and changed', () => {
    inEvent(
      (a) => {
        a.getDisplayString().setTagArg('i', 1, 'red');
        a.gate('out').setDisplayString('ls=blue');
        expect([`${a.getDisplayString()}`, `${a.gate('out').getChannel().getDisplayString()}`]).toEqual([
          'i=block/queue,red',
          'ls=blue',
        ]);
      },
      { ned: { a: '@display("i=block/queue");' } },
    );
    const A = moduleWith({
      initialize() {
        this.gate('out').setDisplayString('ls=red');
        this.send(new Message('through'), 'out');
      },
    });
    expect(run(pairNed(), { A, B: moduleWith({ handleMessage: (message) => ev(message.getName()) }) }).lines).toEqual([
      'through',
    ]);
  });
});

describe('logging', () => {
  test('ev takes a template or values, and writes whole lines', () => {
    const { lines } = inEvent((a) => {
      ev`${a} at ${simTime()}\nsecond\n`;
      ev('got', new Message('job'), { size: 3 }, new Map([[1, 2]]), Object.create(null));
    });
    expect(lines).toEqual([
      'Net.a at 1',
      'second',
      'got Message "job" { size: 3 } Map(1) { 1 => 2 } [Object: null prototype] {}',
    ]);
  });

  test('nothing is turned into text while nobody reads the log', () => {
    let conversions = 0,
      isDisabled;
    const costly = { toString: () => `${++conversions}` };
    const A = moduleWith({
      initialize() {
        ev`${costly}`;
        ev(costly);
        isDisabled = ev.isDisabled();
      },
    });
    createSimulation({ ned: ONE, classes: { A }, options: { network: 'Net' } }).run();
    expect([conversions, isDisabled]).toEqual([0, true]);
    run(ONE, { A });
    expect([conversions, isDisabled]).toEqual([2, false]);
  });
});

import {
  DatarateChannel,
  DelayChannel,
  ev,
  Message,
  ModuleType,
  POST_MODEL_CHANGE,
  PRE_MODEL_CHANGE,
  SimpleModule,
  SimTime,
  simTime,
} from 'simwright';
import { expect, test } from 'vitest';
import { inEvent, moduleWith, pairNed, run } from './support.ts';

const more = `
  simple Cell { int size = default(1); string label = default(""); bool on = default(false); double gap @unit(s) = default(0s);
    @statistic[seen](record=count); gates: input in @loose; output out @loose; }
  module Tissue { int count = default(2); submodules: cell[count]: Cell; }`;

const withCells = (Cell, script, options) => inEvent(script, { ned: { more }, classes: { Cell }, options });

class Traced extends SimpleModule {
  initialize() {
    ev`+${this.getFullName()}`;
  }
  finish() {
    ev`finish ${this.getFullName()}`;
  }
  destroy() {
    ev`-${this.getFullName()}`;
  }
}

test('a module is created in one step or in several', () => {
  const { lines } = withCells(
    Traced,
    (a) => {
      const tissue = ModuleType.get('Tissue').create('tissue', a.getParentModule(), 4, 3);
      tissue.par('count').setIntValue(1);
      tissue.finalizeParameters();
      tissue.buildInside();
      tissue.callInitialize();
      expect(tissue.getSubmodule('cell', 0).getFullPath()).toBe('Net.tissue[3].cell[0]');
      expect(() => tissue.callInitialize()).toThrow('initialized already');
      expect(ModuleType.get('Cell').createScheduleInit('one', a).par('size').intValue()).toBe(7);
      expect(ModuleType.find('Cel')).toBeUndefined();
      expect(() => ModuleType.get('Cel')).toThrow('Did you mean "Cell"?');
    },
    { '**.one.size': 7 },
  );
  expect(lines).toEqual(['+cell[0]', '+one', 'finish one', 'finish cell[0]']);
});

test('create() can set the parameters before the fields are initialized', () => {
  class Cell extends SimpleModule {
    settings = ['size', 'label', 'on', 'gap'].map((name) => this.par(name).str()).join();
  }
  withCells(Cell, (a) => {
    const type = ModuleType.get('Cell');
    const cell = type.create('c', a, { size: 3, label: 'x', on: true, gap: SimTime.of(0.5) }, 2, 1);
    expect([cell.getFullName(), cell.settings]).toEqual(['c[1]', '3,"x",true,0.5']);
    expect(type.createScheduleInit('d', a, { size: 4 }).settings).toBe('4,"",false,0');
    expect(() => type.create('e', a, { sise: 1 })).toThrow('Did you mean "size"?');
    expect(() => type.create('f', a)).toThrow('give create() the parameters');
  });
});

test('a message for a module that was never initialized is explained', () => {
  const script = (a) => a.sendDirect(new Message(), ModuleType.get('Cell').create('c', a), 'in');
  expect(() => withCells(Traced, script)).toThrow('Call callInitialize()');
});

test('scheduleStart() sets when activity() begins', () => {
  const Cell = moduleWith({
    *activity() {
      ev(simTime());
      yield* this.halt();
    },
  });
  const { lines } = withCells(Cell, (a) => {
    const tissue = ModuleType.get('Tissue').create('t', a);
    tissue.buildInside();
    tissue.scheduleStart(4);
    tissue.callInitialize();
  });
  expect(lines).toEqual(['4', '4']);
});

test('deleting a module takes its submodules, connections and messages with it', () => {
  const { lines, arrivals } = withCells(Traced, (a, b) => {
    const tissue = ModuleType.get('Tissue').createScheduleInit('t', a);
    const id = tissue.getId();
    tissue.deleteModule();
    expect([a.getSimulation().getModule(id), a.hasSubmodules()]).toEqual([undefined, false]);
    expect(() => tissue.deleteModule()).toThrow('already been deleted');
    a.send(new Message(), 'out');
    b.deleteModule();
    expect(a.gate('out').isConnected()).toBe(false);
  });
  expect([lines, arrivals]).toEqual([['+cell[0]', '+cell[1]', '-cell[0]', '-cell[1]'], []]);
});

test('a module can delete itself, or the module that it is in', () => {
  const Cell = moduleWith({
    *activity() {
      try {
        yield* this.wait(1 + this.getIndex());
        this.getParentModule().deleteModule();
        ev`unreachable`;
      } finally {
        ev`${this.getFullName()} ends at ${simTime()}`;
      }
    },
  });
  const made = withCells(Cell, (a) => ModuleType.get('Tissue').createScheduleInit('t', a));
  expect([made.lines, made.getModuleByPath('a.t')]).toEqual([['cell[0] ends at 2', 'cell[1] ends at 2'], undefined]);
});

test('deleting a module in a method call never cuts short the work of the caller unnoticed', () => {
  const deleteIn = (callee, doomed) => callee.enterMethod(() => doomed.deleteModule());
  expect(() => inEvent((_a, b) => deleteIn(b, b))).toThrow('Net.b cannot delete itself in a call from Net.a');
  const handedOver = inEvent((a, b) => (deleteIn(b, a), ev`goes on`));
  expect([handedOver.lines, handedOver.getModuleByPath('a')]).toEqual([['goes on'], undefined]);
  const Cell = moduleWith({
    *activity() {
      yield* this.wait(1);
      deleteIn(this.getParentModule(), this);
    },
  });
  expect(() => withCells(Cell, (a) => ModuleType.get('Cell').createScheduleInit('c', a))).toThrow(
    'The activity() of Net.a.c is running',
  );
});

test('a channel that is connected during initialization does not pass for initialized in a later stage', () => {
  const A = moduleWith({
    numInitStages: () => 2,
    initialize(stage) {
      if (stage === 0) this.gate('out').reconnectWith(DelayChannel.create());
      else this.send(new Message(), 'out');
    },
  });
  expect(() => run(pairNed(), { A, B: moduleWith({}) })).toThrow('is not initialized. Call callInitialize()');
});

test('a deleted module records results only after callFinish()', () => {
  const { results } = withCells(Traced, (a) => {
    const [kept, lost] = ['kept', 'lost'].map((name) => ModuleType.get('Cell').createScheduleInit(name, a));
    kept.emit('seen', 1);
    kept.callFinish();
    kept.deleteModule();
    lost.deleteModule();
  });
  expect([...results.scalars]).toEqual([['Net.a.kept.seen:count', 1]]);
});

test('a module moves to another parent, and is then heard there', () => {
  withCells(Traced, (a, b) => {
    const cell = ModuleType.get('Cell').createScheduleInit('c', a);
    const heard = [];
    cell.emit('seen', 0);
    for (const parent of [a, b]) parent.subscribe('seen', (source) => heard.push(`${parent.getName()}: ${source}`));
    cell.emit('seen', 1);
    cell.changeParentTo(b);
    cell.emit('seen', 2);
    expect(heard).toEqual(['a: Net.a.c', 'b: Net.b.c']);
    expect(() => b.changeParentTo(a)).toThrow('Disconnect gate');
    expect(() => cell.changeParentTo(cell)).toThrow('into itself');
  });
});

test('a channel between the submodules of a simple module is finished too', () => {
  const { results } = withCells(
    SimpleModule,
    (a) => {
      const [x, y] = ['x', 'y'].map((name) => ModuleType.get('Cell').createScheduleInit(name, a));
      x.gate('out').connectTo(y.gate('in'), DelayChannel.create());
    },
    { '**.messages.result-recording-modes': 'all' },
  );
  expect(results.scalars.get('Net.a.x.out.channel.messages:count')).toBe(0);
});

test('a listener finds a new connection and a new module ready for use', () => {
  class Cell extends SimpleModule {
    siblings = this.getParentModule().getSubmodules().length;
  }
  const { lines } = withCells(Cell, (a, b) => {
    a.subscribe(
      PRE_MODEL_CHANGE,
      (_source, _signal, { kind, moduleName }) => kind === 'moduleAdd' && ev`adding ${moduleName}`,
    );
    a.subscribe(POST_MODEL_CHANGE, (_source, _signal, change) => {
      if (change.kind === 'pathCreate') ev(change.pathStartGate.getTransmissionChannel().getDatarate());
      if (change.kind === 'moduleAdd') ev(change.module.getFullName(), change.module.siblings);
    });
    a.gate('spare', 0).connectTo(b.gate('direct'), DatarateChannel.create());
    ModuleType.get('Tissue').createScheduleInit('t', a);
  });
  expect(lines).toEqual(['0', 'adding t', 'cell[0] 2', 'cell[1] 2', 't undefined']);
});

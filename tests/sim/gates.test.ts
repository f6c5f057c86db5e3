import { DatarateChannel, DelayChannel, Message, SimpleModule } from 'simwright';
import { expect, test } from 'vitest';
import { inEvent, namesAndTimes, simulation } from './support.ts';

function nested() {
  const made = simulation(
    `simple A { gates: input in @loose; output out @loose; }
     module Box { gates: output out; output idle @loose; submodules: a: A; connections allowunconnected: a.out --> { delay = 1s; } --> out; }
     network Net { submodules: box: Box; b: A; connections: box.out --> { datarate = 5bps; } --> b.in; }`,
    { A: SimpleModule },
  );
  made.start();
  const [a, box, b] = ['box.a', 'box', 'b'].map((path) => made.getModuleByPath(path));
  return { a, box, b, start: a.gate('out'), middle: box.gate('out'), end: b.gate('in') };
}

test('gates are found by name, index, side and id', () => {
  inEvent((a) => {
    const gate = a.gate('spare', 1);
    expect(a.gate(a.gateBaseId('spare') + 1)).toBe(gate);
    expect([gate.getFullPath(), gate.getIndex(), gate.getVectorSize(), gate.getType()]).toEqual([
      'Net.a.spare[1]',
      1,
      2,
      'output',
    ]);
    const half = a.gateHalf('io', 'input');
    expect([half.getName(), half.getBaseName(), half.getNameSuffix(), half.getId()]).toEqual([
      'io$i',
      'io',
      '$i',
      a.findGate('io$i'),
    ]);
    expect([a.hasGate('spare'), a.hasGate('spare', 2), a.hasGate('io'), a.hasGate('x'), a.findGate('x')]).toEqual([
      true,
      false,
      true,
      false,
      -1,
    ]);
    expect([a.gateType('io'), a.gateType('io$o'), a.isGateVector('spare'), a.gateSize('io')]).toEqual([
      'inout',
      'output',
      true,
      1,
    ]);
    expect(a.getGateNames()).toEqual(['out', 'spare', 'in', 'io']);
    expect(a.getGates().map((each) => each.getFullName())).toEqual([
      'out',
      'spare[0]',
      'spare[1]',
      'in',
      'io$i',
      'io$o',
    ]);
    expect(() => a.gate('io')).toThrow('name one side');
    expect(() => a.gate('spare')).toThrow('needs an index');
    expect(() => a.gate('spare', 2)).toThrow("the vector's size is 2");
    expect(() => a.gate('outt')).toThrow('Did you mean "out"?');
    expect(() => a.gate(999)).toThrow('no gate with the id 999');
  });
});

test('gates are added, resized and deleted during the run, and ids are not used again', () => {
  const { arrivals } = inEvent((a, b) => {
    const old = a.addGate('extra', 'output').getId();
    a.deleteGate('extra');
    expect(a.addGate('extra', 'output').getId()).not.toBe(old);
    b.addGate('port', 'inout', true);
    for (let i = 0; i < 3; i++) {
      const gate = a.getOrCreateFirstUnconnectedGate('spare');
      gate.connectTo(b.getOrCreateFirstUnconnectedGatePair('port').input);
      a.send(new Message(), gate);
    }
    expect(a.getOrCreateFirstUnconnectedGate('spare', { expand: false })).toBeUndefined();
    expect(() => a.setGateSize('spare', 1)).toThrow('Disconnect gate');
    expect(() => a.deleteGate('out')).toThrow('Disconnect gate');
  });
  expect(arrivals.map((message) => message.getArrivalGate().getFullName())).toEqual([
    'port$i[0]',
    'port$i[1]',
    'port$i[2]',
  ]);
});

test('a path is followed in both directions', () => {
  const { a, box, start, middle, end } = nested();
  expect([start.getNextGate(), end.getPreviousGate(), end.getNextGate()]).toEqual([middle, middle, undefined]);
  expect(`${middle.getPathStartGate()} ${middle.getPathEndGate()}`).toBe('Net.box.a.out Net.b.in');
  expect([
    middle.isConnected(),
    start.isConnected(),
    start.isConnectedInside(),
    box.gate('idle').isConnected(),
  ]).toEqual([true, true, false, false]);
  expect([start.isPathOK(), a.gate('in').isPathOK(), end.pathContains(box)]).toEqual([true, false, true]);
});

test('a path knows its channels, and which of them transmits', () => {
  const { a, box, start, middle, end } = nested();
  const line = start.getTransmissionChannel();
  expect([line.getDatarate(), `${start.getChannel().getDelay()}`]).toEqual([5, '1']);
  expect(end.getIncomingTransmissionChannel()).toBe(line);
  expect(line.getSourceGate()).toBe(middle);
  expect(`${line.getParentModule()} ${start.getChannel().getParentModule()} ${box.getChannels()}`).toBe(
    'Net Net.box Net.box.a.out.channel',
  );
  expect(a.gate('in').findIncomingTransmissionChannel()).toBeUndefined();
  expect(() => a.gate('in').getTransmissionChannel()).toThrow('no channel with a data rate');
  expect(() => a.enterMethod(() => start.reconnectWith(DatarateChannel.create()))).toThrow('may have only one');
});

test('connections are made and removed during the run', () => {
  const { arrivals } = inEvent((a, b) => {
    const out = a.gate('out');
    a.send(new Message('before'), out);
    expect(() => out.connectTo(b.gate('direct'))).toThrow('already connected');
    out.disconnect();
    expect(() => a.send(new Message(), out)).toThrow('not connected');
    const channel = DelayChannel.create('line');
    channel.setDelay(2);
    out.connectTo(a.gate('in'), channel);
    a.send(new Message('after'), out);
    expect(() => a.gate('spare', 0).connectTo(b.gate('in'), channel)).toThrow('already belongs to a connection');
    const idle = out.reconnectWith(DelayChannel.create(), true);
    expect(() => a.send(new Message(), out)).toThrow('Call callInitialize()');
    idle.callInitialize();
    a.send(new Message('last'), out);
  });
  expect(namesAndTimes(arrivals)).toEqual(['before@1', 'last@1', 'after@3']);
  expect(arrivals.map((message) => message.getArrivalModule().getName())).toEqual(['b', 'a', 'a']);
});

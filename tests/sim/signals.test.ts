import { ev, getSignalName, Message, Packet, registerSignal, SimTime, TimestampedValue } from 'simwright';
import { expect, test } from 'vitest';
import { inEvent } from './support.ts';

test('a signal travels up the hierarchy with any value', () => {
  inEvent((a, b) => {
    const id = registerSignal('level');
    expect([registerSignal('level'), getSignalName(id), a.hasListeners(id), a.mayHaveListeners(id)]).toEqual([
      id,
      'level',
      false,
      false,
    ]);
    const heard = [];
    for (const at of [a.getParentModule(), a, b])
      at.subscribe('level', (source, signal, value) => heard.push([at.getName(), source.getName(), signal, value]));
    for (const value of [1.5, true, 'text', SimTime.of(2), new Message(), null, 5n]) {
      a.emit(id, value);
      expect(heard.splice(0)).toEqual([
        ['a', 'a', id, value],
        ['Net', 'a', id, value],
      ]);
    }
    expect(() => a.emit(9999, 0)).toThrow('not a signal');
  });
});

test("a channel's signals reach the module that holds its connection", () => {
  const { lines } = inEvent(
    (a) => {
      a.send(new Message('unheard'), 'out');
      a.getParentModule().subscribe('messageSent', (source, _, sent) =>
        ev(source, sent.value.getName(), sent.timestamp, sent.result.delay),
      );
      a.sendDelayed(new Message('heard'), 1, 'out');
    },
    { ned: { channel: '{ delay = 3s; }' } },
  );
  expect(lines).toEqual(['Net.a.out.channel heard 2 3']);
});

test('a listener is told of each step of its life', () => {
  const tell = (step) => (component, signal) => ev(step, component.getName(), getSignalName(signal));
  const listener = Object.fromEntries(
    ['receiveSignal', 'subscribedTo', 'unsubscribedFrom', 'finish'].map((step) => [step, tell(step)]),
  );
  const { lines } = inEvent((a, b) => {
    for (const [at, name] of [
      [a, 'x'],
      [a, 'y'],
      [b, 'x'],
    ])
      at.subscribe(name, listener);
    expect(() => a.subscribe('x', listener)).toThrow('already');
    expect(() => a.subscribe('x', {})).toThrow('receiveSignal()');
    expect([a.getLocalListenedSignals().map(getSignalName), a.getLocalSignalListeners('x')]).toEqual([
      ['x', 'y'],
      [listener],
    ]);
    a.unsubscribe('y', listener);
    expect([a.isSubscribed('x', listener), a.isSubscribed('y', listener)]).toEqual([true, false]);
    a.emit('y', 0);
    b.deleteModule();
  });
  expect(lines.slice(2)).toEqual(['subscribedTo b x', 'unsubscribedFrom a y', 'unsubscribedFrom b x', 'finish a x']);
});

test('a listener may unsubscribe while it is called', () => {
  const { lines } = inEvent((a) => {
    const once = (_source, signal, value) => (a.unsubscribe(signal, once), ev`once ${value}`);
    a.subscribe('x', once);
    a.subscribe('x', (_source, _signal, value) => ev`always ${value}`);
    for (const value of [1, 2]) a.emit('x', value);
  });
  expect(lines).toEqual(['once 1', 'always 1', 'always 2']);
});

test('check-signals holds what is emitted against @signal', () => {
  class Frame extends Packet {}
  const a = `@signal[count](type=long); @signal[size](type="unsigned long"); @signal[delay](type=simtime_t); @signal[flow-*](type=double);
    @signal[frame](type=Frame?); @signal[any](type=cMessage); @signal[free];`;
  const script = (module) => {
    const good = {
      count: -2,
      size: 2,
      delay: SimTime.of(1),
      'flow-7': new TimestampedValue(0, 0.5),
      frame: null,
      any: new Frame(),
      free: 'x',
    };
    const bad = { count: 0.5, size: -2, delay: 1, 'flow-7': true, frame: new Packet(), any: null };
    for (const [name, value] of Object.entries(good)) module.emit(name, value);
    for (const [name, value] of Object.entries(bad))
      expect(() => module.emit(name, value)).toThrow('is declared with type=');
    expect(() => module.emit('cuont', 1)).toThrow('Did you mean "count"?');
    module.send(new Packet(), 'out');
    expect(() => module.gate('out').getChannel().emit('noise', 1)).toThrow('Add @signal[noise]');
  };
  expect(
    inEvent(script, { ned: { a, channel: '{ datarate = 1bps; }' }, options: { 'check-signals': true } }).arrivals,
  ).toHaveLength(1);
  inEvent((module) => expect(() => module.emit('count', 'text')).not.toThrow(), { ned: { a } });
});

import { ev, FSM } from 'simwright';
import { expect, test } from 'vitest';
import { inEvent } from '../sim/support.ts';

test('a state machine runs through transient states, nests, and can log its steps', () => {
  const { lines } = inEvent(() => {
    const inner = new FSM('inner', { OFF: { exit: () => 'ON' }, ON: { enter: (event) => ev`inner got ${event}` } });
    const outer = new FSM('outer', {
      INIT: { exit: () => 'PASS' },
      PASS: { transient: true, exit: () => outer.setState('REST') },
      REST: { enter: (event) => inner.handle(event) },
    });
    outer.debug = true;
    outer.handle('x');
    expect([outer.getState(), inner.getState(), outer.isInTransientState()]).toEqual(['REST', 'ON', false]);
  });
  expect(lines.map((line) => line.replace('FSM outer: ', ''))).toEqual([
    'leaving state INIT',
    'entering state PASS',
    'leaving state PASS',
    'entering state REST',
    'inner got x',
  ]);
});

test('a state machine refuses unknown states, changes on entry and endless rounds', () => {
  expect(() => new FSM('m', { IDLE: { exit: () => 'IDEL' } }).handle()).toThrow('Did you mean "IDLE"?');
  expect(() => new FSM('m', { A: { enter: () => 'B' }, B: {} }).handle()).toThrow('Only exit code');
  const setter = new FSM('m', { A: { enter: () => setter.setState('B') }, B: {} });
  expect(() => setter.handle()).toThrow('Only exit code');
  const after = (left) => new FSM('m', { LOOP: { transient: true, exit: () => (--left ? 'LOOP' : 'END') }, END: {} });
  expect(() => after(63).handle()).not.toThrow();
  expect(() => after(64).handle()).toThrow('without end');
});

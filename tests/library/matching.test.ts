import { MatchExpression, Packet, PatternMatcher } from 'simwright';
import { expect, test } from 'vitest';
import { inEvent } from '../sim/support.ts';

test('a pattern matches whole dotted paths unless it is told otherwise', () => {
  const matcher = new PatternMatcher('*.nic[1..3]');
  expect(['Net.nic[2]', 'Net.a.nic[2]', 'Net.nic[4]', 'Net.NIC[2]'].map((path) => matcher.matches(path))).toEqual([
    true,
    false,
    false,
    false,
  ]);
  matcher.setPattern('NIC', true, false, false);
  expect([matcher.matches('Net.nic[2]'), PatternMatcher.containsWildcards('a*')]).toEqual([true, true]);
});

test('a match expression reads the fields and getters of any object', () => {
  class Segment extends Packet {
    port = 80;
  }
  inEvent((a) => {
    const segment = new Segment('DATA-7', 3, 800);
    const matches = (text, subject = segment) => new MatchExpression(text).matches(subject);
    expect(matches('className(Segment) and (SYN or DATA-*) and not kind({0..2})')).toBe(true);
    expect(matches('byteLength({100..}) AND port(80) AND bitError(false)')).toBe(true);
    expect([
      matches('missing(*)'),
      matches('dup(*)'),
      matches('fullPath(Net.*) and a', a),
      matches('x', { name: 'x' }),
    ]).toEqual([false, false, true, true]);
    expect(matches('own and size(size)', { getAsString: (field = 'own') => field })).toBe(true);
    expect(() => matches('a and')).toThrow('In "a and":');
  });
});

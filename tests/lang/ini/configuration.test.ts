import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkKey } from '../../../src-kernel/lang/ini/checkKeys.ts';
import { allOptions } from '../../../src-kernel/lang/ini/optionCatalogue.ts';
import { readObjectOption, readOption } from '../../../src-kernel/lang/ini/options.ts';
import { compilePattern } from '../../../src-kernel/lang/pattern/pattern.ts';
import { configOf, inifileOf } from './support.ts';

test('"default" applies only where there is one, and an empty value ends the search', () => {
  const config = configOf('*.a.x = default\n*.b.x =\n*.c.x = ask\n**.x = 1');
  const value = (path, hasDefault) => config.parameter(path, 'x', hasDefault)?.value;
  expect([value('N.a', true), value('N.a', false), value('N.b', true), value('N.c', true)]).toEqual([
    'default',
    '1',
    undefined,
    'ask',
  ]);
});

test('the index finds what trying every key in turn would', () => {
  const dotted = (...segments) =>
    fc.array(fc.constantFrom(...segments), { minLength: 2, maxLength: 4 }).map((parts) => parts.join('.'));
  const keys = fc.array(dotted('a', 'b', 'x', 'x', 'x', 'h[1]', 'h[2]', 'h[0..1]', '*', '**', 'a**', '**x', '?'), {
    maxLength: 150,
    size: 'max',
  });
  fc.assert(
    fc.property(keys, fc.array(dotted('a', 'b', 'h[1]', 'h[2]', 'ax')), (keys, paths) => {
      const config = configOf(keys.map((key, i) => `${key} = ${i}`).join('\n'));
      for (const path of paths) {
        const first = keys.findIndex((key) => compilePattern(key).matches(`${path}.x`));
        expect(Number(config.parameter(path, 'x', false)?.value ?? -1)).toBe(first);
        if (first >= 0) expect(config.maySetParameter('x')).toBe(true);
      }
    }),
  );
});

test('wildcard names set parameters, not per-object options', () => {
  const config = configOf('**.* = 0\n**.q.rng-1 = 2\n**vector-recording = false');
  expect([config.maySetObjectOption('scalar-recording'), config.maySetParameter('any')]).toEqual([false, true]);
  expect(readObjectOption(config, 'N.q.v', 'vector-recording')).toBe(false);
  expect(readObjectOption(config, 'N.q.v', 'scalar-recording')).toBe(true);
  expect(config.objectOptionNames('rng-*')).toEqual(['rng-1']);
  expect(readObjectOption(config, 'N.q', 'rng-1')).toBe(2);
  expect(configOf('**.x = 1').maySetParameter('y')).toBe(false);
});

test('the command line beats every section', () => {
  const options = { repeat: '3', 'vector-recording': 'false', '**.x': '5' };
  const study = inifileOf('[A]\nrepeat=2\n**.x=1\n**.vector-recording=true', {}, options).study('A');
  const config = study.configuration(2);
  expect([study.runCount, config.parameter('N', 'x', false).value]).toEqual([3, '5']);
  expect(readObjectOption(config, 'N.v', 'vector-recording')).toBe(false);
});

test.each([
  ['sim-time-limit', '25us', { seconds: 0.000025, decimal: '0.000025' }],
  ['sim-time-limit', '2000h 1ps', { seconds: 7200000, decimal: '7200000.000000000001' }],
  ['sim-time-limit', '1.5e2 ms', { seconds: 0.15, decimal: '0.15' }],
  ['sim-time-limit', '0', { seconds: 0, decimal: '0' }],
  ['sim-time-limit', '', undefined],
  ['record-eventlog', 'yes', true],
  ['seed-12-mt', '0x10', 16],
  ['output-vectors-memory-limit', '2KiB', 2048],
  ['rng-class', '"c\\"x"', 'c"x'],
  ['eventlog-file', '"my logs/../a b.elog"', '/lab/a b.elog'],
  ['ned-path', '.;../src', ['/lab', '/src']],
  ['load-libs', 'a "b c"', ['/lab/a', '/lab/b c']],
  [
    'eventlog-recording-intervals',
    '..10, 1min..',
    [{ to: { seconds: 10, decimal: '10' } }, { from: { seconds: 60, decimal: '60' } }],
  ],
])('reads %s = %s', (name, text, expected) => {
  expect(readOption(configOf(`${name} = ${text}`), name)).toEqual(expected);
});

test.each([
  ['sim-time-limit', '100', 'A time needs a unit. Did you mean "100s"?'],
  ['sim-time-limit', '5m', 'does not convert'],
  ['sim-time-limit', '-1s', 'not negative'],
  ['record-eventlog', 'True', 'Did you mean "true"?'],
  ['num-rngs', '1.5', 'whole number'],
  ['eventlog-recording-intervals', '5..1', 'ends before it starts'],
])('refuses %s = %s at its line', (name, text, message) => {
  const read = () => readOption(configOf(`\n${name} = ${text}`), name);
  expect(read).toThrow(message);
  expect(read).toThrow('omnetpp.ini:2:');
});

test('every default can be read', () => {
  const config = configOf('');
  for (const option of allOptions.filter((each) => each.default !== undefined))
    expect(readOption(config, option.name)).toBeDefined();
  expect(readOption(config, 'output-scalar-file')).toBe('/lab/results/General-0.sca');
});

test.each([
  ['seed-3-mt-p1', undefined],
  ['**.x{a-z}', undefined],
  ['sim-time-limt', 'error sim-time-limit'],
  ['sed-3-mt', 'error seed-3-mt'],
  ['**.q.type-name', 'error **.q.typename'],
  ['vector-recording', 'error **.vector-recording'],
  ['**.sim-time-limit', 'error sim-time-limit'],
  ['**.vector-*', 'error undefined'],
  ['database-host', 'warning undefined'],
])('judges the key %s', (key, expected) => {
  const fault = checkKey(configOf(`${key} = 1`).entries[0]);
  expect(fault && `${fault.severity} ${fault.suggestion}`).toBe(expected);
});

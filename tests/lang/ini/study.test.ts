import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeRuns } from '../../../src-kernel/lang/ini/describeRuns.ts';
import { loadConfiguration } from '../../../src-kernel/project/loadConfiguration.ts';
import { projectRoot } from '../../support/product.ts';
import { configOf, inifileOf } from './support.ts';

const studyOf = (text) => inifileOf(text).study('General');
const points = (text) =>
  studyOf(text)
    .runs()
    .map(({ iterationValues }) => iterationValues.map(({ value }) => value).join('/'))
    .join(' ');

test.each([
  ['a=${0.1..0.3 step 0.1}', '0.1 0.2 0.3'],
  ['a=${5..1 step -2, 7,,x}', '5 3 1 7 x'],
  ['a=${0..1 step 1/3}', '0 0.333333 0.666667 1'],
  ['a=${1e6..2e6 step 1e6, 0.00001..0.00002 step 0.00001}', '1e+06 2e+06 1e-05 2e-05'],
  ['a=${1000000..1000002}', '1e+06 1000001 1000002'],
  ['a=${1..1.0000002 step 1e-7}', '1 1.0000001 1.0000002'],
  ['a=${-0.3..0.1 step 0.1}', '-0.3 -0.2 -0.1 0 0.1'],
  ['a=${1s..3s}s', '1 2 3'],
  ['a=${f(1,2), "x,}..", [3,4], {a:5,b:6}, c\\,d, ../e}', 'f(1,2) "x,}.." [3,4] {a:5,b:6} c,d ../e'],
  ['a=${1,2}\na=${3,4}', '1/3 1/4 2/3 2/4'],
  ['b=${y=$x..2}\na=${x=1..3}', '1/1 2/1 2/2'],
  ['a=${x=2,3}\nb=${2*${x}}', '2/2*2 3/2*3'],
  ['c=${5,6,7 ! x}\nb=${3,4}\na=${x=1,2}', '5/3/1 6/3/2 5/4/1 6/4/2'],
  ['repeat=2\na=${1,2 ! repetition}\nb=${7,8}', '1/7 2/7 1/8 2/8'],
  ['a=${x=1,2}\nb=${y=3,4}\niteration-nesting-order=y,*', '1/3 2/3 1/4 2/4'],
  ['a=${x=1..6}\nconstraint=$x % 3 == 1 || floor(${x}/6) > 0', '1 4 6'],
  ['a=${x=-2..2}\nconstraint=$x^2 == 4', '-2 2'],
  ['a=${x=1+1,3}\nconstraint=$x*2 == 3', '1+1'],
  ['a=${x="a","b"}\nconstraint=!($x == "a")', '"b"'],
  ['a=${x=1s,2500ms}\nconstraint=$x > 2s', '2500ms'],
  ['a=${x=1..3}\nconstraint=$x==1 || $x==2 && $x>1', '2'],
  ['a=${x=1..3}\nconstraint=$x==1 || $x==2 && $x>1\n[WithoutConfig]', '1 2'],
  ['a=${1..0}', ''],
])('%j gives %s', (text, expected) => {
  expect(points(text)).toBe(expected);
});

test.each([
  ['a=${1,2', '1:3: error: This "${" lacks its "}".'],
  ['a=${f(1,2}', 'lacks a ")"'],
  ['a=${x=}', 'has no values'],
  ['a=${x=1}\nb=2+${x=2}', '2:5: error: The variable $x is defined on line 1 too.'],
  ['a=${seedset=1}', 'predefined'],
  ['a=${1..5 step 0}', 'cannot be 0'],
  ['a=${1ms..5s}', 'cannot convert units'],
  ['a=${x=1..$y}\nb=${y=1..$x}', 'cycle'],
  ['a=${x=1,2}\nb=${1 ! x}', '2:3: error: This iteration has fewer values than $x'],
  ['a=${load=1,2}\nconstraint=$laod > 1', '2:12: error: There is no iteration variable $laod. Did you mean $load?'],
  ['a=${x=1,2}\nconstraint=x > 1', 'Variables start with $'],
  ['a=${x=1,2}\nconstraint=$x', 'Expected true or false'],
  [`constraint=${'('.repeat(50_000)}`, 'longer than the limit'],
  ['repeat=many', '1:8: error: Bad value for repeat.'],
  ['a=${1..1e12}', 'more than the limit of 1,000,000 runs'],
  ['a=${1..1e12}\nconstraint=false', 'rejects more than the limit'],
])('refuses study %#', (text, message) => {
  expect(() => studyOf(text).runCount).toThrow(message);
});

test('runs follow nested loops, whichever order they are asked for in', () => {
  const size = fc.integer({ min: 0, max: 4 });
  fc.assert(
    fc.property(size, size, size, fc.array(fc.nat()), (xs, ys, repeat, picks) => {
      const study = studyOf(`repeat=${repeat}\na=\${x=1..${xs}}\nb=\${y=$x..${ys}}\nconstraint=$x+$y != 4`);
      const expected = [];
      for (let x = 1; x <= xs; x++)
        for (let y = x; y <= ys; y++)
          for (let r = 0; r < repeat; r++) if (x + y !== 4) expected.push(`$x=${x}, $y=${y}, $repetition=${r}`);
      for (const run of expected.length > 0 ? picks.map((pick) => pick % expected.length) : [])
        expect(study.label(run)).toBe(expected[run]);
      expect(study.runCount).toBe(expected.length);
      expect(() => study.run(expected.length)).toThrow(/no run/);
    }),
  );
});

test('finds a late run of a large study', () => {
  const config = configOf('repeat=10\n*.a=${a=0..99}\n*.b=${0..99}ms', 98_765);
  expect(config.variables.get('iterationvars2')).toBe('$a=98, $0=76, $repetition=5');
  expect(config.parameter('Net', 'b', false).value).toBe('76ms');
});

test('run attributes are those that OMNeT++ 4.6 recorded', () => {
  const workingDirectory = join(projectRoot, 'tests/conformance/cases');
  const lasting = ([name]) => name !== 'datetime' && name !== 'processid';
  for (const runNumber of [0, 3, 9]) {
    const config = loadConfiguration({
      workingDirectory,
      iniFiles: ['omnetpp.ini'],
      config: 'Study',
      runNumber,
      options: { 'result-dir': 'expected' },
    });
    const header = readFileSync(join(workingDirectory, `expected/Study-${runNumber}.sca`), 'utf8').split('\n\n')[0];
    const recorded = Array.from(header.matchAll(/^attr (\w+) "?(.*?)"?$/gm), ([, name, value]) => [name, value]);
    expect([...config.runAttributes].filter(lasting)).toEqual(recorded.filter(lasting));
  }
});

test('predefined variables may build on each other, but not on themselves', () => {
  const text =
    'runnumber-width=3\nresult-dir="out/${experiment}"\nseed-set=${repetition}\na=${n="x/y",2}\nb=${resultdir} ${seedset} ${iterationvarsf}';
  const config = studyOf(text).configuration(0, { startTime: new Date(2026, 0, 2, 3, 4, 5), processId: 7 });
  expect(config.option('b').value).toBe('out/General 0 n=x#2fy-');
  expect(config.runId).toBe('General-000-20260102-03:04:05-7');
  expect(() => configOf('result-dir=${resultdir}/x')).toThrow(
    '1:12: error: The value of ${resultdir} depends on itself.',
  );
  expect(() => configOf('a=${confignam}')).toThrow('Did you mean "${configname}"?');
});

test('describes runs in the layout of opp_run', () => {
  const inifile = inifileOf('[General]\n[Config A]\n**.a = ${x=1,2}s\n**.b = 3');
  const runs = (detail) => describeRuns(inifile, { kind: 'runs', config: 'A', detail });
  expect(describeRuns(inifile, { kind: 'configs' })).toBe('Config General: 1\nConfig A: 2');
  expect(runs('count')).toBe('Config: A\nNumber of runs: 2');
  expect(runs('variables')).toMatch(/2\nRun 0: \$x=1, \$repetition=0\nRun 1: \$x=2, \$repetition=0$/);
  expect(runs('entries')).toMatch(/\nRun 1:\n\t# \$x=2, \$repetition=0\n\t\*\*\.a = 2s$/);
});

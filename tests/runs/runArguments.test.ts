import { expect, test } from 'vitest';
import { selectRuns } from '../../src-kernel/lang/ini/runSelection.ts';
import { UsageError } from '../../src-main/cli/command.ts';
import { parseRunArguments } from '../../src-main/runs/runArguments.ts';

const parse = (line) => parseRunArguments(line.split(' '), { '-j': 'value', '--on': 'value', '--dry-run': 'switch' });

test.each([
  ['-u Cmdenv', { iniFiles: ['omnetpp.ini'], userInterface: 'Cmdenv' }],
  ['a.ini -f b.ini -cBig -- -c.ini', { iniFiles: ['a.ini', 'b.ini', '-c.ini'], config: 'Big' }],
  ['-n .:../src -n lib -l x -ly', { nedPath: ['.', '../src', 'lib'], libraries: ['x', 'y'] }],
  ['--simtime-scale -9 --**.x=a==b', { options: { 'simtime-scale': '-9', '**.x': 'a==b' } }],
  ['-j4 --on=slurm --dry-run', { own: { '-j': '4', '--on': 'slurm', '--dry-run': '' }, options: {} }],
  ['-x A -g', { query: { kind: 'runs', config: 'A', detail: 'variables' } }],
  ['-X A', { query: { kind: 'sections', config: 'A' } }],
  ['-h config', { help: 'config' }],
  ['--help', { help: '' }],
])('reads %s', (line, expected) => {
  expect(parse(line)).toMatchObject(expected);
});

test.each(['-q', '-c', '-c -r 1', '-g', '-r 5..2', '-r x', '-r -1', '--repeat=', '--verbose', '--dry-run=1'])(
  'refuses %s',
  (line) => {
    expect(() => parse(line)).toThrow(UsageError);
  },
);

test('selects runs in the order given, each once', () => {
  const runs = (text) => selectRuns(parse(`-r ${text}`).runs, 8);
  expect(runs('5,0..2,1-3,6..')).toEqual([5, 0, 1, 2, 3, 6, 7]);
  expect(runs('*')).toHaveLength(8);
  expect(runs('..1')).toEqual([0, 1]);
  expect(() => runs('6..8')).toThrow('There is no run 8: the configuration has runs 0 to 7.');
});

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readers } from '../conformance/recordedRuns.ts';
import { examplesIn } from '../messages/support.ts';
import { folderWith, projectRoot, simwright } from '../support/product.ts';
import { errorsIn } from '../support/typeErrors.ts';

const read = (...path) => readFileSync(join(...path), 'utf8');

/** The cells of each row of the tables in `text`, without their heads. */
const rowsIn = (text) =>
  Array.from(text.matchAll(/^\|(?!---)(.*)\|$(?!\n\|---)/gm), ([, row]) => row.split('|').map((cell) => cell.trim()));

function checkedProject(files) {
  const cwd = folderWith(files);
  expect(simwright(['types'], { cwd })).toMatchObject({ status: 0, stderr: '' });
  expect(errorsIn(cwd)).toEqual({});
  return cwd;
}

function run(cwd, config) {
  expect(simwright(['run', '-c', config], { cwd })).toMatchObject({ status: 0, stderr: '' });
  return (name, runNumber = 0) => readers.sca(join(cwd, `results/${config}-${runNumber}.sca`)).get(name)?.[0];
}

test('the examples of the guide are well typed, and give the results that theory expects', () => {
  const examples = ['ned', 'ts', 'ini'].flatMap((language) => examplesIn('modelling.md', language));
  const cwd = checkedProject(Object.fromEntries(examples.map((code) => [/^\S+ (\S+)/.exec(code)[1], code])));

  // An M/M/1 queue at half load, in which the stay is exponential with a mean of 1 s.
  const shop = run(cwd, 'Shop');
  expect(Math.abs(shop('Shop.server stay:mean') - 1)).toBeLessThan(0.08);
  expect(Math.abs(shop('Shop.server stay:median') - Math.LN2)).toBeLessThan(0.05);
  expect(Math.abs(shop('Shop.server waiting:timeavg') - 0.5)).toBeLessThan(0.08);

  const link = run(cwd, 'Link');
  expect(link('Link.receiver delivered')).toBe(100);
  expect(Math.abs(link('Link.sender attempts') - 100 / 0.8 ** 2)).toBeLessThan(30);

  expect(run(cwd, 'Campus')('Campus.office departures')).toBe(3);
  expect(read(cwd, 'results/Campus-0.sna')).toMatch(/"Campus.office.names\[2]">\s+<info>&quot;guest3/);
});

test('every line of the porting table runs', () => {
  const cells = rowsIn(read(projectRoot, 'docs/porting.md')).map(([, typescript]) => typescript);
  const lines = cells.filter((cell) => cell.startsWith('`')).flatMap((cell) => cell.slice(1, -1).split('`, `'));
  expect(lines.length).toBeGreaterThan(90);
  const asStatement = (line) =>
    line.startsWith('override') ? `class Subclass extends SimpleModule { ${line} }` : line.replace(/^export /, '');
  const cases = lines.map(
    (line) => `function* (this: SimpleModule, msg: Message, pk: Packet, mod: Module, t: SimTime, n: number): Activity {
      ${asStatement(line)}; }`,
  );
  const cwd = checkedProject({
    'Net.ned': `
      simple Porter {
        int line; double delay = 1; string list = "1 2.5"; @statisticTemplate[perFlow](record=mean);
        gates: output out; inout port[];
      }
      simple Other { int size = default(1); gates: input in @loose; inout port[]; input radio @directIn; }
      network Net {
        submodules: porter: Porter; other: Other;
        connections: porter.out --> { datarate = 1bps; } --> other.in; porter.port++ <--> other.port++;
      }`,
    'omnetpp.ini': `[General]\nnetwork = Net\n**.line = \${0..${lines.length - 1}}\n`,
    'Net.ts': `
      import {
        type Activity, Channel, type ChannelResult, checkAndCast, dblrand, DelayChannel, ev, exponential, FSM,
        getSimulation, intrand, MatchExpression, math, Message, type ModelChange, type Module, ModuleType,
        NumericResultFilter, OutVector, Packet, PatternMatcher, PRE_MODEL_CHANGE, Queue, registerSignal, SimpleModule,
        SimTime, snapshot, StdDev, TimestampedValue, Topology, uniform, watch,
      } from 'simwright';
      // @ts-expect-error The guide promises that a misspelt state is refused.
      new FSM('fsm', { IDLE: { exit: () => 'IDEL' } });
      const cases = [${cases.join(',\n')}];
      export class Other extends SimpleModule { override handleMessage() {} }
      export class Porter extends SimpleModule {
        override *activity(): Activity {
          const line = this.par('line').intValue();
          this.recordScalar('line', line);
          yield* cases[line].call(this, new Message('a'), new Packet(), this.getModuleByPath('other')!, SimTime.of(3), 7);
        }
      }`,
  });
  expect(run(cwd, 'General')('Net.porter line', lines.length - 1)).toBe(lines.length - 1);
});

test('the compatibility table has every section of chapters 4, 5 and 7, and names tests that exist', () => {
  const [, table] = /## Modules, messages and the class library\n(.*?)\nThese differences/s.exec(
    read(projectRoot, 'docs/compatibility.md'),
  );
  const rows = rowsIn(table);

  // The number of subsections in each section of the manual.
  const chapters = {
    4: [5, 0, 3, 4, 5, 3, 7, 3, 2, 0, 0, 0, 7, 3, 6],
    5: [0, 6, 2, 6, 2],
    7: [8, 0, 0, 5, 2, 3, 2, 4, 2, 6, 2, 4, 2],
  };
  const sections = Object.entries(chapters).flatMap(([chapter, counts]) =>
    counts.flatMap((count, i) => {
      const section = `${chapter}.${i + 1}`;
      return count === 0 ? section : Array.from({ length: count }, (_, k) => `${section}.${k + 1}`);
    }),
  );
  expect(rows.flatMap(([names]) => names.match(/\d+(\.\d+)+/g))).toEqual(expect.arrayContaining(sections));

  const sources = ['sim', 'library', 'stats', 'random', 'runner'].flatMap((folder) =>
    readdirSync(join(projectRoot, 'tests', folder))
      .filter((file) => file.endsWith('.test.ts'))
      .map((file) => read(projectRoot, 'tests', folder, file)),
  );
  const titles = new Set(
    Array.from(sources.join('').matchAll(/(?:\btest|\))\((['"])(.*?)\1, /g), ([, , title]) => title),
  );
  const tested = rows.filter(([, state]) => !state.startsWith('Does not apply'));
  expect(tested.flatMap(([, , names]) => names.split('; ')).filter((name) => !titles.has(name))).toEqual([]);
});

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseXml } from '@rgrove/parse-xml';
import { describe, expect, test } from 'vitest';
import { executables, kitProject, withoutExecutables } from '../runs/kitStudy.ts';
import { folderWith, launcher, simwright } from '../support/product.ts';
import { greeting, model } from './project.ts';

function projectWith(files) {
  const cwd = folderWith(files);
  function run(...args) {
    const ended = simwright(['test', ...args], { cwd });
    const lines = [...ended.stdout.matchAll(/^([A-Z]+) +\w+ +(.*?) \([\d.]+ s\)/gm)];
    return { ...ended, outcomes: Object.fromEntries(lines.map(([, outcome, name]) => [name, outcome])) };
  }
  return { cwd, run, read: (name, encoding = 'utf8') => readFileSync(join(cwd, name), encoding) };
}

describe('.test files', { timeout: 120_000 }, () => {
  test('pass with each kind of entry', () => {
    const { run } = projectWith({
      ...model,
      'tests/a b é.test': Buffer.from(`\ufeff${greeting('hello at 1.5').replaceAll('\n', '\r\n')}`, 'utf16le'),
      'tests/module.test': `%includes:
import { twice } from '../../../Clock.ts';
import { Message } from 'simwright';
%global:
const normal = twice(21);
%module: Probe
class Probe extends SimpleModule {
  initialize() { this.scheduleAt(1, new Message('@TESTNAME@')); }
  handleMessage(message: Message) { ev(message.getName(), normal, process.env.MOOD); this.recordScalar('x', 7); }
}
%env: MOOD=calm
%extraargs: --output-scalar-file="my results.sca"
%contains: stdout
module 42 calm
%contains-regex: my results.sca
scalar Probe\\s+x\\s+7
%file-exists: my results.sca
%file-not-exists: results/General-0.sca
`,
      'tests/network.test': `%file: Pair.ned
network Pair { submodules: clock: Clock; }
%network: Pair
%inifile:
[General]
**.breaks = true
%exitcode: 1
%contains: stderr
spring broke
`,
      'tests/commands.test': `%file: copy.cjs
require('fs').copyFileSync(process.argv[2], process.argv[3]);
%prerun-command: node copy.cjs copy.cjs before.txt
%testprog: simwright --version
%postrun-command: node copy.cjs test.out after.txt
%file-exists: before.txt
%contains-regex: after.txt
^\\d+\\.\\d+
`,
    });
    const { status, outcomes, stderr } = run('tests');
    expect(Object.values(outcomes), stderr).toEqual(['PASS', 'PASS', 'PASS', 'PASS']);
    expect(status).toBe(0);
  });

  test('fail or stay unresolved with the place and the cause, also in JUnit', () => {
    const { run, read } = projectWith({
      'wrong.test': greeting('<goodbye> & all'),
      'throws.test': '%description:\nx\n%activity:\n%# note\nthrow new Error("no good");\n',
      'gives-up.test': '%activity:\nev`#UNRESOLVED: no licence`;\n',
      'no-file.test': '%activity:\n%contains: out.txt\nx\n',
      'no-program.test': '%testprog: ./no-such-program\n',
      'prerun.test': '%prerun-command: exit 3\n',
      'misspelt.test': '%activty:\n',
      'cpp.test': '%activity:\ncPacket *p = new cPacket();\nEV << p;\n',
    });
    const { status, stdout, stderr } = run('--junit', 'reports/all.xml');
    expect([status, stdout.trimEnd().split('\n').at(-1)]).toEqual([1, '8 tests: 2 failed, 6 unresolved.']);
    expect(stderr.match(/^\S.*/gm)).toEqual([
      "cpp.test:1:1: error: %activity holds C++. Simwright's tests are in TypeScript.",
      'gives-up.test:1:1: error: no licence',
      'misspelt.test:1:1: error: %activty is not an entry of a test. Did you mean "%activity"?',
      'no-file.test:2:1: error: out.txt cannot be checked. This file does not exist.',
      'no-program.test:1:1: error: ./no-such-program could not be started: ENOENT.',
      'prerun.test:1:1: error: The command failed. It exited with code 3.',
      expect.stringMatching(/^throws.test:5:\d+: error: .*no good/),
      'wrong.test:8:1: error: stdout lacks the expected text.',
    ]);
    const { root } = parseXml(read('reports/all.xml'));
    expect(root.attributes).toMatchObject({ tests: '8', failures: '2', errors: '6', skipped: '0' });
    expect(root.text).toContain('<goodbye> & all');
  });

  test('end at the time limit, and on Ctrl-C', async () => {
    const { cwd, run } = projectWith({
      'endless.test':
        '%file: wait.cjs\nrequire("fs").writeFileSync("began", ""); setInterval(() => {}, 1000);\n%testprog: node wait.cjs\n',
    });
    const child = spawn(process.execPath, [launcher, 'test', '--junit', 'all.xml'], { cwd });
    await expect.poll(() => existsSync(join(cwd, '.work/endless/began')), { timeout: 60_000 }).toBe(true);
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([1, null]);
    expect(readFileSync(join(cwd, 'all.xml'), 'utf8')).toContain('<skipped/>');
    expect(run('--time-limit', '1s').stderr).toContain('It ran past its time limit');
  });
});

describe('statistical tests', { timeout: 120_000 }, () => {
  const study = (mean) =>
    `%inifile:\n[General]\nnetwork = Clock\nrepeat = 6\ncmdenv-express-mode = true\n*.mean = ${mean}\n`;

  test('hold a mean to theory', () => {
    const { run } = projectWith({
      ...model,
      'right.test': `${study(2)}%mean: Clock.gap = 2\n%mean: gap = 2.5 +- 20%\n`,
      'wrong.test': `${study(2)}%mean: gap = 2.5\n`,
      'single.test': '%network: Clock\n%mean: gap = 2\n',
    });
    const { outcomes, stderr } = run('--only', 'statistical', '--update');
    expect(outcomes).toEqual({ 'right.test': 'PASS', 'wrong.test': 'FAIL', 'single.test': 'UNRESOLVED' });
    expect(stderr).toMatch(/wrong.test:7:1: error: gap is [\d.]+ ± [\d.]+ over 6 runs, not 2.5\./);
  });

  test('compare with saved values, which other seeds fit and another model does not', () => {
    const { cwd, run, read } = projectWith({
      ...model,
      'a.test': `${study(2)}%distribution: gap\n\n%# kept\n`.replaceAll('\n', '\r\n'),
    });
    expect(run('a.test', '--update').outcomes).toEqual({ 'a.test': 'UPDATED' });
    expect(read('a.test')).toMatch(/%distribution: gap\r\n([\d.]+ ){4}[\d.]+\r\n[\d.]+\r\n\r\n%# kept\r\n$/);
    expect(run('a.test', '--seed-set=1${repetition}').outcomes).toEqual({ 'a.test': 'PASS' });
    writeFileSync(join(cwd, 'a.test'), read('a.test').replace('mean = 2', 'mean = 3'));
    expect(run('a.test')).toMatchObject({ status: 1, stderr: expect.stringContaining('The mean of gap moved from') });
  });
});

describe('smoke tests', { timeout: 120_000 }, () => {
  test('run each configuration for a while, and leave no results', () => {
    const { cwd, run } = projectWith({
      ...model,
      'omnetpp.ini': `include common.ini\n${model['omnetpp.ini']}[Config Broken]\n*.breaks = true\n[Config Endless]\nnetwork = Spin\n`,
      'common.ini': '[General]\nfingerprint = 1234-5678\n',
      'desktop.ini': '[.ShellClassInfo]\nIcon=x\n',
      'Spin.ned': 'simple Spin { @isNetwork(true); }',
      'Spin.ts':
        "import { SimpleModule } from 'simwright';\nexport class Spin extends SimpleModule { *activity() { for (;;) yield* this.wait(0); } }",
    });
    const { outcomes, stderr } = run('--cpu-time-limit=1s');
    expect(outcomes).toEqual({
      'omnetpp.ini -c General -r 0': 'PASS',
      'omnetpp.ini -c Slow -r 0': 'PASS',
      'omnetpp.ini -c Broken -r 0': 'FAIL',
      'omnetpp.ini -c Endless -r 0': 'PASS',
    });
    expect(stderr).toMatch(/^Clock.ts:6:\d+: error: .*spring broke/m);
    expect(existsSync(join(cwd, 'results'))).toBe(false);
    expect(run('--list', '-c', 'Slow', '-r', '*').stdout.match(/-c .*/g)).toEqual(['-c Slow -r 0', '-c Slow -r 1']);
  });
});

describe('fingerprint tests', { timeout: 120_000 }, () => {
  test('are recorded, notice a change, and are updated', () => {
    const { cwd, run, read } = projectWith(model);
    expect(run('--add-to', 'fingerprints.csv', '--sim-time-limit=50s').status).toBe(0);
    const recorded = read('fingerprints.csv');
    const [, fingerprint] = /^\., -f omnetpp.ini -c General -r 0, 50s, (\S+)$/m.exec(recorded);
    expect(simwright(['run', '--sim-time-limit=50s', `--fingerprint=${fingerprint}`], { cwd }).status).toBe(0);
    expect(run('--add-to', 'fingerprints.csv').stdout).toContain('has every configuration already');

    writeFileSync(join(cwd, 'omnetpp.ini'), model['omnetpp.ini'].replace('3, 4', '5, 4'));
    const changed = run('--only', 'fingerprint');
    expect([changed.status, Object.values(changed.outcomes).sort(), read('fingerprints.csv')]).toEqual([
      1,
      ['FAIL', 'PASS'],
      recorded,
    ]);
    expect(changed.stderr).toMatch(/^fingerprints.csv:3:1: error: The fingerprint is \S+, not \S+\./m);
    expect(run('fingerprints.csv', '--update').status).toBe(0);
    expect(run('fingerprints.csv').status).toBe(0);
  });

  test("take INET's form, and keep a row whose run fails", () => {
    const rows = [
      '/sim/, -c General, 0s, ffff-ffff 0000-0001 9999-9999, FAIL',
      '/sim/, --*.breaks=true, , 1111-1111, ERROR, tag',
      '../../sim, --*.breaks=true, , 2222-2222',
      '/sim/, -c Slow -r 1',
      '/gone/, -r 0, 1s, 3333-3333',
      '/sim/, -r 0..1, 1s, 3333-3333',
      '/sim/, -r 0, 1s, 3333-3333/tplx',
    ].join('\n');
    const files = Object.entries(model).map(([name, text]) => [`sim/${name}`, text]);
    const { run, read } = projectWith({
      ...Object.fromEntries(files),
      'tests/fingerprint/all.csv': rows,
      'tests/data.csv': '1,2',
      'tests/fingerprint/lost.CSV': '',
    });
    const { stdout, stderr } = run('tests', '--update');
    expect(stdout).toContain('8 tests: 3 passed, 1 failed, 4 unresolved.');
    expect(stderr).toMatch(
      /all.csv:5:1: error: There is no folder "\/gone\/"[^]*all.csv:6:8: error: A row is one run[^]*all.csv:7:18: .*executable/,
    );
    expect(read('tests/fingerprint/all.csv')).toBe(rows);
  });
});

if (executables.length === 0) test.skip(withoutExecutables, () => {});

test.each(executables)('%s does each kind of test, and leaves no results', { timeout: 120_000 }, (executable) => {
  const cwd = join(kitProject(), 'study');
  const run = (...args) => simwright(['test', '-n', '.;../kit', '--executable', executable, ...args], { cwd });
  const ini = '[General]\nsim-time-limit = 5s\n**.interval = 1s\n**.service = 0.5s\n';
  const [, packageName] = /^package (\w+)/m.exec(readFileSync(join(cwd, 'package.ned'), 'utf8'));
  writeFileSync(
    join(cwd, 'a.test'),
    `%network: ${packageName}.Line\n%inifile:\n${ini}%contains: stdout\ntime limit reached\n`,
  );
  const before = readdirSync(cwd);
  expect(run('--add-to', 'fingerprints.csv')).toMatchObject({ status: 0, stderr: '' });
  expect(run()).toMatchObject({ stderr: '', stdout: expect.stringContaining('3 tests: 3 passed.') });
  expect(readdirSync(cwd).filter((name) => !before.includes(name))).toEqual(['.work', 'fingerprints.csv']);
  expect(run('fingerprints.csv', '--seed-set=9').stderr).toMatch(/The fingerprint is \S+, not \S+\./);
});

test.each([
  [['--only', 'units'], 2, '--only takes unit, statistical, fingerprint, smoke, not "units".'],
  [['-j', '0'], 2, '-j takes a whole number'],
  [['-c', 'Nope'], 1, 'No ini file has a configuration "Nope" to run.'],
  [['--match', 'nothing'], 1, 'No tests were found.'],
  [['gone.test'], 1, 'gone.test does not exist.'],
])('simwright test %j is refused', (args, status, message) => {
  expect(projectWith(model).run(...args)).toMatchObject({ status, stderr: expect.stringContaining(message) });
});

import { describe, expect, test } from 'vitest';
import { builtInFunctions } from '../../src-kernel/lang/expression/catalogue.ts';
import { allOptions } from '../../src-kernel/lang/ini/optionCatalogue.ts';
import { installedVersion } from '../../src-kernel/project/installation.ts';
import { folderWith, simwright } from '../support/product.ts';
import { clockCode, clockProject, examplesIn, project } from './support.ts';

test('express mode shows progress with the time left, and only the log of finish()', () => {
  const slow = 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);';
  const { stdout } = clockProject({ 'Clock.ts': clockCode(slow) }).run('--cmdenv-status-frequency=1ms');
  expect(stdout).toMatch(/^\*\* Event #3 {3}T=1 {3}Elapsed: [\d.]+s \(0m \d\ds\) {2}25% completed, 0m \d\ds left$/m);
  expect(stdout).toMatch(
    /100% completed\n +Speed: +ev\/sec=\d+ +simsec\/sec=[\d.]+ +ev\/simsec=1.25\n +Messages: +created: 1 +in FES: 1\n/,
  );
  expect(stdout.match(/^(tick|finished).*/gm)).toEqual(['finished at 4']);
});

test("normal mode shows events, the log and the model's own output in order", () => {
  const model = clockProject({ 'Clock.ts': clockCode("console.log('né');") });
  expect(model.run('--cmdenv-express-mode=false', '--sim-time-limit=1s').stdout)
    .toBe(`Configuration General, run #0: $repetition=0
Initializing module Net, stage 0
Initializing module Net.clock, stage 0
** Event #1  T=0  Net.clock (Clock, id=2), on timer "tick" (Message, id=0)
tick 1
né
** Event #2  T=1  Net.clock (Clock, id=2), on timer "tick" (Message, id=0)
tick 2
né
Reached the simulation time limit at event #3, t=1.
finished at 1
`);
});

test('cmdenv-output-file takes the output of all runs, and leaves errors where they were', () => {
  const code = clockCode("console.log('own');");
  const model = clockProject({ 'Clock.ts': code }, 'cmdenv-output-file = logs/all.txt\n**.step = ${4, -1}');
  expect(model.run()).toMatchObject({ stdout: '', stderr: expect.stringContaining('in the past') });
  expect(model.read('logs/all.txt')).toMatch(/^Configuration General, run #0.*\nown\n[^]*run #1/);
});

test('cmdenv-autoflush writes each line before the next thing happens', () => {
  const model = clockProject(
    { 'Clock.ts': clockCode("process.kill(process.pid, 'SIGKILL');") },
    'cmdenv-express-mode = false',
  );
  expect(model.run().stdout).not.toContain('tick 1');
  expect(model.run('--cmdenv-autoflush=true').stdout).toContain('tick 1');
});

test('cmdenv-interactive asks until an answer fits', () => {
  const { cwd } = clockProject(
    {
      'Net.ned': `simple Clock { double step @prompt("How long?"); string who; int n = default(7); }
      network Net { submodules: clock: Clock; }`,
      'Clock.ts': clockCode("console.log(this.par('who').stringValue(), this.par('n').intValue());"),
    },
    '**.n = ask',
  );
  const run = (input, ...flags) => simwright(['run', ...flags], { cwd, input });
  const { stdout, stderr } = run('2 +\n2s\n4\nZoë\n\n', '--cmdenv-interactive=true');
  expect(stderr.match(/How long\? \(double\): /g)).toHaveLength(3);
  expect(stderr).toContain('Value for Net.clock.n (int, default 7): ');
  expect(stdout.match(/^Zoë 7$/gm)).toHaveLength(2);
  expect(run('', '--cmdenv-interactive=true').status).toBe(1);
  expect(run('4\nZoë\n\n').status).toBe(1);
});

test('cmdenv-config-name and cmdenv-runs-to-execute choose the runs', () => {
  const model = clockProject({}, 'cmdenv-config-name = Many\ncmdenv-runs-to-execute = 1..2\n[Config Many]\nrepeat = 4');
  expect(model.run().stdout.match(/Many, run #\d/g)).toEqual(['Many, run #1', 'Many, run #2']);
  expect(model.run('-r', '3').stdout.match(/run #\d/g)).toEqual(['run #3']);
});

test('cmdenv-stop-batch-on-error skips the runs after a failure', () => {
  const { stdout } = clockProject({}, '**.step = ${-1, 1}').run('--cmdenv-stop-batch-on-error=true');
  expect(stdout.match(/run #\d/g)).toEqual(['run #0']);
});

test('cpu-time-limit counts processor time, and real-time-limit wall time', () => {
  const model = clockProject({}, '**.vector-recording = false');
  expect(model.run('--**.step=0', '--cpu-time-limit=100ms').stdout).toContain('Reached the processor time limit');
  const idle = [
    '--scheduler-class=cRealTimeScheduler',
    '--**.step=100',
    '--real-time-limit=1s',
    '--cpu-time-limit=0.7s',
  ];
  expect(model.run(...idle).stdout).toContain('Reached the wall time limit');
});

test('a misspelt option stops the run with a suggestion, and an unknown one warns once', () => {
  expect(clockProject({}, 'warmup-perod = 1s').run()).toMatchObject({
    status: 1,
    stderr: 'omnetpp.ini:4:1: error: There is no option warmup-perod. Did you mean "warmup-period"?\n',
  });
  expect(clockProject({}, 'sumo-launch = 1\nrepeat = 2').run()).toMatchObject({
    status: 0,
    stderr: 'omnetpp.ini:4:1: warning: There is no option sumo-launch.\n',
  });
});

describe('-h', () => {
  const outside = (...args) => simwright(['run', ...args], { cwd: folderWith() });

  test('lists what is built in, without a model', () => {
    const { stdout } = outside('-h', 'all');
    for (const { name } of allOptions) expect(stdout).toContain(`${name.replaceAll('%', '<n>')} = <`);
    for (const { text } of builtInFunctions().values()) expect(stdout).toContain(text);
    for (const part of [
      '${repetition}',
      'channel DatarateChannel',
      'RealTimeScheduler',
      'packetBytes',
      'timeavg',
      'Cmdenv',
    ]) {
      expect(stdout).toContain(part);
    }
    expect(stdout).toMatch(/^ {2}ms +millisecond +0.001 s$/m);
    expect(outside('-h', 'config').stdout).toMatch(/^ {2}\*\*\.with-akaroa = <bool> +default false; refused$/m);
  });

  test("lists the model's own things", () => {
    const more = `import { Packet, ResultFilter, ResultRecorder } from 'simwright';
      export class Frame extends Packet {} export enum Colour { Red, Green }
      export class HopsFilter extends ResultFilter {} export class MedianRecorder extends ResultRecorder {}`;
    const { stdout } = project({ ...examplesIn('plug-ins.md'), 'more.ts': more }).run('-l', '.', '-h', 'all');
    for (const name of ['Doorbell', 'Metronome', 'Stepper', 'Sweep', 'hops', 'median']) {
      expect(stdout).toContain(`${name} (from the model)`);
    }
    expect(stdout).toMatch(/csv-file = <filename>\n +Where the CSV managers write/);
    expect(stdout).toMatch(/quantity flightTime\(.*\n +How long a signal/);
    expect(stdout).toMatch(
      /Message classes of the model:\n {2}Frame\n\nEnums of the model:\n {2}Colour: Red=0, Green=1\n/,
    );
    expect(clockProject().run('-h', 'classes').stdout).toContain('Simple modules:\n    Clock (from the model)');
  });

  test('suggests a topic, and -v gives the version', () => {
    expect(outside('-h', 'unit')).toMatchObject({ status: 2, stderr: expect.stringContaining('"units"') });
    expect(outside('-v').stdout).toContain(`Simwright ${installedVersion()}`);
  });
});

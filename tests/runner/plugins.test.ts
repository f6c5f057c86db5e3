import { cpSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { projectRoot, simwright } from '../support/product.ts';
import { clockCode, clockNed, clockProject, examplesIn, project } from './support.ts';

const documented = (files, ini) => clockProject({ ...examplesIn('plug-ins.md'), ...files }, ini);
const plugin = (code) => ({ 'Plugin.ts': `import * as sim from 'simwright';\nexport ${code}` });
const scalar = (model, name) => Number(new RegExp(`\t${name} \t(.*)`).exec(model.result('sca'))[1]);
const elapsed = (stdout) => Number([...stdout.matchAll(/Elapsed: ([\d.]+)s/g)].at(-1)[1]);

describe('NED functions', () => {
  test('work in NED and ini files, with units, a context and the generators of the run', () => {
    const ned = `simple Clock { double step @unit(ms) = flightTime(600km, 0.5); double a; double b; }
      network Net { submodules: clock[2]: Clock; }`;
    const files = { 'Net.ned': ned, 'Clock.ts': clockCode() };
    const record = '**.param-record-as-scalar = true\n**.b = uniform(0, 1)';
    const [own, builtIn] = ['slotJitter(0.5)', 'index + uniform(0, 0.5)'].map((value) => {
      const model = documented(
        { ...files, 'Net.ned': ned.replace('clock[2]: Clock;', `clock[2]: Clock { a = ${value}; }`) },
        record,
      );
      expect(model.run()).toMatchObject({ status: 0, stderr: '' });
      return model.result('sca').match(/^scalar.*/gm);
    });
    expect(own).toEqual(builtIn);
    expect(own).toContain('scalar Net.clock[1] \tstep \t4');
    expect(documented({}, '**.step = dropUnit(flightTime(6e8m))').run().stdout).toContain('finished at 4');
  });

  test('report a bad call, a bad result and an error of their own where each is written', () => {
    const model = documented(
      plugin(`const wrong = sim.defineNedFunction('double wrong()', () => 'text');
        export const broken = sim.defineNedFunction('double broken()', () => { throw new Error('Broken'); });`),
    );
    const errorOf = (value) => model.run(`--**.step=${value}`).stderr;
    expect(errorOf('slotJitter()')).toMatch(/^<command line>.*does not take 0 arguments/);
    expect(errorOf('slotJiter(1)')).toMatch(/Did you mean "slotJitter"/);
    expect(errorOf('wrong()')).toMatch(/The result of wrong\(\)/);
    expect(errorOf('broken()')).toMatch(/^Plugin.ts:3:\d+: error: Broken \(in module Net.clock, while building/);
  });

  test('are not run by check or ned dump', () => {
    const code = `import { defineNedFunction } from 'simwright'; console.log('ran');
      export const two = defineNedFunction('double two()', () => 2);`;
    const { cwd, run } = clockProject({ 'two.ts': code }, '**.step = two()');
    expect(run().stdout).toMatch(/^ran\n[^]*finished at 4/);
    expect(simwright(['check', '.'], { cwd })).toMatchObject({
      status: 0,
      stdout: expect.not.stringContaining('ran\n'),
    });
    const dump = simwright(['ned', 'dump'], { cwd });
    expect(dump.stdout).not.toContain('ran\n');
    expect(dump.stderr).toMatch(/no function two/);
  });
});

describe("a model's own options", () => {
  const reader = `import { bootDelay } from './options.ts';
    ${clockCode("this.recordScalar('delay', this.getSimulation().getConfig().get(bootDelay, this));")}`;

  test('are read per object, with a default', () => {
    const model = documented({ 'Clock.ts': reader });
    expect(model.run('--**.other.boot-delay=1s').stderr).toBe('');
    expect(scalar(model, 'delay')).toBe(0);
    model.run('--Net.clock.boot-delay=250ms');
    expect(scalar(model, 'delay')).toBe(0.25);
  });

  test('are checked like built-in ones, and may resemble one', () => {
    const code = "const near = sim.defineOption('sim-time-limits', { type: 'int' });";
    const model = documented(plugin(code));
    expect(model.run('--sim-time-limits=3')).toMatchObject({ status: 0, stderr: '' });
    expect(model.run('--csv-fiel=a').stderr).toMatch(/error: There is no option csv-fiel. Did you mean "csv-file"/);
    expect(model.run('--**.boot-delay=2').stderr).toMatch(/error: .*A time needs a unit/);
    expect(model.run('--boot-delay=2s').stderr).toMatch(/error: .*needs a path/);
  });
});

describe('output managers', () => {
  test('take the place of the files, under the recording options', () => {
    const model = documented(
      {},
      'outputscalarmanager-class = "CsvScalars"\noutputvectormanager-class = PrintedVectors',
    );
    const { stdout } = model.run(
      '--vector-recording-intervals=1..2',
      '--**.ticks.scalar-recording=false',
      '--result-recording-modes=+stats',
    );
    expect(stdout.match(/^Net.*/gm)).toEqual(['Net.clock.tick:vector is 2 at 1', 'Net.clock.tick:vector is 3 at 2']);
    expect(model.read('General-0.csv')).toMatch(/^Net.clock,tick:count,5\n[^]*^Net.clock,tick:stats:mean,3$/m);
    expect(model.read('General-0.csv')).not.toContain('ticks');
    expect(model.results()).toEqual([]);
  });

  test('are started and ended with await, also when the model fails', () => {
    const model = clockProject({
      'Clock.ts': clockCode("this.recordScalar('x', 1); this.error('Jam');"),
      ...plugin(`class Slow extends sim.OutputScalarManager {
        async say(text) { await new Promise((done) => setTimeout(done, 20)); console.log(text); }
        startRun() { return this.say('open'); }
        recordScalar(path, name) { console.log(name); }
        async endRun() { await this.say('closed'); throw new Error('Lost'); }
      }`),
    });
    const { status, stdout, stderr } = model.run('--outputscalarmanager-class=Slow');
    expect(stdout).toMatch(/\nopen\nx\nclosed\n$/);
    expect(stderr).toMatch(/error: Jam.*\nPlugin.ts:6:\d+: error: Lost \(in the plug-in Slow\)\n$/);
    expect(status).toBe(1);
  });

  test('a name that is misspelt, or of the wrong kind, is an error at its line', () => {
    expect(documented({}, 'outputscalarmanager-class = CsvScalar').run().stderr).toMatch(
      /^omnetpp.ini:4:29: error: There is no class "CsvScalar".*Did you mean "CsvScalars"/,
    );
    expect(documented({}, 'scheduler-class = Clock').run().stderr).toMatch(/Clock must extend Scheduler/);
  });
});

describe('schedulers', () => {
  test('the real-time one holds events back, at its scale, and changes nothing else', () => {
    const model = clockProject({ 'omnetpp.ini': '[General]\nnetwork = Net\nsim-time-limit = 40s\n**.step = 10\n' });
    const [, fingerprint] = /calculated (\S+),/.exec(model.run('--fingerprint=0000-0000').stderr);
    const flags = ['--scheduler-class=cRealTimeScheduler', '--realtimescheduler-scaling=100'];
    const { status, stdout } = model.run(...flags, `--fingerprint=${fingerprint}`);
    expect(status).toBe(0);
    expect(elapsed(stdout)).toBeGreaterThanOrEqual(0.4);
    expect(elapsed(stdout)).toBeLessThan(40);
  });

  test('an external event arrives at the time of the wall clock, with no cause in the event log', () => {
    const model = documented({
      'Net.ned': 'simple Doorbell {} network Net { submodules: bell: Doorbell; }',
      // The scheduler's clock starts when it is first asked, which on a busy machine is long after initialize().
      'Doorbell.ts': examplesIn('plug-ins.md')['Doorbell.ts'].replace('setTimeout', 'this.scheduler.getWaitTime(); $&'),
    });
    const { stdout } = model.run(
      '--scheduler-class=RealTimeScheduler',
      '--record-eventlog=true',
      '--sim-time-limit=99s',
    );
    expect(stdout).toContain('No more events at event #2');
    expect(scalar(model, 'rang')).toBeGreaterThan(0.19);
    expect(model.result('elog')).toMatch(/^E # 1 t [\d.]+ m 2 ce -1 /m);
  });

  test('a wait for external events ends at the time limit', () => {
    const idle = plugin('class Idle extends sim.RealTimeScheduler { awaitsExternalEvents = true; }');
    const model = clockProject({ ...idle, 'Net.ned': 'network Net {}' });
    expect(model.run('--scheduler-class=Idle', '--sim-time-limit=0.1s').stdout).toContain('simulation time limit');
  });

  test("one of the model's sets the pace", () => {
    expect(elapsed(documented().run('--scheduler-class=Metronome').stdout)).toBeGreaterThanOrEqual(0.25);
  });

  test('the socket sample answers a client in real time, and stops on Ctrl-C', async () => {
    const model = project({});
    cpSync(join(projectRoot, 'resources/samples/socket'), model.cwd, { recursive: true });
    expect(simwright(['check', '.'], { cwd: model.cwd })).toMatchObject({ status: 0, stderr: '' });
    const run = model.start(['--line-port=0']);
    const [, port] = await run.printed(/port (\d+)/);
    const sent = performance.now();
    let replies = '';
    for await (const text of connect(Number(port), '127.0.0.1').setEncoding('utf8').end('hello\nwörld\n')) {
      if ((replies += text).split('\n').length > 2) break;
    }
    expect(performance.now() - sent).toBeGreaterThan(540);
    expect(replies.split('\n').sort()).toEqual([
      '',
      ...['HELLO', 'WÖRLD'].map((word) => expect.stringMatching(`^${word} \\(after 0\\.5[5-9]\\d s\\)$`)),
    ]);
    expect(model.run(`--line-port=${port}`).stderr).toMatch(/error: .*EADDRINUSE.*in the plug-in LineScheduler/);
    run.pressCtrlC();
    expect((await run.ended).status).toBe(0);
    expect(scalar(model, 'roundTrip:count')).toBe(2);
  });
});

describe('a configuration source', () => {
  test.each(['configuration-class', 'sectionbasedconfig-configreader-class'])('named by %s supplies a study', (key) => {
    const model = documented({}, `${key} = Sweep\nsweep-points = 4`);
    expect(model.run('-x', 'Doubling').stdout).toContain('Number of runs: 4');
    expect(model.run('-c', 'Doubling', '-r', '3')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('finished at 8'),
    });
  });

  test('may be async and give text, which beats the ini file but not the command line', () => {
    const model = clockProject(
      plugin(`class Remote extends sim.ConfigurationSource {
        async read(boot) { return boot.getText('description') ? 'sim-time-limit = 1' : 'sim-time-limit = 2s'; }
      }`),
      'configuration-class = Remote',
    );
    expect(model.run().stdout).toContain('finished at 2');
    expect(model.run('--sim-time-limit=3s').stdout).toContain('finished at 3');
    expect(model.run('--description=bad').stderr).toMatch(/^<Remote>:1:18: error: .*A time needs a unit/);
  });
});

describe('a user interface', () => {
  test('drives the run and gets its log, and the results are written', () => {
    const model = documented();
    expect(model.run('-u', 'Stepper').stdout).toBe(
      '> tick 1\nnow at 0\n> tick 2\nnow at 1\n> tick 3\nnow at 2\n> finished at 2\n',
    );
    expect(scalar(model, 'ticks')).toBe(3);
  });

  test('can answer for parameters and run to the end, and cannot hide a failure', () => {
    const ui = plugin(`class Quiet extends sim.UserInterface {
      askParameter(par) { return par.getName() === 'step' ? '2' : undefined; }
      async run(stop) { await this.simulation.runAsync(stop).catch(() => {}); }
    }`);
    const model = clockProject({ ...ui, 'Net.ned': clockNed.replace(' = default(1)', '') }, 'user-interface = Quiet');
    expect(model.run()).toMatchObject({ status: 0, stdout: '' });
    expect(scalar(model, 'ticks')).toBe(3);
    expect(model.run('--**.step=-1')).toMatchObject({ status: 1, stderr: expect.stringContaining('in the past') });
  });

  test('Tkenv in an ini file falls back on the console', () => {
    const model = clockProject({}, 'user-interface = Tkenv');
    expect(model.run()).toMatchObject({ status: 0, stderr: expect.stringMatching(/warning: Tkenv.*uses Cmdenv/) });
    expect(model.run('-u', 'Cmdenv').stderr).toBe('');
    expect(model.run('-u', 'Tkenv').status).toBe(2);
    expect(model.run('-u', 'Cmdnev').stderr).toMatch(/Did you mean "Cmdenv"/);
  });
});

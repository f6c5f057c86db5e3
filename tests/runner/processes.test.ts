import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { builtEntry } from '../../src-kernel/project/installation.ts';
import { clockCode, clockProject, systemNode } from './support.ts';

const endless = ['--sim-time-limit=0s', '--**.step=1e-6', '--vector-recording=false', '--cmdenv-status-frequency=50ms'];

/** A launcher passes on the signal that the terminal sends to both, and on a busy machine it does so late. */
async function pressWithEchoes(run) {
  const until = performance.now() + 60;
  run.pressCtrlC();
  while (performance.now() < until) {
    run.child.kill('SIGINT');
    await sleep(2);
  }
}

describe.each([
  ['this Node', process.execPath],
  ["the system's Node", systemNode],
])('under %s', (_, node) => {
  test('the launcher passes on output and the exit code', async () => {
    const model = clockProject();
    const run = model.start([], node);
    expect(await run.ended).toEqual({ status: 0, signal: null });
    expect(run.stdout).toContain('Reached the simulation time limit at event #6, t=4.');
    expect((await model.start(['--fingerprint=0000-0000'], node).ended).status).toBe(1);
  });

  test('Ctrl-C finishes the run, keeps its results and skips the later runs', async () => {
    const model = clockProject({}, 'repeat = 2');
    const run = model.start(endless, node);
    await run.printed(/(\*\* Event[^]*){6}/);
    await sleep(1000);
    await pressWithEchoes(run);
    expect(await run.ended).toEqual({ status: 0, signal: null });
    const [, next] = /Stopped on request at event #(\d+)/.exec(run.stdout);
    expect(model.results()).toEqual(['General-0.sca']);
    expect(model.result('sca')).toContain(`ticks \t${next - 1}\n`);
  });

  test('a second Ctrl-C ends an endless event, says where it was and keeps what was recorded', async () => {
    const stuck = "if (performance.now() > this.until) { console.log('stuck'); for (;;); }";
    const model = clockProject({ 'Clock.ts': clockCode(stuck, 'until = performance.now() + 300;') });
    const run = model.start(['--sim-time-limit=0s', '--**.step=1e-6', '--vector-recording-intervals=..1us'], node);
    await run.printed(/stuck/);
    await sleep(1000);
    run.pressCtrlC();
    await run.printed(/Press Ctrl-C again/);
    await pressWithEchoes(run);
    expect((await run.ended).status).toBe(1);
    expect(run.stderr).toMatch(/Clock.ts:\d+:\d+: error: Ended by a second Ctrl-C.*in module Net.clock at event #\d+/);
    expect(model.result('vec')).toMatch(/^0\t2\t0.000001\t2$/m);
  });

  test('Ctrl-C ends a model that is stuck from its first event', async () => {
    const run = clockProject({ 'Clock.ts': clockCode("console.log('stuck'); for (;;);") }).start([], node);
    await run.printed(/stuck/);
    run.pressCtrlC();
    expect((await run.ended).signal).toBe('SIGINT');
  });
});

test('SIGTERM finishes the run', async () => {
  const model = clockProject();
  const run = model.start(endless);
  await run.printed(/\*\* Event/);
  run.child.kill('SIGTERM');
  expect((await run.ended).status).toBe(0);
  expect(model.result('sca')).toMatch(/ticks/);
});

test('normal mode waits for a slow reader, and ends cleanly when the reader leaves', async () => {
  const model = clockProject();
  const run = model.start([...endless, '--cmdenv-express-mode=false']);
  await run.printed(/tick 1\n/);
  run.child.stdout.pause();
  await sleep(1000);
  const linesRead = run.stdout.split('\n').length;
  run.child.stdout.destroy();
  expect((await run.ended).status).toBe(0);
  // The pipe and the buffers on both sides hold a few thousand lines.
  expect(Number(/ticks \t(\d+)/.exec(model.result('sca'))[1])).toBeLessThan(linesRead / 2 + 20_000);
});

describe('the runner process', () => {
  function startRunner(model, options = {}) {
    const child = fork(builtEntry('runner'), { stdio: ['ignore', 'pipe', 'pipe', 'ipc'], execArgv: [] });
    onTestFinished(() => void child.kill('SIGKILL'));
    const request = { iniFiles: ['omnetpp.ini'], config: 'General', runNumber: 0, nedPath: [], libraries: [], options };
    child.send({ type: 'start', request: { ...request, workingDirectory: model.cwd } });
    const next = (type) => new Promise((resolve) => child.on('message', (said) => said.type === type && resolve(said)));
    return { child, next, exited: once(child, 'exit').then(([status]) => status) };
  }
  const forEver = { 'sim-time-limit': '1e6s', '**.step': '1e-6', 'vector-recording': 'false' };

  test('reports the outcome with the files that it read and wrote', async () => {
    const model = clockProject();
    const { next, exited } = startRunner(model);
    const inModel = (...names) => names.map((name) => join(model.cwd, name));
    expect((await next('ended')).outcome).toMatchObject({
      status: 'finished',
      progress: { events: 5, simTime: '4', fraction: 1 },
      inputFiles: inModel('omnetpp.ini', 'Net.ned', 'Clock.ts'),
      outputFiles: inModel('results/General-0.sca', 'results/General-0.vec', 'results/General-0.vci'),
    });
    expect(await exited).toBe(0);
  });

  test('reports a failure with its place', async () => {
    const { next, exited } = startRunner(clockProject({ 'Clock.ts': clockCode("this.error('Jam');") }));
    expect((await next('ended')).outcome).toMatchObject({ status: 'failed', diagnostics: [{ place: { line: 8 } }] });
    expect(await exited).toBe(1);
  });

  test('reports progress, and stops on request', async () => {
    const { child, next } = startRunner(clockProject(), forEver);
    expect((await next('progress')).progress.events).toBeGreaterThan(0);
    child.send({ type: 'stop' });
    expect((await next('ended')).outcome.status).toBe('stopped');
  });

  test('finishes its run when the parent goes', async () => {
    const model = clockProject();
    const { child, next, exited } = startRunner(model, forEver);
    await next('progress');
    child.disconnect();
    expect(await exited).toBe(0);
    expect(model.result('sca')).toMatch(/ticks/);
  });
});

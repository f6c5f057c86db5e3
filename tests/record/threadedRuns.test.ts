import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { clockCode, clockProject } from '../runner/support.ts';
import { launcher, simwright } from '../support/product.ts';

const ticks = (count) => `sim-time-limit = ${count}s\nrecord-eventlog = true\n`;

/** A project whose runs see that many cores. */
function onCores(cores, onTick, ini) {
  const model = clockProject({
    'Clock.ts': clockCode(onTick),
    'cores.cjs': `require('node:os').availableParallelism = () => ${cores};`,
    'omnetpp.ini': `[General]\nnetwork = Net\n${ini}`,
  });
  const env = { ...process.env, NODE_OPTIONS: `--require ${JSON.stringify(join(model.cwd, 'cores.cjs'))}` };
  return { ...model, options: { cwd: model.cwd, env, encoding: 'utf8' } };
}

/** Without the run's id, whose length also moves the offsets of keyframes. */
function comparable(log) {
  const start = log.indexOf('KF ');
  return log.slice(start).replace(/(?<=^KF p )\d+/gm, (offset) => offset - start);
}

test('an event log is the same with one core and with two', () => {
  const onTick = `const note = new Message(this.ticks % 5000 ? 'note ' + this.ticks : 'ü'.repeat(50000), this.ticks % 3);
    this.scheduleAfter(1, note); this.cancelAndDelete(note);`;
  const [alone, threaded] = [1, 2].map((cores) => {
    const model = onCores(cores, onTick, ticks(30_000));
    expect(simwright(['run'], model.options)).toMatchObject({ status: 0, stderr: '' });
    return model.result('elog');
  });
  expect(comparable(threaded) === comparable(alone)).toBe(true);
  expect(threaded).toContain('CM id 29999 tid 29999 eid 29999 etid 29999 c cMessage n "note 29999" k 2 pe -1\n');
  expect(threaded).toContain(` n ${'ü'.repeat(50000)} pe -1\n`);
  const keyframes = [...threaded.matchAll(/^KF p (\d+)/gm)].map(([, offset]) => Number(offset));
  const bytes = Buffer.from(threaded);
  expect(keyframes.map((offset) => bytes.toString('utf8', offset, offset + 3))).toEqual(Array(30).fill('KF '));
});

test('a run that fails keeps all that the thread had yet to write', () => {
  const model = onCores(2, "if (this.ticks === 60000) throw new Error('Broken');", ticks(1e6));
  expect(simwright(['run'], model.options).status).toBe(1);
  expect(model.result('elog').slice(-200)).toMatch(/- tick 60000\nSE e 1 .*Broken/);
  expect(model.result('vec').slice(-100)).toMatch(/\t59999\t60000\n$/);
});

test.skipIf(process.platform === 'win32')('a file that cannot grow fails the run, with one message', () => {
  const model = onCores(2, '', 'sim-time-limit = 9e6s\noutput-vectors-memory-limit = 1MiB\n');
  const run = spawnSync('sh', ['-c', 'ulimit -f 40000; exec "$0" "$1" run', process.execPath, launcher], model.options);
  expect(run.status).toBe(1);
  expect(run.stderr.match(/Cannot write.*/g)).toEqual([expect.stringMatching(/General-0.vec": file too large/)]);
  expect(model.results()).toEqual(['General-0.vec']);
});

test('a second Ctrl-C keeps what was recorded, also while the run waits for the thread', async () => {
  // So many digits make the thread much slower than the run.
  const flood = "if (performance.now() > this.until) { console.log('stuck'); for (;;) this.emit('tick', 0.1); }";
  const model = clockProject({ 'Clock.ts': clockCode(flood, 'until = performance.now() + 300;') });
  const run = model.start(['--sim-time-limit=0s', '--output-vector-precision=40']);
  await run.printed(/stuck/);
  await sleep(1000);
  run.pressCtrlC();
  await run.printed(/Press Ctrl-C again/);
  run.pressCtrlC();
  expect((await run.ended).status).toBe(1);
  expect(run.stderr).toMatch(/Ended by a second Ctrl-C/);
  expect(model.result('vci')).toMatch(new RegExp(`^file ${statSync(join(model.cwd, 'results/General-0.vec')).size} `));
});

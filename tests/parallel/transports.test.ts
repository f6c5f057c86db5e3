import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { launcher } from '../support/product.ts';
import { closedNetwork, pair, recorded, STATIONS, succeed } from './support.ts';

let sequential;

function expectSequentialResults(model, config) {
  if (!sequential) {
    succeed(model.run());
    sequential = recorded(model);
    expect(sequential.filter((line) => /cycle:vector TV( \S+){200}/.test(line))).toHaveLength(STATIONS);
    expect(sequential.filter((line) => /carried:last [1-9]/.test(line))).toHaveLength(STATIONS);
  }
  expect(recorded(model, config)).toEqual(sequential);
}

describe.each(['cLocalCommunications', 'cNamedPipeCommunications', 'cFileCommunications'])('over %s', (transport) => {
  const option = `--parsim-communications-class=${transport}`;

  test.each(['On2', 'On4'])('a closed queueing network records the sequential results %s', (config) => {
    const model = closedNetwork();
    succeed(model.run('-c', config, option));
    expectSequentialResults(model, config);
    if (existsSync(join(model.cwd, 'comm'))) expect(readdirSync(join(model.cwd, 'comm'))).toEqual([]);
  });

  test('partitions that are started by hand do too, and each notices when another is killed', async () => {
    const model = closedNetwork();
    const start = (...more) => [1, 0].map((index) => model.start(['-c', 'On2', `-p${index},2`, option, ...more]));
    for (const { ended } of start()) expect((await ended).status).toBe(0);
    expectSequentialResults(model, 'On2');

    const [victim, survivor] = start('--sim-time-limit=100d', '--cmdenv-status-frequency=0s');
    await survivor.printed(/Partition 0: \d+ events .* waited/);
    victim.child.kill('SIGKILL');
    expect((await survivor.ended).status).toBe(1);
    expect(survivor.stderr).toBe('error: Partition 1 ended before the run did. It may have been killed.\n');
  });
});

/** mpirun listens on every address whatever it is told, so it only ever starts in a network of its own. */
const isolation = [[], ['--map-root-user']]
  .map((user) => [...user, '--net', 'sh', '-c', 'ip link set lo up && exec "$@"', 'sh'])
  .find((args) => spawnSync('unshare', [...args, 'true']).status === 0);

function isolatedMpirun(args, cwd?) {
  return spawnSync('unshare', [...isolation, 'mpirun', ...args], { cwd, encoding: 'utf8' });
}

function mpirun(cwd, count, ...args) {
  const placing = ['--allow-run-as-root', '--oversubscribe', '--bind-to', 'none', '-np', `${count}`];
  const loopback = '--mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo'.split(' ');
  return isolatedMpirun([...placing, ...loopback, process.execPath, launcher, 'run', ...args], cwd);
}

const canRunMpi = isolation !== undefined && /Open MPI/.test(isolatedMpirun(['--version']).stdout);

describe.skipIf(!canRunMpi)('over MPI (needs Open MPI, and unshare and ip to give it a private network)', () => {
  test.each([2, 4])('a closed queueing network records the sequential results on %i', (count) => {
    const model = closedNetwork();
    const run = mpirun(model.cwd, count, '-c', `On${count}`, '--parsim-communications-class=cMPICommunications');
    expect(run.status, run.stderr).toBe(0);
    expectSequentialResults(model, `On${count}`);
  });

  test('it is the default under mpirun, for a series of runs, large messages and auto too', () => {
    const model = pair(
      `initialize() { this.send(Object.assign(new Message(), { load: new Uint8Array(3e6).fill(7) }), 'out'); }
       handleMessage({ load }) { this.recordScalar('sum', load.reduce((sum, byte) => sum + byte, 0)); }`,
      { ini: 'repeat = 2\n**.partition-id = auto' },
    );
    const run = mpirun(model.cwd, 2);
    expect(run.status, run.stderr).toBe(0);
    expect(recorded(model).map((line) => line.split(' ').at(-1))).toEqual(Array(4).fill('21000000'));
  });

  test.each([
    ["throw new Error('Dropped')", 'error: Dropped (in module Pair.b'],
    ["process.kill(process.pid, 'SIGKILL')", 'signal 9'],
  ])('all end after %s', (action, cause) => {
    const model = pair(
      `handleMessage(ball) { if (this.isName('b') && simTime() > 9) ${action}; this.send(ball, 'out'); }`,
    );
    const run = mpirun(model.cwd, 2);
    expect(run.status).not.toBe(0);
    expect(run.stdout + run.stderr).toContain(cause);
  });
});

test('without mpirun, a run that asks for MPI uses local sockets and says so', () => {
  const run = pair('', { ini: 'sim-time-limit = 5s\nparsim-communications-class = "cMPICommunications"' }).run();
  expect(run.status).toBe(0);
  expect(run.stderr.match(/These use local sockets/g)).toHaveLength(1);
});

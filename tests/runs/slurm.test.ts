// These need the private cluster of `.ci/slurm`: two CPUs, arrays of three tasks at most, and no accounting.
// Each needs the whole cluster, so they are all in this file.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { afterEach, describe, expect, test } from 'vitest';
import { openRuns } from '../e2e/runsPanel.ts';
import { eventually, referenceResults, reported, studyIn } from './study.ts';

const SLURM_CONF = process.env.SIMWRIGHT_TEST_SLURM_CONF;
const slurm = (command, ...args) =>
  execFileSync(command, args, { env: { ...process.env, SLURM_CONF }, encoding: 'utf8' });
const tasks = (...args) =>
  slurm('squeue', '--noheader', '--array', ...args)
    .split('\n')
    .filter(Boolean);
const clusterStudy = () => studyIn(undefined, { SLURM_CONF });
const onSlurm = ['-c', 'Study', '--on', 'slurm', '--poll', '0.4s'];

describe.skipIf(!SLURM_CONF)('on a real Slurm (start it with .ci/slurm, and set SIMWRIGHT_TEST_SLURM_CONF)', () => {
  afterEach(async () => {
    slurm('scancel', '--me');
    await eventually(() => tasks('--me')).toEqual([]);
  });

  test('a batch is split into arrays, gets its settings, and gives the same results', async () => {
    const study = clusterStudy();
    const settings = ['--partition', 'urgent', '--account', 'split', '--task-time', '7', '--task-memory', '300M'];
    const before = tasks('--states=all', '--format=%F');
    expect(await study.batch(...onSlurm, ...settings)).toMatchObject({ status: 0, stderr: '' });
    expect(study.results()).toEqual(await referenceResults());
    const submitted = tasks('--states=all', '--format=%F %K %P %a %l %m').filter(
      (line) => !before.includes(line.split(' ')[0]),
    );
    expect(submitted.map((line) => line.replace(/^\d+ /, '')).sort()).toEqual(
      [0, 0, 1, 2].map((task) => `${task} urgent split 7:00 300M`),
    );
    expect(readdirSync(study.path('.simwright/runs/slurm'))).toEqual([]);
  });

  test('-j limits the whole batch, not each of its arrays', async () => {
    const study = clusterStudy();
    for (const run of [0, 2]) study.trouble(run, 'wait');
    await study.batch(...onSlurm, '-j', '1', '--detach');
    for (const run of [0, 2]) {
      await study.troubled(run);
      await eventually(() => tasks('--format=%r')).toContain('Dependency');
      expect([tasks('--states=running').length, existsSync(study.path('results/Study-3.sca'))]).toEqual([1, false]);
      study.trouble(run);
    }
    expect((await study.batch('--attach')).status).toBe(0);
    expect(Object.keys(study.results())).toHaveLength(8);
  });

  test('running until precise goes on when a client attaches, to the answer of a local batch', async () => {
    const [local, study] = [studyIn(), clusterStudy()];
    const goal = ['-r', '0', '--precise', 'thrown:mean', '--half-width', '1%', '--min-replications', '2'];
    const answer = ({ stdout }) => /^Study .* cap reached .*/m.exec(stdout)[0];
    const expected = await local.batch('-c', 'Study', ...goal, '--max-replications', '5');
    await study.batch(...onSlurm, ...goal, '--max-replications', '5', '-j', '2', '--detach');
    await eventually(tasks).toEqual([]);
    expect(answer(await study.batch('--attach'))).toBe(answer(expected));
    expect(study.results()).toEqual(local.results());
  });

  test('a client that was killed reattaches, and submits nothing twice', async () => {
    const study = clusterStudy();
    study.trouble(1, 'wait');
    const first = study.start([...onSlurm, '--runs-per-task', '4']);
    const pid = await study.troubled(1);
    first.child.kill('SIGKILL');
    await first.ended;
    expect((await study.batch('-c', 'Study')).stderr).toContain('Study #1 was left to Slurm.');

    const second = study.start(['--attach']);
    await eventually(() => second.printed.stdout).toContain('Doing 3 runs on Slurm; 1 up to date.');
    expect(tasks()).toHaveLength(1);
    study.trouble(1);
    const { status, stdout } = await second.ended;
    expect([status, reported(stdout, 'finished')]).toEqual([0, [1, 2, 3]]);
    expect(study.read('results/Study-1.sca')).toContain(`attr processid ${pid}\n`);
    expect(Object.keys(study.results())).toHaveLength(8);
  });

  test('a detached batch is cancelled, and resumes to the same results', async () => {
    const study = clusterStudy();
    for (const run of [0, 1]) study.trouble(run, 'wait');
    expect(await study.batch(...onSlurm, '--detach')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('Slurm goes on.'),
    });
    await Promise.all([study.troubled(0), study.troubled(1)]);
    expect(await study.batch('--cancel')).toMatchObject({ status: 0, stdout: 'Cancelled what was left of Study.\n' });
    expect([tasks(), study.results()]).toEqual([[], {}]);
    await eventually(study.processes).toEqual([]);

    for (const run of [0, 1]) study.trouble(run);
    expect((await study.batch(...onSlurm, '--runs-per-task', '2')).status).toBe(0);
    expect(study.results()).toEqual(await referenceResults());
  });

  test('pre-empted and lost tasks are reported, and can be retried', async () => {
    const study = clusterStudy();
    for (const run of [0, 1]) study.trouble(run, 'wait');
    const { ended, printed } = study.start([...onSlurm, '-r', '0,1']);
    const [pid] = await Promise.all([study.troubled(0), study.troubled(1)]);
    process.kill(Number(execFileSync('ps', ['-o', 'ppid=', '-p', `${pid}`])), 'SIGKILL');
    await eventually(() => printed.stderr).toMatch(/#0 .* failed: Its Slurm task ended as FAILED/);
    slurm('sbatch', '--partition=urgent', '--cpus-per-task=2', '--output=/dev/null', '--wrap=true');
    expect((await ended).stderr).toMatch(/#1 .* failed: Slurm pre-empted its task\./);

    for (const run of [0, 1]) study.trouble(run);
    expect(reported((await study.batch(...onSlurm, '--failed')).stdout, 'finished')).toEqual([0, 1]);
  });

  test('attaching after the end tells how the runs went', async () => {
    const study = clusterStudy();
    study.trouble(1, 'throw');
    await study.batch(...onSlurm, '-r', '0,1', '--detach');
    await eventually(tasks).toEqual([]);
    const { status, stdout, stderr } = await study.batch('--attach');
    expect([status, stdout, reported(stderr, 'failed: .*fell off')]).toEqual([
      1,
      '2 runs: 1 finished (1 up to date), 1 failed.\n',
      [1],
    ]);
    expect((await study.batch('--attach')).stdout).toBe('No runs are left on Slurm.\n');
  });

  test('a batch on Slurm goes on while the IDE is closed, and is attached to again', async () => {
    const study = studyIn();
    const launch = {
      name: 'cluster',
      configs: ['Study'],
      runs: '0..2',
      on: 'slurm',
      jobs: 1,
      slurm: { pollSeconds: 0.4 },
    };
    writeFileSync(study.path('simwright.launch.json'), JSON.stringify({ version: 1, launches: [launch] }));
    study.trouble(0, 'wait');
    const first = await openRuns(study.folder, { env: { SLURM_CONF }, expectedErrors: /WebSocket/ });
    await first.button('Run on Slurm').click();
    await first.shows('running, queued, queued');
    await first.button('Pause the queue').click();
    await eventually(() => tasks('--format=%r')).toContain('JobHeldUser');
    await first.stop();

    const second = await openRuns(study.folder, { env: { SLURM_CONF } });
    await second.button('Attach').click();
    await second.shows('running, queued, queued');
    await second.rows.first().click({ button: 'right' });
    await second.page.getByRole('menuitem', { name: 'Stop This Run' }).click();
    await second.shows('stopped, finished, finished');
    await eventually(tasks).toEqual([]);
  });

  test("what sbatch refuses fails with Slurm's own words", async () => {
    const { status, stderr } = await clusterStudy().batch(...onSlurm, '-r', '0', '--partition', 'absent');
    expect([status, stderr]).toEqual([1, expect.stringMatching(/could not be submitted: .*invalid partition/)]);
  });
});

test('without Slurm, --on slurm says so', async () => {
  const { status, stderr } = await studyIn(undefined, { PATH: '' }).batch(...onSlurm);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^error: scontrol was not found\./)]);
});

import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { canMount, eventually, onSmallDisk, referenceResults, reported, studyIn } from './study.ts';

const hasProc = process.platform === 'linux';
const resumes = async (study, runs) => {
  const { status, stdout } = await study.batch('-c', 'Study');
  expect([status, reported(stdout, 'finished')]).toEqual([0, runs]);
  expect(study.results()).toEqual(await referenceResults());
};

test('a failed run says why in one line, the rest go on, and --failed retries it', async () => {
  const study = studyIn();
  ['throw', 'crash', 'exit'].forEach((kind, run) => study.trouble(run, kind));
  const { status, stdout, stderr } = await study.start(['-c', 'Study', '-j', '1'], { prefix: 'ulimit -c 0' }).ended;
  expect(stderr.trim().split('\n').sort()).toEqual([
    expect.stringMatching(/^Dice\.ts:22:\d+: error: Study #0 .* failed: .*The die fell off the table/),
    'error: Study #1 ($sides=4, $repetition=1) failed: It was killed by SIGABRT.',
    expect.stringMatching(/^error: Study #2 .* failed: It exited with code 1 before .*Dice\.ts:24:/),
  ]);
  expect([status, reported(stdout, 'finished')]).toEqual([1, [3]]);
  expect(Object.keys(study.results())).toEqual(['Study-3.sca', 'Study-3.vec']);

  for (const run of [0, 1, 2]) study.trouble(run);
  expect(reported((await study.batch('-c', 'Study,Other', '--failed')).stdout, 'finished')).toEqual([0, 1, 2]);
  expect(study.results()).toEqual(await referenceResults());
});

test('a finished run is never replaced by a failed one', async () => {
  const study = studyIn();
  await study.batch('-c', 'Other', '--record-eventlog=true');
  const files = () => ['sca', 'vec', 'elog'].map((extension) => study.read(`results/Other-0.${extension}`));
  const before = files();
  study.trouble(0, 'throw');
  expect((await study.batch('-c', 'Other', '--force')).status).toBe(1);
  expect(files()).toEqual(before);
  expect((await study.batch('-c', 'Other')).stdout).toContain('1 up to date');
});

test('runs are held to their limits of time and memory', async () => {
  const [slow, large] = [studyIn(), studyIn()];
  slow.trouble(0, 'hang');
  large.trouble(0, 'hog');
  const [late, full] = await Promise.all([
    slow.batch('-c', 'Other', '--time-limit', '1s'),
    large.batch('-c', 'Other', '--memory-limit', '300MiB'),
  ]);
  expect(late.stderr).toContain('failed: It ran past its time limit of 1.0s.');
  expect(full.stderr).toContain('failed: It ran out of memory: its limit is 300 MiB.');
});

test('a run that is killed is done again', async () => {
  const study = studyIn();
  study.trouble(1, 'hang');
  const { ended } = study.start(['-c', 'Study']);
  process.kill(await study.troubled(1), 'SIGKILL');
  expect((await ended).stderr).toMatch(/#1 .* failed: It was killed by SIGKILL/);
  if (hasProc) await eventually(study.processes).toEqual([]);
  study.trouble(1);
  await resumes(study, [1]);
});

describe.each(['SIGKILL', 'SIGINT'])('a batch that gets %s', (signal) => {
  test('leaves no process, and resumes', async () => {
    const study = studyIn();
    study.trouble(2, signal === 'SIGKILL' ? 'hang' : 'wait');
    const { child, printed, ended } = study.start(['-c', 'Study', '-j', '1']);
    await study.troubled(2);
    await eventually(() => reported(printed.stdout, 'finished')).toEqual([0, 1]);
    expect((await study.batch('-c', 'Study', '-r', '3')).stderr).toContain(
      `Another batch has Study #3: process ${child.pid}`,
    );
    child.kill(signal);
    await ended;
    if (hasProc) await eventually(study.processes).toEqual([]);
    expect(Object.keys(study.results())).toEqual(['Study-0.sca', 'Study-0.vec', 'Study-1.sca', 'Study-1.vec']);
    study.trouble(2);
    await resumes(study, [2, 3]);
  });
});

const oldNode = '/usr/bin/node';
const hasOldNode = existsSync(oldNode) && /^v20\./.test(spawnSync(oldNode, ['--version'], { encoding: 'utf8' }).stdout);

test.runIf(hasProc && hasOldNode)('killing the launcher on Node 20 ends the batch that it handed over to', async () => {
  const study = studyIn();
  study.trouble(0, 'hang');
  const { child } = study.start(['-c', 'Other'], { node: oldNode });
  await study.troubled(0);
  child.kill('SIGKILL');
  await eventually(study.processes).toEqual([]);
});

test('a write that fails costs only its run', async () => {
  const [study, clean] = [studyIn(), studyIn()];
  const args = ['-c', 'Study', '--*.die.throws=${20, 9000 ! sides}'];
  await clean.batch(...args);
  const { stdout, stderr } = await study.start(args, { prefix: 'ulimit -f 128' }).ended;
  expect([reported(stdout, 'finished'), reported(stderr, 'failed: A file grew past the size limit')]).toEqual([
    [0, 1],
    [2, 3],
  ]);
  expect(Object.keys(study.results())).toHaveLength(4);
  expect(reported((await study.batch(...args)).stdout, 'finished')).toEqual([2, 3]);
  expect(study.results()).toEqual(clean.results());
});

test.runIf(canMount)('a full disk is named as such', async () => {
  const study = studyIn();
  mkdirSync(study.path('results'));
  const prefix = onSmallDisk('64k');
  const { stderr } = await study.start(['-c', 'Other', '--*.die.throws=9000'], { prefix }).ended;
  expect(stderr).toContain('Other #0 ($repetition=0) failed: The disk is full.');
});

test('runs do not mix two versions of an ini file or of the code', async () => {
  const study = studyIn();
  study.trouble(0, 'wait');
  const { ended } = study.start(['-c', 'Study', '-j', '1', '-r', '0,2']);
  await study.troubled(0);
  study.edit('omnetpp.ini', '4,6', '4,8');
  study.edit('Dice.ts', 'table', 'floor');
  study.trouble(0);
  const { stdout, stderr } = await ended;
  expect([reported(stdout, 'finished'), reported(stderr, 'failed: The ini file changed')]).toEqual([[0], [2]]);
  expect((await study.batch('-c', 'Study', '-r', '0', '--dry-run')).stdout).toContain('Code changed: Dice.ts.');
});

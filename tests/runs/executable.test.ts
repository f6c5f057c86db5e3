import { chmodSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../support/product.ts';
import { executables, kitProject, withoutExecutables } from './kitStudy.ts';
import { canMount, eventually, onSmallDisk, reported, studyFiles, studyIn } from './study.ts';

test.each([
  ['echo hello', 'did not answer -v. Is it an OMNeT++ simulation?'],
  ['echo "error while loading shared libraries: libINET.so" >&2; exit 127', 'libINET.so'],
  ['echo "Version: 6.1.0"; echo "Number of runs: 5"', 'it has 5 runs, where the table has 4'],
  ["echo 'Version: 4.6'; echo 'Number of runs: 4'; echo 'Run 1: $sides=6, $repetition=0'", 'its run 1 is $sides=6'],
])('an executable that does %s is refused, and a plan does not run it', async (script, message) => {
  const study = studyIn(folderWith({ ...studyFiles, model: `#!/bin/sh\ntouch ran\n${script}\n` }));
  chmodSync(study.path('model'), 0o755);
  expect((await study.batch('-c', 'Study', '--executable', 'model', '--dry-run')).status).toBe(0);
  expect(existsSync(study.path('ran'))).toBe(false);
  expect(await study.batch('-c', 'Study', '--executable', 'model')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(message),
  });
});

if (executables.length === 0) test.skip(withoutExecutables, () => {});

describe.each(executables)('with %s', (executable) => {
  const args = ['-c', 'Study', '-n', '.;../kit', '--executable', executable];
  const kitStudy = () => studyIn(join(kitProject(), 'study'));

  test('a study runs once, keeps its provenance, and is out of date when NED changes', async () => {
    const study = kitStudy();
    expect(await study.batch(...args)).toMatchObject({ status: 0, stderr: '' });
    const [first] = Object.keys(study.results());
    const { omnetppVersion, fingerprint, inputs } = JSON.parse(
      (await study.batch('--provenance', `results/${first}`)).stdout,
    );
    expect(first).toBe(omnetppVersion.startsWith('4') ? 'Study-0.sca' : 'Study-gap=1-#0.sca');
    expect([fingerprint, Object.keys(inputs)]).toEqual([
      expect.stringMatching(/^\w{4}-\w{4}/),
      expect.arrayContaining([executable]),
    ]);
    expect((await study.batch(...args)).stdout).toBe('4 runs: 4 finished (4 up to date).\n');
    writeFileSync(study.path('Twin.ned'), 'simple Sink {}');
    expect((await study.batch(...args, '--dry-run')).stdout).toContain('NED changed: Twin.ned is new.');
    study.edit('../kit/Kit.ned', /$/, '\n');
    expect((await study.batch(...args, '--dry-run')).stdout).toContain('NED changed: Kit.ned.');
  });

  test('its errors are read, and leave the finished results alone', async () => {
    const study = kitStudy();
    await study.batch(...args, '-r', '0');
    const before = study.results();
    study.edit('omnetpp.ini', 'exponential(0.5s)', 'uniform(-1s, 9s)');
    expect((await study.batch(...args, '-r', '0', '--sim-time-limit=9000s')).stderr).toMatch(
      /^error: Study #0 .* failed: Error.*past.*\n$/,
    );
    expect(study.results()).toEqual(before);
  });

  test.runIf(canMount)('a full disk is noticed, which OMNeT++ itself may not do', async () => {
    const study = kitStudy();
    mkdirSync(study.path('results'));
    const { stderr } = await study.start([...args, '-r', '0'], { prefix: onSmallDisk('8k') }).ended;
    expect(reported(stderr, 'failed: The disk is full')).toEqual([0]);
  });

  test.runIf(process.platform === 'linux')('it does not outlive a batch that is killed', async () => {
    const study = kitStudy();
    const { child, printed } = study.start([
      ...args,
      '-j',
      '2',
      '--sim-time-limit=9000000s',
      '--**.vector-recording=false',
      '--repeat=50',
    ]);
    await eventually(() => printed.stdout.includes('Doing') && study.processes().length).toBe(4);
    child.kill('SIGKILL');
    await expect.poll(study.processes, { timeout: 3000 }).toEqual([]);
  });
});

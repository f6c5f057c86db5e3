import { expect, test } from 'vitest';
import { eventually, reported, studyIn } from './study.ts';

const goal = ['-c', 'Study', '--precise', 'thrown:mean', '--confidence', '90%', '--min-replications', '3'];
const points = (output) =>
  [...output.matchAll(/^Study +(\$sides=\d) +(\d+) +(precise|cap reached) +(\S+) +(\S+) ± (\S+)/gm)].map((found) =>
    found.slice(1),
  );

/** Student's t at 90%, by degrees of freedom, from a printed table. */
const critical = [
  NaN,
  6.314,
  2.92,
  2.353,
  2.132,
  2.015,
  1.943,
  1.895,
  1.86,
  1.833,
  1.812,
  1.796,
  1.782,
  1.771,
  1.761,
  1.753,
];

test('each point gets replications until it is precise, the same on any number of cores and under any cap', async () => {
  const [one, many] = [studyIn(), studyIn()];
  const capped = await many.batch(...goal, '--half-width', '11%', '-j', '3', '--max-replications', '3');
  expect([capped.status, points(capped.stdout).map((point) => point[2])]).toEqual([
    1,
    expect.arrayContaining(['cap reached']),
  ]);
  const [single, parallel] = [
    await one.batch(...goal, '--half-width', '11%', '-j', '1'),
    await many.batch(...goal, '--half-width', '11%', '-j', '3'),
  ];
  expect([single.status, points(single.stdout).length]).toEqual([0, 2]);
  expect(parallel.stdout).toContain('(6 up to date)');
  expect(points(parallel.stdout)).toEqual(points(single.stdout));
  expect(many.results()).toEqual(one.results());

  const files = Object.entries(one.results()).flatMap(([name, text]) => (name.endsWith('.sca') ? text : []));
  expect(new Set(files.map((text) => /^attr seedset (\d+)/m.exec(text)[1])).size).toBe(files.length);
  for (const [point, count, state, scalar, mean, halfWidth] of points(single.stdout)) {
    const values = files
      .filter((text) => text.includes(point))
      .map((text) => Number(/thrown:mean\s+(\S+)/.exec(text)[1]));
    const average = values.reduce((sum, value) => sum + value) / values.length;
    const variance = values.reduce((sum, value) => sum + (value - average) ** 2, 0) / (values.length - 1);
    expect([Number(count), state, scalar]).toEqual([values.length, 'precise', 'Dice.die.thrown:mean']);
    expect(Number(mean)).toBeCloseTo(average, 4);
    expect(Number(halfWidth)).toBeCloseTo(critical[values.length - 1] * Math.sqrt(variance / values.length), 2);
    expect(halfWidth / mean).toBeLessThanOrEqual(0.11);
  }
  expect((await one.batch('-c', 'Study')).stdout).toBe('4 runs: 4 finished (4 up to date).\n');
});

test('a batch that is killed in a later round resumes to the same replications', async () => {
  const [whole, cut] = [studyIn(), studyIn()];
  const args = [...goal, '--half-width', '6%', '--max-replications', '8', '-r', '$sides == 4', '-j', '1'];
  const expected = await whole.batch(...args);
  cut.trouble(4, 'wait');
  const first = cut.start(args);
  await cut.troubled(4);
  await eventually(() => reported(first.printed.stdout, 'finished')).toEqual([0, 1, 2, 3]);
  first.child.kill('SIGKILL');
  await eventually(cut.processes).toEqual([]);
  cut.trouble(4);
  const { stdout } = await cut.batch(...args);
  expect([stdout, points(stdout)]).toEqual([expect.stringContaining('(4 up to date)'), points(expected.stdout)]);
  expect(cut.results()).toEqual(whole.results());
});

test('a point is not judged without a replication that failed', async () => {
  const study = studyIn();
  study.trouble(1, 'throw');
  const { status, stdout } = await study.batch(...goal, '--half-width', '90%');
  expect(status).toBe(1);
  expect(stdout).toMatch(/\$sides=4 +0 +blocked +Replication 1 did not finish\./);
  expect(stdout).toMatch(/\$sides=6 +3 +precise/);
});

test('a misspelt scalar and seeds that never change are reported', async () => {
  const study = studyIn();
  const misspelt = await study.batch('-c', 'Other', '--precise', '**.thrown:maen', '--min-replications', '2');
  expect(misspelt.stdout).toContain('No scalar matches "**.thrown:maen". Did you mean "thrown:mean"?');
  expect((await study.batch(...goal, '--seed-set=3')).stderr).toContain('All replications would have the same seeds.');
});

test('fixed seeds are refused in any configuration, unless some generator still varies', async () => {
  const study = studyIn();
  study.edit('omnetpp.ini', '[Config Other]', '[Config Other]\nseed-0-mt = 42');
  const plan = (...flags) => study.batch('-c', 'Study,Other', '--precise', 'thrown:mean', '--dry-run', ...flags);
  expect((await plan()).stderr).toContain('the same seeds. Let seed-0-mt depend on');
  expect(await plan('--num-rngs=2')).toMatchObject({ status: 0, stderr: '' });
});

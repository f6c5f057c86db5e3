import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, projectRoot, simwright } from '../support/product.ts';
import { difference, readers } from './recordedRuns.ts';

const cases = join(projectRoot, 'tests/conformance/cases');
const kit = join(projectRoot, 'tests/conformance/kit');
const runs = JSON.parse(readFileSync(join(cases, 'expected/runs.json'), 'utf8'));

test.each(runs)('$config #$run matches OMNeT++ 4.6', ({ config, run, fingerprint, lastEvent, endTime }) => {
  const output = folderWith();
  const args = ['-l', kit, '-c', config, '-r', `${run}`, `--fingerprint=${fingerprint}`, `--result-dir=${output}`];
  const { status, stdout, stderr } = simwright(['run', ...args], { cwd: cases });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(stdout).toContain(`Fingerprint successfully verified: ${fingerprint}`);
  expect(stdout).toContain(`event #${lastEvent}, t=${endTime}.`);
  for (const [extension, read] of Object.entries(readers)) {
    const name = `${config}-${run}.${extension}`;
    const expected = join(cases, 'expected', name);
    expect(existsSync(join(output, name)), name).toBe(existsSync(expected));
    if (existsSync(expected)) expect(difference(read(expected), read(join(output, name))), name).toBeUndefined();
  }
});

// Recorded from the C++ twins.
test.each([
  ['Stack', 'dcfa-109e'],
  ['Timers', 'd278-5ab7'],
])('the speed case %s matches OMNeT++ 4.6', (config, fingerprint) => {
  const args = ['-f', 'bench.ini', '-c', config, '--sim-time-limit=3s', `--result-dir=${folderWith()}`];
  const { stdout, stderr } = simwright(['run', ...args, `--fingerprint=${fingerprint}`], {
    cwd: join(projectRoot, 'tests/bench/models'),
  });
  expect(stderr).toBe('');
  expect(stdout).toContain(`Fingerprint successfully verified: ${fingerprint}`);
});

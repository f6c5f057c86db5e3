// Usage: node tests/bench/doc.mjs PROJECT [REPEATS]. Times `simwright doc` on a project, such as INET 4.5. Needs a build.
import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { root } from '../../build/paths.mjs';
import { machine, measure, median } from './measure.mjs';

const TARGET_SECONDS = 60;

const [project, repeats = 3] = process.argv.slice(2);
if (!project) {
  console.error('Usage: node tests/bench/doc.mjs PROJECT [REPEATS]');
  process.exit(2);
}

const scratch = mkdtempSync(join(tmpdir(), 'simwright-bench-'));
try {
  const runs = [];
  for (let run = 0; run < Number(repeats); run++) {
    const args = [join(root, 'build/simwright.mjs'), 'doc', resolve(project), '-o', join(scratch, `${run}`)];
    runs.push(await measure(process.execPath, args, { stdio: ['ignore', 'pipe', 'ignore'] }));
  }
  const site = join(scratch, '0');
  const megabytes = readdirSync(site).reduce((sum, name) => sum + statSync(join(site, name)).size, 0) / 1e6;
  const middle = (key) => median(runs.map((run) => run[key]));
  console.log(`${machine}; median of ${runs.length}`);
  console.log(`${runs[0].output.split(':')[0]}, ${megabytes.toFixed(0)} MB`);
  console.log(
    `${middle('seconds').toFixed(1)} s (target ${TARGET_SECONDS} s), ${middle('processorSeconds').toFixed(1)} s of processor time, ${middle('memory').toFixed(0)} MB of memory`,
  );
  if (middle('seconds') > TARGET_SECONDS) process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

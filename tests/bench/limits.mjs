// Usage: node tests/bench/limits.mjs
// Times the refusal of input beyond each limit, as a whole process. The goal is one second.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { beyondLimits } from '../fuzz/limitCases.mjs';

const launcher = fileURLToPath(new URL('../../build/simwright.mjs', import.meta.url));
const printCpu = `data:text/javascript,process.on('exit',()=>{const{user,system}=process.cpuUsage();console.log('\\n'+(user+system))})`;

console.log('    wall   processor');
for (const { name, files, command, says } of beyondLimits) {
  const cwd = mkdtempSync(join(tmpdir(), 'simwright-'));
  for (const [path, text] of Object.entries(files)) writeFileSync(join(cwd, path), text);
  const start = performance.now();
  const args = ['--import', printCpu, launcher, ...command.split(' ')];
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8', timeout: 30_000 });
  const times = [performance.now() - start, Number(stdout.trim().split('\n').at(-1)) / 1000];
  rmSync(cwd, { recursive: true });
  if (!says.test(stderr)) process.exitCode = 1;
  const fault = says.test(stderr) ? '' : `: not refused as expected. ${stderr.slice(0, 300)}`;
  console.log(`${times.map((ms) => `${ms.toFixed(0)} ms`.padStart(8)).join('    ')}  ${name}${fault}`);
}

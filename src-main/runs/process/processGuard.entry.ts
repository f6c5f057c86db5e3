// Reads lines of `+pid`, `-pid` and `"folder"`. Its input ends when the batch does, however that ends. It then kills
// the processes that are left, and removes the folders.
import { rmSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { killGroup } from './killGroup.ts';

const groups = new Set<number>();
const folders: string[] = [];
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => {});

createInterface({ input: process.stdin })
  .on('line', (line) => {
    if (line[0] === '"') folders.push(JSON.parse(line) as string);
    else groups[line[0] === '+' ? 'add' : 'delete'](Number(line.slice(1)));
  })
  .on('close', () => {
    for (const pid of groups) killGroup(pid, 'SIGKILL');
    for (const folder of folders) rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  });

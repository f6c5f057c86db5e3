// Reads `+pid` and `-pid` lines. Its input ends when the batch does, however that ends; it then kills what is left.
import { createInterface } from 'node:readline';
import { killGroup } from './killGroup.ts';

const groups = new Set<number>();
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => {});

createInterface({ input: process.stdin })
  .on('line', (line) => groups[line[0] === '+' ? 'add' : 'delete'](Number(line.slice(1))))
  .on('close', () => groups.forEach((pid) => killGroup(pid, 'SIGKILL')));

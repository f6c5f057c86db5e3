// `simwright run`, built apart from the other commands. Sharing code with them would cut it into dozens of files to load.
import { startScript } from '../../src-kernel/project/cachedScript.ts';
import { main as run } from './commands/run.ts';
import { execute } from './execute.ts';
import { needsPartitionCode } from './partitionFlags.ts';

export function main(ranThrough: () => void): void {
  const args = process.argv.slice(3);
  if (needsPartitionCode(args)) startScript('runPartition');
  else void execute(() => run(args, ranThrough));
}

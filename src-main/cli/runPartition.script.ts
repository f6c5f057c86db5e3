// `simwright run` with the code of a partition, which other runs are spared.
import { describeSplit } from '../../src-kernel/parallel/auto/pilot.ts';
import { joinRun } from '../../src-kernel/parallel/join.ts';
import { main as run } from './commands/run.ts';
import { execute } from './execute.ts';

export function main(ranThrough: () => void): void {
  void execute(() => run(process.argv.slice(3), ranThrough, { joinRun, describeSplit }));
}

// `simwright run`, built apart from the other commands. Sharing code with them would cut it into dozens of files to load.
import { main as run } from './commands/run.ts';
import { execute } from './execute.ts';

export function main(ranThrough: () => void): void {
  void execute(() => run(process.argv.slice(3), ranThrough));
}

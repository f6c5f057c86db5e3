// `simwright run`, built apart from the other commands. Sharing code with them would cut it into dozens of files to load.
import { main } from './commands/run.ts';
import { execute } from './execute.ts';

await execute(() => main(process.argv.slice(3)));

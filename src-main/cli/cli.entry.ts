import { statSync } from 'node:fs';
import { join } from 'node:path';
import { nearest } from '../../src-kernel/lang/nearest.ts';
import { installationRoot, installedVersion } from '../../src-kernel/project/installation.ts';
import { ExitCode, UsageError } from './command.ts';
import { commands } from './commands.ts';
import { execute } from './execute.ts';

function usage(): string {
  const rows = Object.entries(commands).map(([name, { summary }]) => `  ${name.padEnd(10)}${summary}`);
  return [
    'Usage: simwright [COMMAND] [OPTIONS]',
    '',
    ...rows,
    '',
    'Add --help to a command for its options.',
    `The manual is in ${join(installationRoot, 'docs')}. Begin with tutorial.md.`,
  ].join('\n');
}

async function dispatch(args: string[]): Promise<number> {
  const [first = 'ide', ...rest] = args;
  if (['--help', '-h', 'help', '--version'].includes(first)) {
    console.log(first === '--version' ? installedVersion() : usage());
    return ExitCode.done;
  }
  if (Object.hasOwn(commands, first)) return (await commands[first].load()).main(rest);
  if (first.startsWith('-') || statSync(first, { throwIfNoEntry: false }))
    return (await commands.ide.load()).main(args);
  const guess = nearest(first, Object.keys(commands));
  throw new UsageError(`"${first}" is neither a command nor a folder.${guess ? ` Did you mean "${guess}"?` : ''}`);
}

await execute(() => dispatch(process.argv.slice(2)));

import { statSync } from 'node:fs';
import { InputError } from '../../src-kernel/lang/diagnostic.ts';
import { nearest } from '../../src-kernel/lang/nearest.ts';
import { installedVersion } from '../../src-kernel/project/installation.ts';
import { ExitCode, UsageError } from './command.ts';
import { commands } from './commands.ts';
import { printDiagnostics } from './report.ts';

function usage(): string {
  const rows = Object.entries(commands).map(([name, { summary }]) => `  ${name.padEnd(10)}${summary}`);
  return ['Usage: simwright [COMMAND] [OPTIONS]', '', ...rows, '', 'Add --help to a command for its options.'].join(
    '\n',
  );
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

function explain(error: unknown): number {
  if (error instanceof InputError) {
    printDiagnostics(error.diagnostics);
    return ExitCode.badInput;
  }
  const isSystemError = error instanceof Error && 'syscall' in error;
  if (!isSystemError && !(error instanceof UsageError)) throw error;
  console.error(`error: ${error.message}`);
  return isSystemError ? ExitCode.badInput : ExitCode.wrongUsage;
}

// A reader such as `head` may leave early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

process.exitCode = await dispatch(process.argv.slice(2)).catch(explain);

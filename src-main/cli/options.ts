import { Command, CommanderError } from 'commander';
import { ExitCode } from './command.ts';

/** A commander program that leaves exiting to `runProgram`. */
export function createProgram(name: string): Command {
  return new Command(`simwright ${name}`).exitOverride();
}

/** Parses the arguments and runs the matching action. Commander has printed any usage error itself. */
export async function runProgram(program: Command, args: string[]): Promise<number> {
  try {
    await program.parseAsync(args, { from: 'user' });
    return Number(process.exitCode ?? ExitCode.done);
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    return error.exitCode === 0 ? ExitCode.done : ExitCode.wrongUsage;
  }
}

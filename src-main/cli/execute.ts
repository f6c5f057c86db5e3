import { InputError } from '../../src-kernel/lang/diagnostic.ts';
import { ExitCode, UsageError } from './command.ts';
import { printDiagnostics } from './report.ts';

/** Does a command as the whole job of this process, and turns its faults into messages and an exit code. */
export async function execute(command: () => Promise<number>): Promise<void> {
  // A reader such as `head` may leave early, which is no fault.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
    process.exit();
  });
  process.exitCode = await command().catch(explain);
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

export { UsageError } from '../runs/usageError.ts';

export const ExitCode = { done: 0, badInput: 1, wrongUsage: 2 } as const;

/** A subcommand's module. It takes the words after its name and gives the exit code. */
export interface CommandModule {
  main(args: string[]): Promise<number> | number;
}

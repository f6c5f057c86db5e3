import { splitPathList } from '../../../src-kernel/lang/ini/paths.ts';
import { Checker } from '../../check/checker.ts';
import { ExitCode } from '../command.ts';
import { createProgram, runProgram } from '../options.ts';
import { printDiagnostics } from '../report.ts';

export function main(args: string[]): Promise<number> {
  const program = createProgram('check')
    .description('Reports the faults in NED, ini and msg files. Warnings alone do not fail the check.')
    .argument('[paths...]', 'files, or folders to search', ['.'])
    .option('-n <path>', 'NED folders, separated by ; or :', (list, earlier: string[] = []) => [
      ...earlier,
      ...splitPathList(list),
    ])
    .action((paths: string[], { n: nedPath }: { n?: string[] }) => {
      const { diagnostics, files } = new Checker({ root: process.cwd(), nedPath }).check(paths);
      const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
      printDiagnostics(diagnostics);
      console.log(
        `Checked ${counted(files.length, 'file')}: ${counted(errors, 'error')}, ${counted(diagnostics.length - errors, 'warning')}.`,
      );
      process.exitCode = errors > 0 ? ExitCode.badInput : ExitCode.done;
    });
  return runProgram(program, args);
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

import { isError } from '../../../src-kernel/lang/diagnostic.ts';
import { splitPathList } from '../../../src-kernel/lang/ini/paths.ts';
import { plainCountOf } from '../../../src-kernel/lang/plural.ts';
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
      const errors = diagnostics.filter(isError).length;
      printDiagnostics(diagnostics);
      console.log(
        `Checked ${plainCountOf(files.length, 'file')}: ${plainCountOf(errors, 'error')}, ${plainCountOf(diagnostics.length - errors, 'warning')}.`,
      );
      process.exitCode = errors > 0 ? ExitCode.badInput : ExitCode.done;
    });
  return runProgram(program, args);
}

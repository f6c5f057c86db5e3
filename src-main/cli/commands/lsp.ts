import { splitPathList } from '../../../src-kernel/lang/ini/paths.ts';
import { serveLanguages } from '../../language/lsp/server.ts';
import { createProgram, runProgram } from '../options.ts';

export function main(args: string[]): Promise<number> {
  const program = createProgram('lsp')
    .description('Speaks the Language Server Protocol on standard input and output, for NED, ini and msg files.')
    .option('-n <path>', 'NED folders, separated by ; or :', splitPathList)
    .option('--stdio', 'use standard input and output, as it does anyway')
    .option('--clientProcessId <id>', 'end when this process does')
    // The connection ends the process when the editor says so or goes away.
    .action(({ n: nedPath }: { n?: string[] }) => new Promise<void>(() => serveLanguages(nedPath)));
  return runProgram(program, args);
}

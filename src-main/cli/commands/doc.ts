import { dirname, join, resolve } from 'node:path';
import { Option } from 'commander';
import { splitPathList } from '../../../src-kernel/lang/ini/paths.ts';
import { countOf } from '../../../src-kernel/lang/plural.ts';
import { kindOf } from '../../../src-kernel/project/folders.ts';
import type { LinkStyle } from '../../doc/commentMarkup.ts';
import { readClassPages } from '../../doc/doxygen.ts';
import { generateDocs } from '../../doc/generate.ts';
import { isWithin } from '../../workspace/confinement.ts';
import { ExitCode, UsageError } from '../command.ts';
import { createProgram, runProgram } from '../options.ts';
import { printDiagnostics, showPath } from '../report.ts';

interface Flags {
  output?: string;
  n?: string[];
  title?: string;
  links?: LinkStyle;
  doxygen?: string;
  strict?: boolean;
}

export function main(args: string[]): Promise<number> {
  const program = createProgram('doc')
    .description('Writes a searchable site from the comments in NED and msg files. It needs no server.')
    .argument('[paths...]', 'files, or folders to search', ['.'])
    .option('-o, --output <folder>', 'where the site goes (default: doc/neddoc in the project)')
    .option('-n <path>', 'NED folders, separated by ; or :', splitPathList)
    .option('--title <text>', "the site's name (default: that of the project's folder)")
    .addOption(
      new Option('--links <style>', 'how comments name types (default: tilde, if any comment uses it)').choices([
        'automatic',
        'tilde',
      ]),
    )
    .option('--doxygen <tagfile=address>', "link C++ classes to Doxygen's pages, as in tags.xml=../doxy")
    .option('--strict', 'fail on warnings too, such as a link to an unknown type')
    .action((paths: string[], flags: Flags) => {
      const targets = paths.map((path) => resolve(path));
      const root = projectFolderOf(targets[0]);
      const output = resolve(flags.output ?? join(root, 'doc/neddoc'));
      const { title, links } = flags;
      const nedPath = flags.n?.map((folder) => resolve(folder));
      const classPages = flags.doxygen === undefined ? undefined : classPagesOf(flags.doxygen);
      const { types, pages, diagnostics } = generateDocs({ root, targets, nedPath, output, title, links, classPages });
      printDiagnostics(diagnostics);
      console.log(
        `Documented ${countOf(types, 'type')} on ${countOf(pages, 'page')}: ${showPath(join(output, 'index.html'))}`,
      );
      const isAtFault = diagnostics.some(({ severity }) => flags.strict || severity === 'error');
      process.exitCode = isAtFault ? ExitCode.badInput : ExitCode.done;
    });
  return runProgram(program, args);
}

/** The working directory for what lies in it, unless the target is a whole OMNeT++ project. */
function projectFolderOf(target: string): string {
  const isProject = ['.nedfolders', '.project'].some((name) => kindOf(join(target, name)));
  if (!isProject && isWithin(process.cwd(), target)) return process.cwd();
  return kindOf(target) === 'folder' ? target : dirname(target);
}

function classPagesOf(flag: string): Map<string, string> {
  const [, tagFile, address] = /^(.+?)=(.+)$/.exec(flag) ?? [];
  if (!tagFile)
    throw new UsageError('--doxygen takes a tag file and the address of its pages, as in tags.xml=../doxy.');
  return readClassPages(resolve(tagFile), address);
}

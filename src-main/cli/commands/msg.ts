import { resolve } from 'node:path';
import { errorAt, isError } from '../../../src-kernel/lang/diagnostic.ts';
import { splitPathList } from '../../../src-kernel/lang/ini/paths.ts';
import { compileMsg } from '../../../src-kernel/lang/msg/compile/compileMsg.ts';
import { Checker } from '../../check/checker.ts';
import { msgProjectOf } from '../../check/checkMsgFiles.ts';
import { Findings } from '../../check/findings.ts';
import { kindOf } from '../../../src-kernel/project/folders.ts';
import { findSources } from '../../check/findSources.ts';
import { ExitCode } from '../command.ts';
import { writeGenerated } from '../generatedFiles.ts';
import { createProgram, runProgram } from '../options.ts';
import { printDiagnostics, showPath } from '../report.ts';

export function main(args: string[]): Promise<number> {
  const program = createProgram('msg')
    .description('Writes X.msg.ts beside each X.msg, for plain Node programs and unit tests. Runs do not need it.')
    .argument('[paths...]', '.msg files, or folders to search', ['.'])
    .option('-n <path>', 'folders to search for imported files, separated by ; or :', splitPathList)
    .action((targets: string[], { n: nedPath }: { n?: string[] }) => {
      const diagnostics = compileAll(targets, nedPath).sorted();
      printDiagnostics(diagnostics);
      process.exitCode = diagnostics.some(isError) ? ExitCode.badInput : ExitCode.done;
    });
  return runProgram(program, args);
}

function compileAll(targets: readonly string[], nedPath: string[] | undefined): Findings {
  const findings = new Findings();
  const paths = new Set(targets.flatMap((target) => msgFilesAt(resolve(target), findings)));
  const survey = new Checker({ root: process.cwd(), nedPath }).survey(new Map());
  for (const path of paths) survey.addFile(path);
  for (const path of paths) {
    findings.attempt(() => {
      survey.sources.readMsg(path);
      const unit = msgProjectOf(path, survey).unit(path);
      // Its code imports that of the files that it builds on.
      for (const other of unit.visible) paths.add(other.path);
      const { code, diagnostics } = compileMsg(unit);
      findings.add(diagnostics);
      if (diagnostics.every(({ severity }) => severity !== 'error')) writeGenerated(`${path}.ts`, code);
    });
  }
  return findings;
}

function msgFilesAt(path: string, findings: Findings): string[] {
  const kind = kindOf(path);
  const files = kind === 'folder' ? findSources(path, /\.msg$/) : kind && path.endsWith('.msg') ? [path] : [];
  const fault = kind === 'folder' ? 'holds no .msg file' : kind ? 'is not a .msg file' : 'does not exist';
  if (files.length === 0) findings.add([errorAt(undefined, `${showPath(path)} ${fault}.`)]);
  return files;
}

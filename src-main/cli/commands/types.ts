import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { projectDeclarations } from '../../../src-kernel/lang/declarations.ts';
import { errorAt, InputError } from '../../../src-kernel/lang/diagnostic.ts';
import { splitPathList } from '../../../src-kernel/lang/ini/paths.ts';
import { installationRoot } from '../../../src-kernel/project/installation.ts';
import { readSource } from '../../../src-kernel/project/readSource.ts';
import { neededUnits } from '../../../src-kernel/project/standardLibrary.ts';
import { Checker } from '../../check/checker.ts';
import { Findings, quietly } from '../../check/findings.ts';
import { kindOf } from '../../../src-kernel/project/folders.ts';
import { findSources } from '../../check/findSources.ts';
import { upFrom } from '../../../src-kernel/project/folders.ts';
import { isWithin } from '../../workspace/confinement.ts';
import { ExitCode } from '../command.ts';
import { writeGenerated } from '../generatedFiles.ts';
import { createProgram, runProgram } from '../options.ts';
import { printDiagnostics } from '../report.ts';

export function main(args: string[]): Promise<number> {
  const program = createProgram('types')
    .description('Writes the TypeScript declarations of NED and .msg files, and a tsconfig.json if there is none.')
    .argument('[folder]', 'the project', '.')
    .option('-n <path>', 'further NED folders, separated by ; or :', splitPathList, [])
    .action((folder: string, { n: nedPath }: { n: string[] }) => {
      const findings = new Findings();
      findings.attempt(() =>
        writeTypes(
          resolve(folder),
          nedPath.map((each) => resolve(each)),
          findings,
        ),
      );
      printDiagnostics(findings.sorted());
      process.exitCode = findings.sorted().length > 0 ? ExitCode.badInput : ExitCode.done;
    });
  return runProgram(program, args);
}

function writeTypes(root: string, nedPath: readonly string[], findings: Findings): void {
  const missing = [root, ...nedPath].find((folder) => kindOf(folder) !== 'folder');
  if (missing) throw new InputError(errorAt(undefined, `${missing} is not a folder.`));
  const survey = new Checker({ root }).survey(new Map());
  const own = findSources(root, /\.(?:ned|ini)$/);
  survey.addFolder(root, own);
  // The types here may extend those of other projects.
  const used = own.filter((path) => path.endsWith('.ned')).flatMap((path) => survey.projectOfNed(path).folders);
  const paths = [
    ...new Set([...new Set([root, ...nedPath, ...used])].flatMap((folder) => findSources(folder, /\.(?:ned|msg|ts)$/))),
  ];
  const readAll = <File>(suffix: string, read: (path: string) => File | undefined): File[] =>
    paths.filter((path) => path.endsWith(suffix)).flatMap((path) => findings.attempt(() => read(path)) ?? []);
  const ned = readAll('.ned', survey.sources.readNed);
  const msg = readAll('.msg', survey.sources.readMsg);
  findings.add([...ned, ...msg].flatMap(({ diagnostics }) => diagnostics));
  // Declarations of half a file would replace good ones.
  if (findings.sorted().length > 0) return;
  const code = readAll('.ts', (path) => quietly(() => readSource(path)));
  const library = neededUnits(ned, survey.sources.readNed).map(({ file }) => file);
  for (const [path, text] of projectDeclarations({ root, ned: [...ned, ...library], msg, code })) {
    // A neighbouring project that was only found, and not named, is left as it is.
    if ([root, ...nedPath].some((folder) => isWithin(folder, path))) findings.attempt(() => writeGenerated(path, text));
  }
  if (!existsSync(join(root, 'tsconfig.json'))) writeGenerated(join(root, 'tsconfig.json'), tsconfigFor(root));
}

function tsconfigFor(root: string): string {
  const isInstalled = upFrom(root).some((folder) => existsSync(join(folder, 'node_modules/simwright')));
  const compilerOptions = {
    target: 'ES2023',
    lib: ['ES2023'],
    module: 'ESNext',
    moduleResolution: 'bundler',
    allowImportingTsExtensions: true,
    useDefineForClassFields: false,
    strict: true,
    skipLibCheck: true,
    noEmit: true,
    paths: isInstalled ? undefined : { simwright: [join(installationRoot, 'out/types/index.d.ts')] },
  };
  return `${JSON.stringify({ compilerOptions }, undefined, 2)}\n`;
}

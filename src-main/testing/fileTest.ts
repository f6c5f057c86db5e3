// Carries out a `.test` file.
import { writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError, placeOf } from '../../src-kernel/lang/diagnostic.ts';
import { parseNed } from '../../src-kernel/lang/ned/parse.ts';
import { kindOf, listFolder, upFrom } from '../../src-kernel/project/folders.ts';
import { givenFolders } from '../../src-kernel/project/loadModel.ts';
import { NedFolders } from '../../src-kernel/project/nedFolders.ts';
import { readSource } from '../../src-kernel/project/readSource.ts';
import { findExecutable } from '../runs/executable.ts';
import { modelArguments } from '../runs/process/cmdenvRun.ts';
import { wayFrom } from '../runs/record/store.ts';
import { criteriaOf, failedAt } from './criteria.ts';
import { Extraction } from './extraction.ts';
import { type Completion, simwrightCommand, type TestProcesses } from './processes.ts';
import { statisticsOf } from './statistics.ts';
import { brokenTest, simulatorFor, type TestCase, type TestSettings, type Verdict } from './testCase.ts';
import { bodyText, entryError, TestFile } from './testFile.ts';
import { splitWords } from './words.ts';

/** How far above a test its model is looked for, as from `tests/unit`. */
const LEVELS_TO_MODEL = 2;

export function fileTest(path: string, settings: TestSettings): TestCase {
  const info = {
    id: path,
    kind: 'unit',
    name: wayFrom(settings.project.root, path),
    place: { file: path, line: 1, column: 1 },
  } as const;
  try {
    const test = new TestFile(readSource(path));
    return {
      ...info,
      kind: test.all('mean', 'distribution').length > 0 ? 'statistical' : 'unit',
      description: bodyText(test.one('description')?.body ?? []).trim() || undefined,
      run: (processes, print) => new Attempt(test, settings, processes, print).perform(),
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return brokenTest(info, error);
  }
}

/** The NED path of the model that a test in this folder is about. */
function modelFoldersAround(folder: string): readonly string[] {
  const finder = new NedFolders((path) => parseNed(readSource(path)));
  if (finder.isInProject(folder)) return finder.pathFor(folder, { given: [] }).folders;
  const holdsNed = (each: string): boolean => listFolder(each).some(({ name }) => name.endsWith('.ned'));
  for (const above of upFrom(folder).slice(0, 1 + LEVELS_TO_MODEL)) {
    const found = [above, join(above, 'src')].find(holdsNed);
    if (found) return finder.pathFor(found, { given: [] }).folders;
    if (kindOf(join(above, '.git'))) break;
  }
  return [];
}

class Attempt {
  private readonly extraction: Extraction;
  private readonly variables: Record<string, string>;

  constructor(
    private readonly test: TestFile,
    private readonly settings: TestSettings,
    private readonly processes: TestProcesses,
    private readonly print: (text: string) => void,
  ) {
    this.extraction = new Extraction(test);
    this.variables = Object.fromEntries(
      test.all('env').map(({ value }) => /^([^\s=]+)\s*=\s*(.*)/.exec(value)!.slice(1)),
    );
  }

  async perform(): Promise<Verdict> {
    const { test, extraction } = this;
    const [criteria, statistics, command] = [criteriaOf(test), statisticsOf(test), this.command()];
    extraction.write();
    await this.runCommands('prerun-command');
    const completion = await this.execute(command, 'test');
    if (!completion.hasStarted) return { state: 'unresolved', reason: completion.fault };
    const declared = /^#UNRESOLVED(?::(.*))?$/m.exec(completion.stdout);
    if (declared) return { state: 'unresolved', reason: declared[1]?.trim() || 'The test says that it is unresolved.' };
    const wrongEnd = this.checkEnding(completion);
    if (wrongEnd) return wrongEnd;
    await this.runCommands('postrun-command');
    for (const criterion of criteria) {
      const failure = criterion(completion, extraction.folder);
      if (failure) return failure;
    }
    return statistics(extraction.folder);
  }

  private command(): string[] {
    const { test, extraction, settings } = this;
    const [program, extra] = (['testprog', 'extraargs'] as const).map((name) => {
      const entry = test.one(name);
      return entry ? splitWords(entry.value, entry.location, this.variables) : [];
    });
    if (program.length > 0)
      return [...(program[0] === 'simwright' ? simwrightCommand : program.slice(0, 1)), ...program.slice(1), ...extra];

    const home = dirname(test.source.path);
    const simulator = simulatorFor(home, settings);
    const given = givenFolders(simulator.nedPath).map((folder) => resolve(home, folder));
    const nedPath = ['.', ...(given.length > 0 ? given : modelFoldersAround(home))];
    const named = simulator.libraries.map((path) => (/[\\/]/.test(path) ? resolve(home, path) : path));
    const common = {
      workingDirectory: extraction.folder,
      iniFiles: extraction.iniFiles,
      nedPath,
      options: settings.options ?? {},
    };
    if (simulator.executable) {
      const body = test.one('activity') ?? test.one('module');
      if (body)
        throw entryError(body, `%${body.name} runs on Simwright's kernel, and the project's runs use an executable.`);
      return [
        findExecutable(simulator.executable, home),
        '-u',
        'Cmdenv',
        ...extra,
        ...modelArguments({ ...common, libraries: named }),
      ];
    }
    // Once any code is named, only what is named is loaded.
    const libraries = (named.length > 0 || extra.includes('-l')) && extraction.hasOwnCode ? [...named, '.'] : named;
    return [...simwrightCommand, 'run', ...extra, ...modelArguments({ ...common, libraries })];
  }

  /** Its output is kept in `name.out` and `name.err`, where later commands and checks can read it. */
  private async execute(command: readonly string[] | string, name: string): Promise<Completion> {
    const { folder } = this.extraction;
    const completion = await this.processes.execute(command, folder, this.variables);
    writeFileSync(join(folder, `${name}.out`), completion.stdout);
    writeFileSync(join(folder, `${name}.err`), completion.stderr);
    this.print(completion.stdout + completion.stderr);
    return completion;
  }

  private async runCommands(name: 'prerun-command' | 'postrun-command'): Promise<void> {
    for (const [index, entry] of this.test.all(name).entries()) {
      const line = entry.value.replace(/^simwright(?= )/, () => simwrightCommand.map((word) => `"${word}"`).join(' '));
      const { exitCode, fault } = await this.execute(line, `${name}(${index + 1})`);
      if (exitCode !== 0) throw entryError(entry, `The command failed. ${fault ?? `It exited with code ${exitCode}.`}`);
    }
  }

  private checkEnding({ exitCode, fault, stderr }: Completion): Verdict | undefined {
    if (exitCode === undefined) return { state: 'failed', reason: fault };
    const expected = this.test.one('exitcode');
    const codes = expected?.value.split(/[\s,]+/).map(Number) ?? [0];
    if (codes.includes(exitCode) || this.test.one('ignore-exitcode')?.value === '1') return undefined;
    if (expected) return failedAt(expected, `It exited with code ${exitCode}, not ${codes.join(' or ')}.`);
    const error = this.extraction.firstError(stderr);
    const body = this.test.one('activity') ?? this.test.one('module');
    const isCpp = body && /^\s*#include\b|\b(EV|ev|cout)\s*<<|\bDefine_Module\b/m.test(this.test.source.text);
    if (isCpp)
      return {
        state: 'unresolved',
        reason: `%${body.name} holds C++. Simwright's tests are in TypeScript.`,
        place: placeOf(body.location),
      };
    return { state: 'failed', reason: error?.message ?? `It exited with code ${exitCode}.`, place: error?.place };
  }
}

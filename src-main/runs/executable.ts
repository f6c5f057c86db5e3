// Questions to the user's own OMNeT++ simulation.
import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, relative, resolve } from 'node:path';
import { refusal } from '../../src-kernel/lang/diagnostic.ts';
import { formatVariables } from '../contract/runsStatus.ts';
import { isModern, type Setup } from './job.ts';
import { CmdenvOutput } from './process/cmdenvOutput.ts';
import { modelArguments, onLines, spawnCmdenv } from './process/cmdenvRun.ts';
import { Guard } from './process/guard.ts';
import type { Planner } from './planner.ts';

const ANSWER_TIME_LIMIT_SECONDS = 120;

/** Looks in the working directory, and for a bare name on the PATH too. */
export function findExecutable(name: string, folder: string): string {
  const folders = /[/\\]/.test(name) ? [folder] : [folder, ...(process.env.PATH ?? '').split(delimiter)];
  const names = process.platform === 'win32' ? [`${name}.exe`, name] : [name];
  const found = folders
    .flatMap((place) => names.map((candidate) => resolve(place, candidate)))
    .find((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
  if (!found) throw refusal(`The executable "${name}" was not found. Has it been built?`);
  try {
    accessSync(found, constants.X_OK);
  } catch {
    throw refusal(`"${found}" is not an executable file.`);
  }
  return found;
}

async function ask({ launch, simulator }: Setup, question: readonly string[], answer: RegExp): Promise<string> {
  const { folder, options } = launch;
  const iniFiles = launch.iniFiles.map((file) => relative(folder, file));
  const model = modelArguments({ ...simulator, workingDirectory: folder, iniFiles, options });
  const guard = new Guard();
  const simulation = spawnCmdenv(guard, simulator.executable!, folder, [...model, ...question]);
  const output = new CmdenvOutput();
  let text = '';
  simulation.watch({ timeLimitSeconds: ANSWER_TIME_LIMIT_SECONDS });
  for (const stream of [simulation.child.stdout, simulation.child.stderr]) {
    onLines(stream, (lines) => (text += `${lines.filter((line) => output.read(line)).join('\n')}\n`));
  }
  await simulation.closed;
  await guard.close();
  if (answer.test(text) && !output.firstError) return text;
  const isSilent = simulation.child.exitCode === 0;
  const cause = output.firstError ?? (isSilent ? 'Is it an OMNeT++ simulation?' : simulation.ending(undefined).reason);
  throw refusal(`${simulator.executable} did not answer ${question.join(' ')}. ${cause}`);
}

export async function askVersion(setup: Setup): Promise<string> {
  const banner = /^Version: (\d[\w.-]*)/m;
  return banner.exec(await ask(setup, ['-v'], banner))![1];
}

/** The executable has the last word on what a run number means, so it must list the runs that the table shows. */
export async function confirmRuns(setup: Setup, planner: Planner, config: string): Promise<void> {
  const question = isModern(setup.omnetppVersion!) ? ['-c', config, '-q', 'runs'] : ['-x', config, '-g'];
  const countLine = /^Number of runs: (\d+)/m;
  const answer = await ask(setup, question, countLine);
  const [theirs, ours] = [Number(countLine.exec(answer)![1]), planner.study(config).runCount];
  const disagreement = (detail: string): Error => refusal(`The executable reads ${config} differently: ${detail}.`);
  if (theirs !== ours) throw disagreement(`it has ${theirs} runs, where the table has ${ours}`);

  for (const [, number, description] of answer.matchAll(/^Run (\d+): (.*)$/gm)) {
    const variables = planner.variables({ config, runNumber: Number(number) });
    // Only plain numbers are compared, since versions spell other values differently.
    for (const [, name, value] of description.matchAll(/(?:^|, )(\$[a-z_]\w*)=(-?[\d.]+)(?=, \$|$)/gi)) {
      if (!(Math.abs(Number(variables[name]) - Number(value)) > 1e-5 * Math.abs(Number(value)))) continue;
      throw disagreement(`its run ${number} is ${description}, where the table has ${formatVariables(variables)}`);
    }
  }
}

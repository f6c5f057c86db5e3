import { dirname } from 'node:path';
import { InputError, placeOf } from '../../src-kernel/lang/diagnostic.ts';
import type { Launch } from '../contract/runsLaunch.ts';
import { listConfigs } from '../runs/planner.ts';
import type { RunEnding } from '../runs/process/run.ts';
import { wayFrom } from '../runs/record/store.ts';
import { chosenRuns } from '../runs/selection.ts';
import { launchOf, type ModelRun, plannerOf, runModel } from './modelRun.ts';
import { brokenTest, simulatorFor, type TestCase, type TestSettings, type Verdict } from './testCase.ts';

export interface SmokeTest extends TestCase {
  /** Missing if the configuration cannot be read. */
  readonly model?: ModelRun;
}

/** The launch, for a short while. A model that waits for the clock or the network uses no processor time. */
export function shortened(launch: Launch): Launch {
  const limits = { 'cpu-time-limit': '2s', ...(!launch.simulator?.executable && { 'real-time-limit': '10s' }) };
  return { ...launch, options: { ...limits, ...launch.options } };
}

export function verdictOn({ status, reason, place }: RunEnding): Verdict {
  return { state: status === 'finished' ? 'passed' : 'failed', reason, place };
}

/** One for each configuration of the ini file that names a network and is not abstract. */
export function smokeTests(file: string, settings: TestSettings): SmokeTest[] {
  const { project, options = {}, runs = '0', configs } = settings;
  const [folder, fileName] = [dirname(file), wayFrom(project.root, file)];
  const start = { file, line: 1, column: 1 };
  const orBroken = (name: string, make: () => SmokeTest[]): SmokeTest[] => {
    try {
      return make();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return [brokenTest({ id: name, kind: 'smoke', name, place: start }, error)];
    }
  };
  return orBroken(fileName, () => {
    const base = launchOf({ folder, iniFiles: [file], options, runs, simulator: simulatorFor(folder, settings) });
    const planner = plannerOf(base, settings);
    const wanted = listConfigs([file]).filter(({ name }) => !configs?.length || configs.includes(name));
    return wanted.flatMap(({ name: config, description }) =>
      orBroken(`${fileName} -c ${config}`, () => {
        const launch = { ...base, configs: [config] };
        const chosen = chosenRuns(planner, launch);
        const configuration = chosen.length > 0 ? planner.configuration(chosen[0]) : undefined;
        if (!configuration?.option('network')) return [];
        const first = configuration.entries.find(({ location }) => location?.source.path === file)?.location;
        return chosen.map(({ runNumber }): SmokeTest => {
          const name = `${fileName} -c ${config} -r ${runNumber}`;
          return {
            ...{ id: name, kind: 'smoke', name, description, place: first ? placeOf(first) : start },
            model: { launch, runNumber },
            run: async (processes, print) =>
              verdictOn(await runModel({ launch: shortened(launch), runNumber }, settings, processes, print)),
          };
        });
      }),
    );
  });
}

import { refusal } from '../../../src-kernel/lang/diagnostic.ts';
import { formatVariables } from '../../contract/runsStatus.ts';
import type { RunName } from '../job.ts';
import type { Planner } from '../planner.ts';

interface Numbering {
  /** Run numbers by point, and then by repetition. */
  readonly runs: Map<string, number[]>;
  readonly runCount: number;
  readonly repeat: number;
  readonly setsSeeds: boolean;
}

/**
 * Names any replication of a point. Those that the ini file has are its ordinary runs. A later one is the last
 * repetition of the study with `repeat` raised just enough, so it is the same run whatever the cap.
 */
export class Replications {
  private readonly numberings = new Map<string, Numbering>();

  constructor(private readonly planner: Planner) {}

  of(config: string, point: string, repetition: number): RunName {
    const ordinary = this.numbering(config, 0);
    const isAdded = repetition >= ordinary.repeat;
    const runNumber = (isAdded ? this.numbering(config, repetition + 1) : ordinary).runs.get(point)?.[repetition];
    if (runNumber === undefined) throw refusal(`The constraint of ${config} leaves out repetition ${repetition}.`);
    if (!isAdded) return { config, runNumber };

    const options: Record<string, string> = { repeat: `${repetition + 1}` };
    // The default seed set is the run number, which another point's run has too. These go on from the last ordinary run.
    if (!ordinary.setsSeeds) {
      const rank = [...ordinary.runs.keys()].indexOf(point);
      options['seed-set'] = `${ordinary.runCount + (repetition - ordinary.repeat) * ordinary.runs.size + rank}`;
    }
    return { config, runNumber, options };
  }

  /** With a `repeat` of 0, the ini file's own. */
  private numbering(config: string, repeat: number): Numbering {
    const known = this.numberings.get(`${config} ${repeat}`);
    if (known) return known;
    const options = repeat > 0 ? { repeat: `${repeat}` } : undefined;
    const study = this.planner.study(config, options);
    const runs = new Map<string, number[]>();
    let highest = 0;
    for (let runNumber = 0; runNumber < study.runCount; runNumber++) {
      if (study.run(runNumber).repetition < repeat - 1) continue;
      const { $repetition, ...variables } = this.planner.variables({ config, runNumber, options });
      const point = formatVariables(variables);
      if (!runs.has(point)) runs.set(point, []);
      runs.get(point)![Number($repetition)] ??= runNumber;
      highest = Math.max(highest, Number($repetition));
    }
    const setsSeeds = Boolean(study.configuration(0).option('seed-set')?.value);
    const numbering = { runs, runCount: study.runCount, repeat: highest + 1, setsSeeds };
    this.numberings.set(`${config} ${repeat}`, numbering);
    return numbering;
  }
}

import { refusal } from '../../src-kernel/lang/diagnostic.ts';
import { asBoolean, compileFormula, type FormulaValue, literalOf } from '../../src-kernel/lang/ini/formula.ts';
import { ValueError } from '../../src-kernel/lang/ini/optionValues.ts';
import { parseRunRanges, selectRuns } from '../../src-kernel/lang/ini/runSelection.ts';
import type { Launch } from '../contract/runsLaunch.ts';
import type { RunName } from './job.ts';
import type { Planner } from './planner.ts';

/** A launch's runs, by configuration and then by number. */
export function chosenRuns(planner: Planner, { configs, runs }: Launch): RunName[] {
  const ranges = parseRunRanges(runs.trim() || '*');
  return [...new Set(configs)].flatMap((config) => {
    const numbers = selectRuns(ranges, planner.study(config).runCount).sort((a, b) => a - b);
    const all = numbers.map((runNumber) => ({ config, runNumber }));
    return ranges ? all : satisfying(runs, all, planner);
  });
}

/** The condition is in the language of `constraint`, and may use `$runnumber` too. */
function satisfying(condition: string, runs: readonly RunName[], planner: Planner): RunName[] {
  const valuesOf = (run: RunName): Record<string, string> => ({
    $runnumber: `${run.runNumber}`,
    ...planner.variables(run),
  });
  const known = valuesOf(runs[0]);
  const used = new Map<string, { text: string; literal: FormulaValue | undefined }>();
  const variable = (name: string): { text: string; literal: FormulaValue | undefined } => {
    if (!Object.hasOwn(known, `$${name}`)) {
      const names = Object.keys(known);
      throw new ValueError(`${runs[0].config} has no variable $${name}. It has ${names.join(', ')}.`);
    }
    return used.get(name) ?? used.set(name, { text: '', literal: undefined }).get(name)!;
  };
  try {
    const test = compileFormula(condition, { dialect: 6, allowsUnits: true, variable });
    return runs.filter((run) => {
      const values = valuesOf(run);
      for (const [name, slot] of used) [slot.text, slot.literal] = [values[`$${name}`], literalOf(values[`$${name}`])];
      return asBoolean(test());
    });
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    throw refusal(`Choose runs by number, as in 0,3..5, or by a condition, as in $repetition < 2. ${error.message}`);
  }
}

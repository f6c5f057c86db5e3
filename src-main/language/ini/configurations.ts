import { isPathKey } from '../../../src-kernel/lang/ini/keyIndex.ts';
import { Findings } from '../../check/findings.ts';
import type { ConfigurationSummary, RunRows } from '../../contract/language.ts';
import { targetOf } from '../text.ts';
import type { IniScope } from './iniScope.ts';

export function summaryOf(scope: IniScope, name: string): ConfigurationSummary {
  const findings = new Findings();
  const runCount = findings.attempt(() => scope.inifile.study(name).runCount);
  const options = new Map<string, ConfigurationSummary['options'][number]>();
  for (const { name: section, entries } of scope.chain(name)) {
    for (const { key, value, location } of entries) {
      const isInherited = section !== name;
      if (isPathKey(key) || options.has(key) || (isInherited && key === 'extends')) continue;
      options.set(key, { key, value, section, target: targetOf(location) });
    }
  }
  const header = scope.inifile.sections.byName.get(name)?.location;
  return {
    name,
    header: header && targetOf(header),
    runCount,
    fault: findings.sorted()[0]?.message,
    options: [...options.values()],
  };
}

export function runRows({ inifile }: IniScope, config: string, first: number, count: number): RunRows {
  const study = inifile.study(config);
  const rows = Array.from({ length: Math.max(0, Math.min(count, study.runCount - first)) }, (_, i) => {
    const { runNumber, iterationValues, repetition } = study.run(first + i);
    return { runNumber, repetition, values: iterationValues.map(({ value }) => value) };
  });
  return { count: study.runCount, variables: study.variableNames, rows };
}

import type { Inifile } from './inifile.ts';
import { GENERAL } from './sections.ts';

/** A request to describe the ini file instead of running it. */
export type RunQuery =
  /** `-a` */
  | { readonly kind: 'configs' }
  /** `-x`, alone or with `-g` or `-G` */
  | { readonly kind: 'runs'; readonly config: string; readonly detail: 'count' | 'variables' | 'entries' }
  /** `-X` */
  | { readonly kind: 'sections'; readonly config: string };

/** The answer in the layout of `opp_run`, which launch scripts parse. It has no final line end. */
export function describeRuns(inifile: Inifile, query: RunQuery): string {
  if (query.kind === 'configs') {
    return inifile.configNames.map((name) => `Config ${name}: ${inifile.study(name).runCount}`).join('\n');
  }
  if (query.kind === 'sections') {
    return inifile.sections
      .chain(query.config)
      .map(({ name }) => (name === GENERAL ? name : `Config ${name}`))
      .join('\n');
  }
  const study = inifile.study(query.config);
  const lines = [`Config: ${query.config}`, `Number of runs: ${study.runCount}`];
  for (let run = 0; query.detail !== 'count' && run < study.runCount; run++) {
    if (query.detail === 'variables') lines.push(`Run ${run}: ${study.label(run)}`);
    else
      lines.push(
        `Run ${run}:\n\t# ${study.label(run)}${study
          .varyingEntries(run)
          .map(({ key, value }) => `\n\t${key} = ${value}`)
          .join('')}`,
      );
  }
  return lines.join('\n');
}

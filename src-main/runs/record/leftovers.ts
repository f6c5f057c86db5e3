import { basename } from 'node:path';
import { InputError } from '../../../src-kernel/lang/diagnostic.ts';
import type { Setup } from '../job.ts';
import type { Planner } from '../planner.ts';
import type { RunTable } from '../runTable.ts';
import { inSlices } from './files.ts';
import { Freshness } from './freshness.ts';
import type { Journal, RunRecord } from './journal.ts';
import { checkOutput } from './staging.ts';

const MOST_NAMED = 3;

/** Warns of the study's results that are out of date and that this batch did not replace: charts would mix them in. */
export async function describeLeftovers(
  setup: Setup,
  journal: Journal,
  planner: Planner,
  table: RunTable,
): Promise<string | undefined> {
  const { store } = journal;
  const { configs, iniFiles } = setup.launch;
  const ownIniFiles = iniFiles.map((file) => store.name(file)).join();
  const freshness = new Freshness(journal, setup, planner);
  const isCurrent = (record: RunRecord): boolean => {
    const { config, runNumber } = record;
    // Only an added replication is numbered by options of its own.
    const options = record.options.repeat === planner.options.repeat ? undefined : record.options;
    try {
      const { runCount } = planner.study(config, options?.repeat ? { repeat: options.repeat } : undefined);
      return runNumber < runCount && !freshness.changeSince(record, planner.job({ config, runNumber, options }));
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  };

  const names: string[] = [];
  await inSlices(journal.records(), (record) => {
    if (record.status !== 'finished' || table.withKey(record.key) || !configs.includes(record.config)) return;
    if (journal.contextOf(record).iniFiles.join() !== ownIniFiles || isCurrent(record)) return;
    const kept = record.outputs.find(
      (each) => /\.(sca|vec)$/i.test(each.file) && checkOutput(store, each) === 'intact',
    );
    if (kept) names.push(basename(kept.file));
  });
  if (names.length === 0) return undefined;
  names.sort();
  const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more runs` : '';
  return `Results of an earlier version of the study remain, and charts of their folder include them: ${names.slice(0, MOST_NAMED).join(', ')}${more}.`;
}

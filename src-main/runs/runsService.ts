import { dirname } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { InputError, refusal } from '../../src-kernel/lang/diagnostic.ts';
import type { runsContract } from '../contract/runs.ts';
import { type Launch, launchSchema } from '../contract/runsLaunch.ts';
import { isWithin } from '../workspace/confinement.ts';
import type { Service } from '../workspace/service.ts';
import type { Batch } from './batch.ts';
import { Project } from './project.ts';
import { describeRun } from './provenance.ts';
import type { Journal } from './record/journal.ts';
import { outputLogPath, readOutputLog } from './record/outputLog.ts';
import type { Entry } from './runTable.ts';
import { cancelPending, type PendingBatch, pendingBatches } from './slurm/pending.ts';
import { listConfigs } from './planner.ts';

const REPORT_MS = 120;
const CHECK_PATIENCE_MS = 500;
/** Plans and ended batches are kept only for the pages that may still show them. */
const IDLE_BATCHES_KEPT = 3;
const MOST_ROWS_AT_ONCE = 1000;
const MOST_FILES_NAMED = 2000;

export const runsService: Service<typeof runsContract> = ({ root, emit, own }) => {
  const project = new Project(root);
  const batches = new Map<number, Batch>();
  const active = (): Batch[] => [...batches.values()].filter(({ isActive }) => isActive);
  own(() => Promise.all([...batches.values()].map((batch) => batch.close())));

  function keep(batch: Batch): Batch {
    const idle = [...batches.values()].filter(({ isActive }) => !isActive);
    for (const old of idle.slice(0, 1 - IDLE_BATCHES_KEPT)) {
      void old.close();
      batches.delete(old.id);
    }
    let timer: NodeJS.Timeout | undefined;
    batch.changed.on(() => {
      timer ??= setTimeout(() => {
        timer = undefined;
        emit('changed', batch.status());
      }, REPORT_MS);
    });
    batches.set(batch.id, batch);
    return batch;
  }

  function batchOf(id: number): Batch {
    const batch = batches.get(id);
    if (!batch) throw refusal('That table of runs is no longer open.');
    return batch;
  }

  const entryOf = (id: number, index: number): Entry | undefined => batchOf(id).table.entries[index];

  async function leftOnSlurm(): Promise<(PendingBatch & { journal: Journal })[]> {
    const saved = [...project.launchFile.read().launches.values()].map(({ folder }) => folder);
    const journals = new Set(
      [root, ...saved.filter((folder) => isWithin(root, folder))].map((folder) => project.journalFor(folder)),
    );
    const found = await Promise.all(
      [...journals].map(async (journal) => (await pendingBatches(journal)).map((batch) => ({ ...batch, journal }))),
    );
    return found.flat().filter(({ launch }) => !active().some(({ setup }) => isSameLaunch(setup.launch, launch)));
  }

  return {
    launches: () => project.launchFile.read(),
    saveLaunch: (name, launch) => project.launchFile.saveLaunch(name, launch),
    saveSimulator: (simulator) => project.launchFile.saveSimulator(simulator),
    configs: (iniFiles) => listConfigs(iniFiles),

    async plan(launch) {
      const batch = keep(project.plan(launch));
      const checked = batch.survey().catch((error: Error) => {
        batch.tell(error instanceof InputError ? error.diagnostics[0].message : error.message);
      });
      // A small table comes with its states, so that it does not flicker when it is made anew.
      if (batch.table.entries.length <= MOST_ROWS_AT_ONCE) await Promise.race([checked, delay(CHECK_PATIENCE_MS)]);
      return batch.status();
    },
    async start(launch, choice) {
      const batch = keep(await project.prepare(launch));
      await batch.start(choice);
      return batch.status();
    },
    active: () => active().map((batch) => batch.status()),
    stop: (id, indexes) => batchOf(id).stop(indexes),
    retry: (id, indexes) => batchOf(id).retry(indexes),
    pause: (id, isPaused) => batchOf(id).setPaused(isPaused),

    leftOnSlurm: async () => (await leftOnSlurm()).map(({ launch, keys }) => ({ launch, runs: keys.length })),
    async cancelOnSlurm(launch) {
      const chosen = (await leftOnSlurm()).filter((pending) => isSameLaunch(pending.launch, launch));
      for (const pending of chosen) await cancelPending(pending.journal, pending, () => {});
    },

    rows(id, first, end, state) {
      const batch = batchOf(id);
      const entries = state ? batch.table.entries.filter((entry) => entry.state === state) : batch.table.entries;
      return entries.slice(first, Math.min(end, first + MOST_ROWS_AT_ONCE)).map((entry) => batch.row(entry));
    },
    points: (id) => batchOf(id).points(),
    output(id, index) {
      const entry = entryOf(id, index);
      if (!entry?.job || entry.state === 'queued') return '';
      return readOutputLog(outputLogPath(batchOf(id).journal.store, entry.job.key));
    },
    provenance(id, index) {
      const record = entryOf(id, index)?.record;
      return record && describeRun(batchOf(id).journal, record).provenance;
    },
    async files(id, index) {
      const { table, journal } = batchOf(id);
      if (index === undefined) await batchOf(id).survey();
      const entries =
        index === undefined ? table.entries.filter(({ state }) => state === 'finished') : [entryOf(id, index)];
      const records = entries.flatMap((entry) => entry?.record ?? []);
      const files = records.flatMap(({ outputs }) => outputs.map(({ file }) => journal.store.path(file)));
      const results = files.filter((file) => /\.(sca|vec)$/i.test(file));
      return {
        results: results.length > MOST_FILES_NAMED ? [...new Set(results.map((file) => dirname(file)))] : results,
        eventLogs: records
          .flatMap(({ eventLog }) => (eventLog ? journal.store.path(eventLog) : []))
          .slice(0, MOST_FILES_NAMED),
      };
    },
  };
};

/** As they are when stored, where a field that is `undefined` is no field. */
function isSameLaunch(one: Launch, other: Launch): boolean {
  const stored = (launch: Launch): Launch => launchSchema.parse(JSON.parse(JSON.stringify(launch)));
  return isDeepStrictEqual(stored(one), stored(other));
}

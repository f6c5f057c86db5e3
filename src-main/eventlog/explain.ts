import { existsSync, rmSync } from 'node:fs';
import { join, parse } from 'node:path';
import type { Sample } from '../contract/eventlog.ts';
import type { Explanation } from '../contract/eventlogTypes.ts';
import { nameFor } from '../workspace/userData.ts';
import type { EventLog } from './eventLog.ts';
import { derivedFolder } from './locations.ts';
import { headerOf, repeatableRun, replay, type ReplayControl } from './replay.ts';
import type { Session } from './session.ts';
import { summaryOf } from './summary.ts';

function hasEvent(log: EventLog, { eventNumber, time }: Sample): boolean {
  const index = log.indexOf(eventNumber);
  return index >= 0 && log.eventField(index, 'time') === Number(time);
}

/** Finds or makes a log that has the event at which a vector's sample was recorded. */
export async function explainSample(
  sample: Sample,
  root: string,
  sessionOf: (path: string) => Session,
  control: ReplayControl,
): Promise<Explanation> {
  const { resultFile, eventNumber: event } = sample;
  const runId = headerOf(resultFile).get('run');
  const run = await repeatableRun(resultFile, root);
  const { dir, name } = parse(resultFile);
  const tells = async (path: string): Promise<boolean> => hasEvent(await sessionOf(path).indexed(event), sample);

  for (const path of new Set([...(run?.logs ?? []), join(dir, `${name}.elog`)].filter(existsSync))) {
    if (summaryOf(sessionOf(path).log).runId === runId && (await tells(path)))
      return { outcome: 'recorded', path, event };
  }
  if (!run) {
    const reason = 'No event log of this run has the event, and the ini file to replay the run from was not found.';
    return { outcome: 'impossible', reason };
  }
  const changed = run.changedInputs();
  if (changed.length > 0) return { outcome: 'changed', files: changed };

  const path = join(
    derivedFolder(root),
    `replays-${nameFor(`${resultFile}\n${runId}`)}`,
    `${name}-event-${event}.elog`,
  );
  if (existsSync(path) && (await tells(path))) return { outcome: 'replayed', path, event };
  const ending = await replay(run, sample, path, control);
  const changedSince = run.changedInputs(ending.inputFiles);
  if (changedSince.length === 0 && existsSync(path) && (await tells(path))) return { outcome: 'replayed', path, event };
  rmSync(path, { force: true });
  if (changedSince.length > 0) return { outcome: 'changed', files: changedSince };
  const reason =
    ending.status === 'failed'
      ? `The replay failed: ${ending.reason}`
      : `The replay went another way: it has no event #${event} at ${sample.time} s. The run had other options, or the model depends on something besides its files and seeds.`;
  return { outcome: 'impossible', reason };
}

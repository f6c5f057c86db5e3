import { dirname, relative } from 'node:path';
import { InputError } from '../../src-kernel/lang/diagnostic.ts';
import type { RunRequest } from '../../src-kernel/runner/protocol.ts';
import { upFrom } from '../../src-kernel/project/folders.ts';
import { launchSchema } from '../contract/runsLaunch.ts';
import type { Provenance } from '../contract/runsStatus.ts';
import { runArguments } from './process/cmdenvRun.ts';
import { changedFiles } from './record/freshness.ts';
import { InputHashes } from './record/inputs.ts';
import { Journal, type RunRecord } from './record/journal.ts';
import { checkOutput } from './record/staging.ts';
import { Store } from './record/store.ts';
import { Planner } from './planner.ts';

export interface RecordedRun {
  readonly provenance: Provenance;
  /** Repeats the run through a `Launcher`. Override the output files, or it writes over the results. */
  readonly request: RunRequest;
  readonly executable?: string;
  /** Files that would now make the run a different one. */
  changedInputs(): string[];
}

/** The run that wrote a result file or an event log, if a batch did it and the file is still as the run left it. */
export async function findRun(file: string, projectFolder?: string): Promise<RecordedRun | undefined> {
  for (const folder of new Set([...upFrom(dirname(file)), projectFolder ?? dirname(file)])) {
    const store = new Store(folder);
    if (!store.exists) continue;
    const journal = new Journal(store);
    await journal.refresh();
    const name = store.name(file);
    for (const record of journal.records()) {
      const output = record.outputs.find((candidate) => candidate.file === name);
      if (output && checkOutput(store, output) === 'intact') return describeRun(journal, record);
    }
  }
  return undefined;
}

export function describeRun(journal: Journal, record: RunRecord): RecordedRun {
  const { store } = journal;
  const context = journal.contextOf(record);
  const { version, omnetppVersion, gitCommit, gitModified, host, simulator } = context;
  const { config, runNumber, options, fingerprint } = record;
  const workingDirectory = store.path(context.folder);
  const executable = simulator.executable && store.path(simulator.executable);
  const request: RunRequest = {
    ...{ workingDirectory, config, runNumber, options, nedPath: simulator.nedPath, libraries: simulator.libraries },
    iniFiles: context.iniFiles.map((file) => relative(workingDirectory, store.path(file))),
  };
  const inputs = Object.entries({ ...context.iniInputs, ...context.inputs });
  const provenance: Provenance = {
    command: [...(executable ? [executable, '-u', 'Cmdenv'] : ['simwright', 'run']), ...runArguments(request)],
    ...{ workingDirectory, version, omnetppVersion, gitCommit, gitModified, host, fingerprint },
    startedAt: new Date(record.startedAt).toISOString(),
    inputs: Object.fromEntries(inputs.map(([name, hash]) => [store.path(name), hash])),
    outputs: record.outputs.map(({ file }) => store.path(file)),
  };
  const changedInputs = (): string[] => {
    const hashes = new InputHashes();
    const iniFiles = [...changedFiles(context.iniInputs, store, hashes)];
    const isTold = iniFiles.length === 0 || isToldTheSame(journal, record);
    return [...(isTold ? [] : iniFiles), ...changedFiles(context.inputs, store, hashes)];
  };
  return { provenance, request, executable, changedInputs };
}

/** An edit to a comment or to another configuration leaves a run as it was. */
function isToldTheSame(journal: Journal, record: RunRecord): boolean {
  const { store } = journal;
  const { folder, iniFiles, simulator, omnetppVersion } = journal.contextOf(record);
  const { config, runNumber, options } = record;
  const launch = launchSchema.parse({
    folder: store.path(folder),
    iniFiles: iniFiles.map((file) => store.path(file)),
    options,
  });
  try {
    const { entries, seeds } = new Planner({ launch, simulator, omnetppVersion }, store).job({ config, runNumber });
    return entries === record.entries && seeds === record.seeds;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

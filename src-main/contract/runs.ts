import { z } from 'zod';
import { type Launch, launchSchema, type Simulator, simulatorSchema } from './runsLaunch.ts';
import { type BatchStatus, type PointStatus, type Provenance, type RunRow, runStates } from './runsStatus.ts';
import { event, filePath, method } from './service.ts';

export interface ProjectLaunches {
  /** For launches that name none. Its relative paths start at the project's folder. */
  readonly simulator: Simulator;
  readonly launches: ReadonlyMap<string, Launch>;
}

export interface ConfigSummary {
  readonly name: string;
  readonly description?: string;
}

export const launch = launchSchema.extend({ folder: filePath, iniFiles: z.array(filePath).min(1) });
const batchId = z.int();
const index = z.int().min(0);
const indexes = z.array(index);
const choice = z.union([z.enum(['needed', 'all', 'failed', 'onSlurm']), indexes]);

/** Which of its runs a batch does: those that are missing or out of date, others by state, or these rows. */
export type Choice = z.output<typeof choice>;

export const runsContract = {
  methods: {
    launches: method().returns<ProjectLaunches>(),
    /** Without a launch, the name is removed. */
    saveLaunch: method(z.string().min(1), launch.optional()).returns(),
    saveSimulator: method(simulatorSchema).returns(),
    configs: method(z.array(filePath).min(1)).returns<ConfigSummary[]>(),

    /** Lists a launch's runs, and goes on to check which are done. It runs nothing, not even the executable. */
    plan: method(launch).returns<BatchStatus>(),
    start: method(launch, choice).returns<BatchStatus>(),
    active: method().returns<BatchStatus[]>(),
    stop: method(batchId, indexes.optional()).returns(),
    retry: method(batchId, indexes.optional()).returns(),
    pause: method(batchId, z.boolean()).returns(),

    /** Batches that were left to Slurm. `start` attaches to one. */
    leftOnSlurm: method().returns<{ launch: Launch; runs: number }[]>(),
    cancelOnSlurm: method(launch).returns(),

    /** From `first` up to, but without, `end`, among all rows or those in one state. */
    rows: method(batchId, index, index, z.enum(runStates).optional()).returns<RunRow[]>(),
    points: method(batchId).returns<PointStatus[]>(),
    output: method(batchId, index).returns<string>(),
    provenance: method(batchId, index).returns<Provenance | undefined>(),
    /** Of one row, or of all finished ones. */
    files: method(batchId, index.optional()).returns<{ results: string[]; eventLogs: string[] }>(),
  },
  events: {
    changed: event<BatchStatus>(),
  },
};

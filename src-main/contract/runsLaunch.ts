// A launch says what a batch runs, and where. Users keep launches in their projects, so this format only grows.
import { z } from 'zod';

export const MAX_JOBS = 4096;
const MAX_REPLICATIONS = 10_000;

const text = z.string().refine((value) => !value.includes('\0'), 'It holds a NUL character');
const name = text.refine((value) => value.trim() !== '', 'It is empty');

/** Without an executable, the model is TypeScript and runs on Simwright's kernel. */
export const simulatorSchema = z.strictObject({
  executable: name.optional(),
  nedPath: z.array(name).default([]),
  libraries: z.array(name).default([]),
});

export const slurmSchema = z.strictObject({
  partition: name.optional(),
  account: name.optional(),
  /** For each task, as sbatch takes them. */
  time: name.optional(),
  memory: name.optional(),
  runsPerTask: z.int().min(1).default(1),
  /** The shortest pause between two questions to the controller. */
  pollSeconds: z.number().min(0.2).max(3600).default(10),
});

export const precisionSchema = z
  .strictObject({
    scalars: z.array(name).min(1),
    confidence: z.number().gt(0).lt(1).default(0.95),
    /** Relative to the mean. */
    halfWidth: z.number().gt(0).default(0.05),
    minReplications: z.int().min(2).max(MAX_REPLICATIONS).default(5),
    maxReplications: z.int().min(2).max(MAX_REPLICATIONS).default(100),
  })
  .refine((precision) => precision.minReplications <= precision.maxReplications, {
    message: 'It is below the least number of replications',
    path: ['maxReplications'],
  });

export const launchSchema = z.strictObject({
  /** The runs' working directory. The simulator's relative paths start here. */
  folder: name.default('.'),
  iniFiles: z.array(name).min(1).default(['omnetpp.ini']),
  configs: z.array(name).min(1).default(['General']),
  /** Run numbers and ranges, or an expression over iteration variables. Empty for all runs. */
  runs: text.default(''),
  options: z.record(name, text).default({}),
  recordEventLog: z.boolean().default(false),
  /** Takes the place of the project's simulator. */
  simulator: simulatorSchema.optional(),
  jobs: z.int().min(1).max(MAX_JOBS).optional(),
  timeLimitSeconds: z.number().positive().optional(),
  memoryLimitMiB: z.number().min(1).optional(),
  on: z.enum(['local', 'slurm']).default('local'),
  slurm: slurmSchema.prefault({}),
  precision: precisionSchema.optional(),
});

export type Simulator = z.output<typeof simulatorSchema>;
export type SlurmSettings = z.output<typeof slurmSchema>;
export type Precision = z.output<typeof precisionSchema>;
/** In memory, `folder` and `iniFiles` are absolute. */
export type Launch = z.output<typeof launchSchema>;

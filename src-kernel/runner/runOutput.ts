import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import type { Configuration } from '../lang/ini/configuration.ts';
import { readOption } from '../lang/ini/options.ts';
import { EventlogWriter } from '../record/eventlog/eventlogWriter.ts';
import { partitionFiles, partitionPath } from '../record/partitionFiles.ts';
import { createScalarFile, createVectorFile, runOutputPath } from '../record/resultFiles.ts';
import { createSnapshotFile } from '../record/snapshotFile.ts';
import { Tape } from '../record/tape/tape.ts';
import { removeOldOutput } from '../record/textOutput.ts';
import { indexPathOf } from '../record/vectorFile.ts';
import { type Engine, type EngineSetup, readTimeScale } from '../sim/engine.ts';

/** The files of one run. Those of an earlier run stay until this one is initialized, or records something. */
export class RunOutput {
  readonly sinks: Pick<EngineSetup, 'scalars' | 'vectors' | 'snapshots'>;
  eventlog: EventlogWriter | undefined;
  isLoggingEvents = false;
  private readonly tape: Tape;
  private isClaimed = false;

  /** `partitions` is 0 for a sequential run. */
  constructor(
    private readonly config: Configuration,
    private readonly partitions = 0,
  ) {
    const claim = (): void => this.claim();
    const hasSpareCore = availableParallelism() > Math.max(partitions, 1);
    this.tape = new Tape(readTimeScale(config).exponent, hasSpareCore);
    this.sinks = {
      scalars: createScalarFile(config, claim),
      vectors: createVectorFile(config, this.tape, claim),
      snapshots: createSnapshotFile(config, claim),
    };
  }

  /** Call it before the network is built. */
  attachTo(engine: Engine): void {
    this.isLoggingEvents = readOption(this.config, 'record-eventlog');
    if (this.isLoggingEvents) engine.addObserver((this.eventlog = new EventlogWriter(engine, this.tape)));
  }

  /** Switches the event log between two events. */
  logEvents(engine: Engine, isOn: boolean): void {
    if (isOn === this.isLoggingEvents) return;
    this.isLoggingEvents = isOn;
    if (!this.eventlog) (this.eventlog = new EventlogWriter(engine, this.tape)).open();
    if (isOn) this.eventlog.resume();
    else this.eventlog.suspend();
  }

  /** Removes all files of the earlier run, so that they never mix with this one's. */
  claim(): void {
    if (this.isClaimed) return;
    this.isClaimed = true;
    const { partition } = this.config;
    const paths = this.paths().slice(readOption(this.config, 'output-scalar-file-append') ? 1 : 0);
    const own = paths.map((path) => partitionPath(path, partition));
    // The earlier run may have been split in another way.
    const others = partition ? [] : [...(partition === 0 ? paths : []), ...partitionFiles(paths, this.partitions)];
    for (const path of [...own, ...others]) removeOldOutput(path);
    this.eventlog?.open();
  }

  /** Each file is closed even if another cannot be, so that all that was recorded is kept. Gives what was thrown. */
  close(failureReason: string | undefined): unknown[] {
    const steps = [
      () => this.tape.windDown(),
      () => failureReason !== undefined && this.eventlog?.recordEnd('failed', failureReason),
      () => this.eventlog?.close(),
      () => this.sinks.vectors.close(),
      () => this.sinks.scalars.close(),
      () => this.tape.close(),
    ];
    return steps.flatMap((step) => {
      try {
        step();
        return [];
      } catch (error) {
        return [error];
      }
    });
  }

  written(): string[] {
    const own = this.paths().map((path) => partitionPath(path, this.config.partition));
    return this.isClaimed ? own.filter((path) => existsSync(path)) : [];
  }

  private paths(): string[] {
    const { config } = this;
    const vectors = runOutputPath(config, 'output-vector-file');
    const logs = [runOutputPath(config, 'eventlog-file'), runOutputPath(config, 'snapshot-file')];
    return [runOutputPath(config, 'output-scalar-file'), vectors, indexPathOf(vectors), ...logs];
  }
}

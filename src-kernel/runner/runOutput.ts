import { existsSync } from 'node:fs';
import type { Configuration } from '../lang/ini/configuration.ts';
import { readOption } from '../lang/ini/options.ts';
import { EventlogWriter } from '../record/eventlog/eventlogWriter.ts';
import { createScalarFile, createVectorFile, outputPath } from '../record/resultFiles.ts';
import { createSnapshotFile } from '../record/snapshotFile.ts';
import { removeOldOutput } from '../record/textOutput.ts';
import { indexPathOf } from '../record/vectorFile.ts';
import { type Engine, type EngineSetup, readTimeScale } from '../sim/engine.ts';

/** The files of one run. Those of an earlier run stay until this one is initialized, or records something. */
export class RunOutput {
  readonly sinks: Pick<EngineSetup, 'scalars' | 'vectors' | 'snapshots'>;
  eventlog: EventlogWriter | undefined;
  private isClaimed = false;

  constructor(private readonly config: Configuration) {
    const claim = (): void => this.claim();
    this.sinks = {
      scalars: createScalarFile(config, claim),
      vectors: createVectorFile(config, readTimeScale(config).exponent, claim),
      snapshots: createSnapshotFile(config, claim),
    };
  }

  /** Call it before the network is built. */
  attachTo(engine: Engine): void {
    if (readOption(this.config, 'record-eventlog')) engine.addObserver((this.eventlog = new EventlogWriter(engine)));
  }

  /** Removes all files of the earlier run, so that they never mix with this one's. */
  claim(): void {
    if (this.isClaimed) return;
    this.isClaimed = true;
    const [scalars, ...others] = this.paths();
    if (!readOption(this.config, 'output-scalar-file-append')) removeOldOutput(scalars);
    for (const path of others) removeOldOutput(path);
    this.eventlog?.open();
  }

  /** Each file is closed even if another cannot be, so that all that was recorded is kept. Gives what was thrown. */
  close(failureReason: string | undefined): unknown[] {
    const steps = [
      () => failureReason !== undefined && this.eventlog?.recordEnd('failed', failureReason),
      () => this.eventlog?.close(),
      () => this.sinks.vectors.close(),
      () => this.sinks.scalars.close(),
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
    return this.isClaimed ? this.paths().filter((path) => existsSync(path)) : [];
  }

  private paths(): string[] {
    const { config } = this;
    const vectors = outputPath(config, 'output-vector-file');
    const logs = [outputPath(config, 'eventlog-file'), outputPath(config, 'snapshot-file')];
    return [outputPath(config, 'output-scalar-file'), vectors, indexPathOf(vectors), ...logs];
  }
}

import type { Configuration } from '../lang/ini/configuration.ts';
import type { SnapshotSink } from '../stats/sinks.ts';
import { outputPath } from './resultFiles.ts';
import { TextOutput } from './textOutput.ts';

/** The file is open only while a snapshot is added, so it needs no closing. */
export function createSnapshotFile(config: Configuration, beforeOpening?: () => void): SnapshotSink {
  return {
    write(xml) {
      beforeOpening?.();
      new TextOutput(outputPath(config, 'snapshot-file'), { append: true }).text(xml).close();
    },
  };
}

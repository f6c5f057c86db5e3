import type { Configuration } from '../lang/ini/configuration.ts';
import type { SnapshotSink } from '../stats/sinks.ts';
import { outputPath } from './resultFiles.ts';
import { removeOldOutput, TextOutput } from './textOutput.ts';

/** Removes the file of an earlier run. The new one is open only while a snapshot is added, so it needs no closing. */
export function createSnapshotFile(config: Configuration): SnapshotSink {
  const path = outputPath(config, 'snapshot-file');
  removeOldOutput(path);
  return { write: (xml) => new TextOutput(path, { append: true }).text(xml).close() };
}

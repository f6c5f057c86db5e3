// The trace of the ideal simulation protocol: for one partition, the time and the origin of each arrival, in order.
import { closeSync, fstatSync, mkdirSync, openSync, readSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { refusal } from '../../lang/diagnostic.ts';
import type { Configuration } from '../../lang/ini/configuration.ts';
import { readOption } from '../../lang/ini/options.ts';
import { OutputError } from '../../record/textOutput.ts';
import type { Ticks } from '../times.ts';
import { ByteWriter } from '../wire/bytes.ts';

/** After it come entries of three little-endian int32s: the time's high word, its low word, and the partition. */
const HEADER = 'simwright isp trace 1\n';
const ENTRY_BYTES = 12;
const BUFFERED_BYTES = 1 << 16;

export interface TraceEntry extends Ticks {
  readonly from: number;
}

/** Without the configuration's name, since one configuration records and another replays. */
export function tracePath(config: Configuration): string {
  const folder = resolve(config.baseDirectory, readOption(config, 'result-dir'));
  return resolve(folder, `isp-${config.runNumber}.p${config.partition}.trace`);
}

/** An earlier trace stays until this one is complete. */
export class TraceWriter {
  private readonly out = new ByteWriter();
  private readonly partial: string;

  constructor(private readonly path: string) {
    this.partial = `${path}.part`;
    this.attempt(() => {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(this.partial, HEADER);
    });
  }

  add(time: Ticks, from: number): void {
    this.out.time(time);
    this.out.int(from);
    if (this.out.length >= BUFFERED_BYTES) this.flush();
  }

  close(): void {
    this.flush();
    this.attempt(() => renameSync(this.partial, this.path));
  }

  private flush(): void {
    this.attempt(() => writeFileSync(this.partial, this.out.take(), { flag: 'a' }));
  }

  private attempt(write: () => void): void {
    try {
      write();
    } catch (error) {
      throw new OutputError(this.path, error);
    }
  }
}

/** Reads `tableSize` entries at a time. */
export function* readTrace(path: string, tableSize: number): Generator<TraceEntry, undefined> {
  const advice = 'Record one first, with parsim-synchronization-class = cISPEventLogger.';
  let file: number;
  try {
    file = openSync(path, 'r');
  } catch {
    throw refusal(`There is no trace "${path}". ${advice}`);
  }
  try {
    const header = Buffer.alloc(HEADER.length);
    const status = fstatSync(file);
    if (status.isFile()) readSync(file, header);
    const bytes = status.size - HEADER.length;
    if (header.toString() !== HEADER || bytes % ENTRY_BYTES !== 0)
      throw refusal(`"${path}" is damaged, or is not a trace of this version. ${advice}`);
    const table = Buffer.alloc(Math.min(tableSize * ENTRY_BYTES, bytes));
    for (let filled; (filled = readSync(file, table)) > 0;) {
      for (let at = 0; at < filled; at += ENTRY_BYTES)
        yield { hi: table.readInt32LE(at), lo: table.readInt32LE(at + 4), from: table.readInt32LE(at + 8) };
    }
  } finally {
    closeSync(file);
  }
}

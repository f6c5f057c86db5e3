import Sqlite, { type Database } from 'better-sqlite3';
import { Recent } from '../query/recent.ts';
import { type BlockSummary, sampleSchema, SampleTable } from '../samples/sampleTable.ts';
import { StoredVector } from '../samples/storedVector.ts';
import { type VectorTotals, VectorWriter } from '../samples/vectorWriter.ts';
import { breathe } from './breathe.ts';
import type { Emit } from './sample.ts';

export interface DerivedVector {
  readonly vector: StoredVector;
  readonly totals: VectorTotals;
}

interface Derivation {
  readonly id: number;
  readonly state: string;
  readonly result: Promise<DerivedVector>;
  /** Zero until it is done. */
  size: number;
  used: number;
  /** The same vector before it grew, which a reader may still be busy with. */
  previous?: Derivation;
}

/** Derived vectors beyond this many samples are dropped, once they have not been used for a while. */
const DERIVED_SAMPLES = 20_000_000;
const UNUSED_MS = 60_000;

/**
 * Opens recorded vectors, and keeps the results of operations in a temporary database of the same form. So a derived
 * vector of any size is computed once, and then zooms as quickly as a recorded one.
 */
export class Vectors {
  private readonly table: SampleTable;
  private readonly summaries = new Recent<BlockSummary[]>(256);
  private scratch: { db: Database; table: SampleTable } | undefined;
  /** By identity, the least recently used first. */
  private readonly derived = new Map<string, Derivation>();
  private derivedSamples = 0;
  private lastId = 0;

  constructor(db: Database) {
    this.table = new SampleTable(db);
  }

  recorded(id: number): StoredVector {
    const blocks = this.summaries.get(String(id), () => []);
    for (const block of this.table.summaries(id, blocks.at(-1)?.id)) blocks.push(block);
    return new StoredVector(this.table, String(blocks.length), blocks.slice());
  }

  /** `produce` emits the samples, and yields wherever it may be paused. It runs again when `state` has changed. */
  derive(identity: string, state: string, produce: (emit: Emit) => Iterator<void>): Promise<DerivedVector> {
    this.dropUnused(identity);
    let entry = this.derived.get(identity);
    if (entry?.state !== state) {
      this.drop(entry?.previous);
      entry = Object.assign(this.start(state, produce), {
        previous: entry && Object.assign(entry, { previous: undefined }),
      });
    }
    entry.used = performance.now();
    this.derived.delete(identity);
    this.derived.set(identity, entry);
    return entry.result;
  }

  close(): void {
    this.scratch?.db.close();
  }

  private start(state: string, produce: (emit: Emit) => Iterator<void>): Derivation {
    const { table } = (this.scratch ??= openScratch());
    const writer = new VectorWriter(table, ++this.lastId);
    const run = async (): Promise<DerivedVector> => {
      const steps = produce(({ event, seconds, picos, attos, value }) =>
        writer.add(event, seconds, picos, attos, value),
      );
      while (!steps.next().done) await breathe();
      writer.close();
      return { vector: new StoredVector(table, state, table.summaries(writer.id)), totals: writer.totals };
    };
    const entry = { id: writer.id, state, size: 0, used: 0, result: run() };
    const account = (): void => {
      this.derivedSamples += entry.size = writer.totals.count + 1000;
      entry.used = performance.now();
    };
    entry.result.then(account, account);
    return entry;
  }

  private dropUnused(wanted: string): void {
    for (const [identity, entry] of this.derived) {
      if (this.derivedSamples <= DERIVED_SAMPLES || entry.size === 0 || performance.now() - entry.used < UNUSED_MS)
        return;
      if (identity === wanted) continue;
      this.drop(entry);
      this.drop(entry.previous);
      this.derived.delete(identity);
    }
  }

  private drop(entry: Derivation | undefined): void {
    if (!entry?.size) return;
    this.scratch!.table.remove('?', entry.id);
    this.derivedSamples -= entry.size;
  }
}

function openScratch(): { db: Database; table: SampleTable } {
  const db = new Sqlite('');
  db.exec(`PRAGMA page_size = 32768; PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF; ${sampleSchema}`);
  return { db, table: new SampleTable(db) };
}

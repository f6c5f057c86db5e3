import Sqlite, { type Database } from 'better-sqlite3';
import { Recent } from '../query/recent.ts';
import { type BlockSummary, sampleSchema, SampleTable } from '../samples/sampleTable.ts';
import { StoredVector } from '../samples/storedVector.ts';
import { type VectorTotals, VectorWriter } from '../samples/vectorWriter.ts';
import { breathe } from './breathe.ts';
import type { Emit } from './stages.ts';

export interface DerivedVector {
  readonly vector: StoredVector;
  readonly totals: VectorTotals;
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
  private readonly derived = new Map<
    string,
    { id: number; result: Promise<DerivedVector>; size: number; used: number }
  >();
  private derivedSamples = 0;
  private lastId = 0;

  constructor(db: Database) {
    this.table = new SampleTable(db);
  }

  recorded(id: number): StoredVector {
    const blocks = this.summaries.get(String(id), () => []);
    for (const block of this.table.summaries(id, blocks.at(-1)?.id)) blocks.push(block);
    return new StoredVector(this.table, `${id}:${blocks.length}`, blocks.slice());
  }

  /** `produce` emits the samples, and yields wherever it may be paused. `key` stands for all that they depend on. */
  derive(key: string, produce: (emit: Emit) => Iterator<void>): Promise<DerivedVector> {
    const entry = this.derived.get(key) ?? this.startDeriving(key, produce);
    this.derived.delete(key);
    this.derived.set(key, Object.assign(entry, { used: performance.now() }));
    return entry.result;
  }

  close(): void {
    this.scratch?.db.close();
  }

  private startDeriving(
    key: string,
    produce: (emit: Emit) => Iterator<void>,
  ): NonNullable<ReturnType<Vectors['derived']['get']>> {
    const { table } = (this.scratch ??= openScratch());
    this.dropUnused(table);
    const writer = new VectorWriter(table, ++this.lastId);
    const run = async (): Promise<DerivedVector> => {
      const steps = produce(({ event, seconds, picos, attos, value }) =>
        writer.add(event, seconds, picos, attos, value),
      );
      while (!steps.next().done) await breathe();
      writer.flush();
      return { vector: new StoredVector(table, key, table.summaries(writer.id)), totals: writer.totals };
    };
    const entry = { id: writer.id, size: 0, used: 0, result: run() };
    const account = (): void => {
      this.derivedSamples += entry.size = writer.totals.count + 1000;
      entry.used = performance.now();
    };
    entry.result.then(account, account);
    return entry;
  }

  private dropUnused(table: SampleTable): void {
    for (const [key, { id, size, used }] of this.derived) {
      if (this.derivedSamples <= DERIVED_SAMPLES || size === 0 || performance.now() - used < UNUSED_MS) return;
      table.remove('?', id);
      this.derivedSamples -= size;
      this.derived.delete(key);
    }
  }
}

function openScratch(): { db: Database; table: SampleTable } {
  const db = new Sqlite('');
  db.exec(`PRAGMA page_size = 32768; PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF; ${sampleSchema}`);
  return { db, table: new SampleTable(db) };
}

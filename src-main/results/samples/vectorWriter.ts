import { Block, BLOCK_CAPACITY } from './block.ts';
import { Moments } from './moments.ts';
import type { SampleTable } from './sampleTable.ts';
import { formatTime } from './time.ts';

export interface VectorTotals {
  count: number;
  readonly moments: Moments;
  startTime?: string;
  endTime?: string;
}

const STRIDE = 5;
const FULL_LENGTH = BLOCK_CAPACITY * STRIDE;
const outgoing = new Block();

// An import makes so little other garbage that dropped buffers would pile up between collections.
const spareBuffers: Float64Array<ArrayBuffer>[] = [];
const MAX_SPARE_BUFFERS = 64;

/** Gathers a vector's samples into blocks. Its buffer starts small, since a file may have 100,000 vectors. */
export class VectorWriter {
  private rows = new Float64Array(STRIDE);
  private length = 0;

  constructor(
    private readonly table: SampleTable,
    readonly id: number,
    readonly totals: VectorTotals = { count: 0, moments: new Moments() },
  ) {}

  add(event: number, seconds: number, picos: number, attos: number, value: number): void {
    if (this.length === this.rows.length) this.makeRoom();
    const { rows, length } = this;
    rows[length] = event;
    rows[length + 1] = seconds;
    rows[length + 2] = picos;
    rows[length + 3] = attos;
    rows[length + 4] = value;
    this.length = length + STRIDE;
  }

  /** Writes what is left. No sample may follow. */
  close(): void {
    this.flush();
    if (this.rows.length === FULL_LENGTH && spareBuffers.length < MAX_SPARE_BUFFERS) spareBuffers.push(this.rows);
    this.rows = new Float64Array(0);
  }

  private flush(): void {
    const count = this.length / STRIDE;
    if (count === 0) return;
    const { rows, totals } = this;
    const { event, seconds, picos, attos, value } = outgoing;
    for (let i = 0, at = 0; i < count; i++, at += STRIDE) {
      event[i] = rows[at];
      seconds[i] = rows[at + 1];
      picos[i] = rows[at + 2];
      attos[i] = rows[at + 3];
      value[i] = rows[at + 4];
    }
    outgoing.count = count;
    outgoing.deriveTimes();
    const moments = Moments.of(value, count);
    this.table.append(this.id, outgoing, moments);
    totals.count += count;
    totals.moments.merge(moments);
    totals.startTime ??= formatTime(outgoing.exactTime(0));
    totals.endTime = formatTime(outgoing.exactTime(count - 1));
    this.length = 0;
  }

  private makeRoom(): void {
    if (this.length === FULL_LENGTH) return this.flush();
    const larger = spareBuffers.pop() ?? new Float64Array(this.length * 2);
    larger.set(this.rows);
    this.rows = larger;
  }
}

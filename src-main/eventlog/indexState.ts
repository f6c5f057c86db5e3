import type { LogModule } from '../contract/eventlogTypes.ts';
import type { Arrow } from './blocks.ts';
import { emptyRows, type Rows } from './columns.ts';
import type { Span } from './spans.ts';

export type IndexedModule = { -readonly [Key in keyof LogModule]: LogModule[Key] } & {
  /** Where the entries that created and deleted it start in the file. */
  createdOffset?: number;
  deletedOffset?: number;
};

/** Lines that share one fault. */
export interface Fault {
  readonly firstLine: number;
  count: number;
}

/** All that the indexer knows besides its full blocks. Plain data: saved as it is, indexing resumes from it. */
export interface IndexState {
  /** The bytes and lines read so far, which are always whole lines. */
  offset: number;
  lines: number;
  entries: number;
  events: number;
  hasInitialization: boolean;
  sends: number;
  gaps: number;
  missingEvents: number;
  lastNumber: number;
  lastTime: number;
  /** Kept only when it has more digits than a double. */
  lastLongTime: string;
  instant: number;
  beginOffset?: number;
  endOffset?: number;
  /** Inside an event that could not be read, whose entries belong to no other. */
  isSkipping: boolean;
  /** The event's module, then those of the method calls in progress. */
  context: number[];
  /** The id of the message between its `BS` and `ES` entries. */
  sending?: number;
  inFlight: Map<number, Arrow>;
  inFlightAfterSweep: number;
  modules: Map<number, IndexedModule>;
  /** Module ids, in the order in which they appeared or changed. */
  moduleChanges: number[];
  faults: Map<string, Fault>;
  spans: Span[];
  /** The block being filled, row after row. */
  eventRows: Rows;
  arrowRows: Rows;
  strings: Map<string, number>;
}

export function emptyState(): IndexState {
  return {
    offset: 0,
    lines: 0,
    entries: 0,
    events: 0,
    hasInitialization: false,
    sends: 0,
    gaps: 0,
    missingEvents: 0,
    lastNumber: -1,
    lastTime: 0,
    lastLongTime: '',
    instant: 0,
    isSkipping: false,
    context: [-1],
    sending: undefined,
    inFlight: new Map(),
    inFlightAfterSweep: 0,
    modules: new Map(),
    moduleChanges: [],
    faults: new Map(),
    spans: [],
    eventRows: emptyRows(),
    arrowRows: emptyRows(),
    strings: new Map(),
  };
}

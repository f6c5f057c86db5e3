// The index's layout. Events are counted from 0 in file order; that count is an event's "index", which differs
// from its number when the log has gaps.
import type { Table } from './columns.ts';

export const BLOCK_SIZE = 1024;

export const blockOf = (index: number): number => Math.floor(index / BLOCK_SIZE);

/** `instant` counts the distinct times so far: a double cannot tell late picoseconds apart. */
export const eventColumns = ['number', 'time', 'instant', 'module', 'offset'] as const;
export type EventTable = Table<(typeof eventColumns)[number]>;

/**
 * An arrow is filed under `at`, the event that settled it: its arrival, or the event that cancelled it.
 * `from` is -1 when the log lacks the event that it left. `offset` is that of its entry in the file.
 */
export const arrowColumns = [
  'at',
  'from',
  'kind',
  'outcome',
  'fromModule',
  'toModule',
  'name',
  'className',
  'id',
  'treeId',
  'encapsulationId',
  'encapsulationTreeId',
  'arrival',
  'delay',
  'duration',
  'arrivesWithFirstBit',
  'offset',
] as const;
type ArrowColumn = (typeof arrowColumns)[number];

export interface ArrowBlock {
  readonly table: Table<ArrowColumn>;
  /** What the `name` and `className` columns count into. */
  readonly strings: readonly string[];
}

export type Arrow = Record<Exclude<ArrowColumn, 'name' | 'className'>, number> & { name: string; className: string };

export const Kind = { self: 0, send: 1, direct: 2, reuse: 3, call: 4 } as const;
export const Outcome = { delivered: 0, cancelled: 1, lost: 2, unrecorded: 3, pending: 4 } as const;

export const kindNames = Object.keys(Kind) as (keyof typeof Kind)[];
export const outcomeNames = Object.keys(Outcome) as (keyof typeof Outcome)[];

/** The `fromModule` of an arrow of which the log has only the arrival. */
export const UNRECORDED_SENDER = -2;

export const isSend = (kind: number): boolean => kind <= Kind.direct;

/** Whether the arrow makes one recorded event a cause of another. */
export function isDependency(kind: number, outcome: number, from: number): boolean {
  return kind !== Kind.call && outcome === Outcome.delivered && from >= 0;
}

/** Of the arrows that an event settled, the one that brought its message. */
export function arrivalOf(settled: readonly Arrow[]): Arrow | undefined {
  return settled.find(({ kind, outcome }) => isSend(kind) && outcome === Outcome.delivered);
}

export function blankArrow(): Arrow {
  return {
    at: -1,
    from: -1,
    kind: Kind.self,
    outcome: Outcome.pending,
    fromModule: -1,
    toModule: -1,
    name: '',
    className: '',
    id: -1,
    treeId: -1,
    encapsulationId: -1,
    encapsulationTreeId: -1,
    arrival: 0,
    delay: 0,
    duration: 0,
    arrivesWithFirstBit: 0,
    offset: 0,
  };
}

export function arrowAt({ table, strings }: ArrowBlock, row: number): Arrow {
  return {
    at: table.at.at(row),
    from: table.from.at(row),
    kind: table.kind.at(row),
    outcome: table.outcome.at(row),
    fromModule: table.fromModule.at(row),
    toModule: table.toModule.at(row),
    name: strings[table.name.at(row)],
    className: strings[table.className.at(row)],
    id: table.id.at(row),
    treeId: table.treeId.at(row),
    encapsulationId: table.encapsulationId.at(row),
    encapsulationTreeId: table.encapsulationTreeId.at(row),
    arrival: table.arrival.at(row),
    delay: table.delay.at(row),
    duration: table.duration.at(row),
    arrivesWithFirstBit: table.arrivesWithFirstBit.at(row),
    offset: table.offset.at(row),
  };
}

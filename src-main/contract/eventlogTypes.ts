// What the event log service answers with. Events are named by their numbers, and arrows by where their entry starts.

export type TimelineMode = 'linear' | 'eventNumber' | 'step' | 'nonlinear';

export interface LogModule {
  readonly id: number;
  /** -1 for the network. */
  readonly parent: number;
  readonly name: string;
  readonly type: string;
  readonly className: string;
  readonly isCompound: boolean;
  /** The numbers of the events that created and deleted a dynamic module. */
  readonly created?: number;
  readonly deleted?: number;
}

/** Something about the log that its reader should know, such as a missing start. */
export interface LogNote {
  readonly kind: 'start' | 'end' | 'gaps' | 'entry' | 'failure';
  readonly message: string;
  readonly line?: number;
}

export interface LogSummary {
  readonly events: number;
  readonly firstEvent: number | null;
  readonly lastEvent: number | null;
  /** Exact, in seconds. */
  readonly lastTime: string | null;
  readonly sends: number;
  readonly modules: number;
  readonly runId: string | null;
  readonly notes: readonly LogNote[];
}

export interface LogStatus extends LogSummary {
  /** Changes when the file is read anew, after which nothing learnt earlier holds. */
  readonly epoch: number;
  /** Changes whenever an answer may have. */
  readonly revision: number;
  readonly phase: 'indexing' | 'following' | 'idle';
  readonly indexedFraction: number;
  /** To pass to `modules`, for those that appear or change later. */
  readonly moduleChanges: number;
}

/** A point that is known on the timeline. Those between two of them are interpolated. */
export interface Landmark {
  readonly x: number;
  readonly number: number;
  /** Counts the events that the filter keeps, from 0. */
  readonly rank: number;
  readonly time: number;
}

export type Relation = 'cause' | 'consequence';

export interface ChartEvent extends Landmark {
  readonly module: number;
  readonly kind: 'initialization' | 'self' | 'message';
  /** The same for events at exactly the same time. */
  readonly instant: number;
  /** How many events the log lacks between the one before and this one. */
  readonly missingBefore: number;
  /** To the selected event. */
  readonly relation?: Relation;
}

export type ArrowKind = 'self' | 'send' | 'direct' | 'reuse' | 'call';
export type ArrowOutcome = 'delivered' | 'cancelled' | 'lost' | 'unrecorded' | 'pending';

/** An end that the log lacks has no event, and may have no module (-1). */
export interface ArrowEnd {
  readonly x: number;
  readonly module: number;
  readonly event?: number;
}

export interface ChartArrow {
  readonly offset: number;
  readonly kind: ArrowKind;
  readonly outcome: ArrowOutcome;
  readonly name: string;
  /** Shared by a packet, its copies and all that encapsulate them. */
  readonly packet: number;
  readonly from: ArrowEnd;
  readonly to: ArrowEnd;
  /** How many events that the filter hides it passes through. */
  readonly hiddenEvents: number;
  /** Where the first and last bit leave, and where the last and first arrive. */
  readonly band?: readonly [number, number, number, number];
  readonly relation?: Relation;
}

/** Event counts in equal bins, one row after another. */
export interface Density {
  readonly from: number;
  readonly to: number;
  readonly bins: number;
  /** The module of each row. */
  readonly rows: readonly number[];
  readonly counts: Float32Array;
}

export interface Extent {
  readonly count: number;
  readonly from: number;
  readonly to: number;
}

/** Single events and arrows if the range has few enough, and otherwise their density. */
export interface Scene {
  readonly extent: Extent;
  readonly eventsInRange: number;
  readonly landmarks: readonly Landmark[];
  readonly events: readonly ChartEvent[];
  readonly arrows: readonly ChartArrow[];
  readonly omittedArrows: number;
  readonly density?: Density;
}

export interface EventPlace extends Landmark {
  readonly module: number;
}

export type Fields = readonly (readonly [label: string, value: string])[];

export interface EventLink {
  readonly event: number;
  readonly module: string;
  readonly kind: ArrowKind;
  readonly name: string;
  readonly hiddenEvents: number;
}

export interface EventDetails {
  readonly number: number;
  /** Exact, in seconds. */
  readonly time: string;
  readonly module: string;
  readonly moduleType: string;
  readonly message?: { readonly name: string; readonly packet: number; readonly fields: Fields };
  readonly causes: readonly EventLink[];
  readonly consequences: readonly EventLink[];
}

export type RowKind = 'event' | 'output' | 'send' | 'entry' | 'unknown' | 'note';

/** A row of the table: `line` counts within the event, whatever the level of detail. */
export interface RowPlace {
  readonly rank: number;
  readonly line: number;
}

export interface TableRow extends RowPlace {
  readonly event: number;
  readonly kind: RowKind;
  readonly text: string;
  /** How many method calls it is inside. */
  readonly depth: number;
  /** On an event's first row. */
  readonly time?: string;
  readonly module?: string;
}

export interface DiffSide {
  readonly path: string;
  /** The events up to and after the parting. */
  readonly rows: readonly TableRow[];
  /** The event that differs, unless this log has ended. */
  readonly event?: number;
  /** The line in that event that differs. */
  readonly line?: number;
}

export interface LogDiff {
  /** How many events agree before the parting, or in all. */
  readonly sameEvents: number;
  /** Events that one log has where the other has a gap. */
  readonly uncomparedEvents: number;
  readonly parting?: { readonly event: number; readonly reason: string; readonly sides: readonly [DiffSide, DiffSide] };
}

export type Explanation =
  | { readonly outcome: 'recorded' | 'replayed'; readonly path: string; readonly event: number }
  | { readonly outcome: 'changed'; readonly files: readonly string[] }
  | { readonly outcome: 'cancelled' }
  | { readonly outcome: 'impossible'; readonly reason: string };

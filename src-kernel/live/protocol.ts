// What a live run and those who watch it say to each other. Types only: the page reads this file too.
import type { Diagnostic, Place } from '../lang/diagnostic.ts';

/**
 * The address of something to inspect, which holds across replays. It starts with `module` or `message` and an id, or
 * with `simulation`, and goes on with the keys of parts.
 */
export type Ref = readonly string[];

/** A position is the number of the event that runs next. */
export type Position = number;

export type Mode = 'animated' | 'fast' | 'express';

/** The run pauses before the first event that meets any of these. */
export interface Until {
  readonly time?: string;
  readonly event?: number;
  /** A pattern. Events inside a module count as its own. */
  readonly module?: string;
  /** A pattern for the name. */
  readonly message?: string;
  readonly messageId?: number;
}

export type Comparison = 'any' | '<' | '<=' | '==' | '!=' | '>=' | '>';

/** `module` is a pattern, and may be empty unless it is all there is. */
export type Breakpoint = { readonly isEnabled: boolean; readonly module: string } & (
  | { readonly kind: 'module' }
  | { readonly kind: 'message'; readonly name: string }
  | { readonly kind: 'signal'; readonly name: string; readonly comparison: Comparison; readonly value: number }
);

export interface ChartedSignal {
  readonly signal: string;
  readonly module: string;
}

export interface Settings {
  readonly breakpoints: readonly Breakpoint[];
  readonly charts: readonly ChartedSignal[];
  /** The time that an event gets in an animated run. */
  readonly eventMs: number;
}

export interface Edit {
  readonly position: Position;
  readonly target: Ref;
  readonly text: string;
  /** For people. */
  readonly path: string;
  readonly before: string;
}

/** All that the user has done to a run. With the model's files, it decides every event. */
export interface Script {
  /** By the parameter's path, in which `[*]` stands for all indexes. An empty text takes the default. */
  readonly answers: Readonly<Record<string, string>>;
  readonly edits: readonly Edit[];
  readonly eventLogSwitches: readonly { readonly position: Position; readonly isOn: boolean }[];
}

export interface Question {
  readonly path: string;
  readonly prompt?: string;
  readonly type: string;
  readonly unit?: string;
  readonly defaultValue?: string;
}

export interface Failure {
  readonly diagnostics: readonly Diagnostic[];
  readonly frames: readonly { readonly name: string; readonly place: Place }[];
  readonly moduleId?: number;
}

export interface Remark {
  readonly message: string;
  readonly place?: Place;
}

export interface EventRow {
  readonly messageId: number;
  readonly name: string;
  readonly className: string;
  readonly kind: number;
  readonly time: string;
  /** Seconds from now. */
  readonly delay: number;
  readonly moduleId: number;
  readonly module: string;
  /** Missing for a timer. */
  readonly sender?: string;
}

export interface RunStatus {
  readonly phase: 'starting' | 'asking' | 'paused' | 'running' | 'replaying' | 'finished' | 'failed';
  readonly mode?: Mode;
  /** Rises whenever answers to queries may have changed. */
  readonly revision: number;
  readonly position: Position;
  /** Where a step back leads. */
  readonly previous?: Position;
  /** As far as the run has been. */
  readonly furthest: Position;
  /** Of a replay. */
  readonly target?: Position;
  readonly time: string;
  readonly timeLimit?: string;
  readonly fingerprint: string;
  readonly eventsPerSecond?: number;
  readonly scheduled: number;
  readonly messagesCreated: number;
  readonly next?: EventRow;
  /** Why it has paused or ended. */
  readonly reason?: string;
  /** The index of the breakpoint that it has paused at. */
  readonly breakpoint?: number;
  readonly question?: Question;
  readonly failure?: Failure;
  /** That the last replay was not, or may not have been, true to the run before it. */
  readonly divergence?: Remark & { readonly isCertain: boolean };
  readonly script: Script;
  readonly isLoggingEvents: boolean;
  readonly eventLog?: string;
  /** Once it has finished. */
  readonly resultFiles: readonly string[];
  /** The latest events ran in express mode, which keeps no log. */
  readonly lacksLog: boolean;
}

/** The model keeps its process from answering. */
export interface Stall extends Remark {
  /** Before the event that does not end. Missing outside events. */
  readonly position?: Position;
}

export type ItemKind =
  | 'group'
  | 'module'
  | 'compound'
  | 'channel'
  | 'gate'
  | 'parameter'
  | 'message'
  | 'queue'
  | 'statistic'
  | 'signal'
  | 'object'
  | 'value';

export interface ItemRow {
  readonly ref: Ref;
  /** Names the row among the open ones. */
  readonly key: string;
  readonly depth: number;
  readonly kind: ItemKind;
  readonly name: string;
  readonly type: string;
  readonly value: string;
  /** Missing for a row without parts. */
  readonly isOpen?: boolean;
  readonly isEditable: boolean;
  /** The full path, for a module or channel. */
  readonly path?: string;
  /** The module that it is, or that it belongs to, and the one around that. */
  readonly moduleId?: number;
  readonly parentId?: number;
}

export interface Inspection {
  readonly subject: ItemRow;
  readonly rows: readonly ItemRow[];
  readonly source?: Place;
  readonly histogram?: { readonly edges: readonly number[]; readonly counts: readonly number[] };
}

export interface Found {
  /** Each has its path as its name. */
  readonly rows: readonly ItemRow[];
  readonly isPartial: boolean;
}

/** In a level, ids are those of submodules, and 0 is the enclosing module. */
export interface LevelNode {
  readonly id: number;
  readonly name: string;
  readonly type: string;
  readonly isCompound: boolean;
  readonly element?: { readonly vector: string; readonly index: number; readonly size: number };
}

export interface LevelLink {
  readonly id: string;
  readonly from: { readonly node: number; readonly gate: string };
  readonly to: { readonly node: number; readonly gate: string };
  readonly isTwoWay: boolean;
  readonly tooltip: string;
  /** Its channel, or else the gate that it starts at. */
  readonly ref: Ref;
}

export interface Flight {
  readonly messageId: number;
  readonly name: string;
  readonly kind: number;
  readonly display: string;
  readonly from: number;
  readonly to: number;
  /** Missing for a direct send. */
  readonly link?: string;
  /** How far it has come, from 0 to 1. Missing if it passed, or was dropped, in the last event. */
  readonly progress?: number;
  /** The stretch that its bits take up, from the last to the first. */
  readonly bits?: readonly [number, number];
}

/** The inside of one module. */
export interface Picture {
  readonly version: number;
  /** From the network down to the module. */
  readonly trail: readonly { readonly id: number; readonly name: string }[];
  readonly nedFile: string;
  /** Missing if it is as in the version that the asker has. */
  readonly structure?: {
    readonly nodes: readonly LevelNode[];
    readonly links: readonly LevelLink[];
    readonly omitted: number;
  };
  /** Display strings by the id of a node or link: all of them along with a structure, and otherwise the changed ones. */
  readonly looks: ReadonlyMap<string, string>;
  readonly flights: readonly Flight[];
  readonly omitsFlights: boolean;
  readonly calls: readonly { readonly from: number; readonly to: number; readonly text: string }[];
  readonly bubbles: readonly { readonly node: number; readonly text: string }[];
  /** The nodes that hold the last event, the next one, and the failure. */
  readonly last?: number;
  readonly next?: number;
  readonly failed?: number;
  /** Those with a breakpoint of their own. */
  readonly marked: readonly number[];
  readonly position: Position;
}

export interface LogLine {
  readonly kind: 'event' | 'text' | 'note' | 'warning' | 'error';
  readonly event: number;
  readonly time: string;
  readonly module: string;
  readonly text: string;
}

export interface TrafficRow {
  readonly event: number;
  readonly time: string;
  readonly messageId: number;
  readonly name: string;
  readonly className: string;
  readonly kind: number;
  readonly from: string;
  readonly to: string;
  readonly bits?: number;
  /** Missing if a channel dropped it. */
  readonly arrival?: string;
}

export interface JournalFilter {
  /** The full path of a module, whose inside counts too. */
  readonly module: string;
  readonly text: string;
  readonly withEvents: boolean;
}

/** Without `first`, the last rows. */
export interface Window {
  readonly first?: number;
  readonly count: number;
}

export interface Page<Row> {
  readonly total: number;
  readonly first: number;
  readonly rows: readonly Row[];
}

export interface SignalSeries {
  readonly chart: ChartedSignal;
  readonly since: Position;
  readonly lines: readonly {
    readonly source: string;
    readonly isCount: boolean;
    readonly x: Float64Array;
    readonly y: Float64Array;
  }[];
  readonly omitsSources: boolean;
}

export interface Commands {
  step(): void;
  run(mode: Mode, until?: Until): void;
  pause(): void;
  /** Calls `finish()` now. */
  finish(): void;
  stepBack(): void;
  /** To the latest earlier position at which a breakpoint would have paused, or else to the start. */
  runBack(): void;
  goTo(position: Position): void;
  /** Replays up to the present position, which fills in the log and the charts. */
  replay(): void;
  answer(text: string, forAllIndexes: boolean): void;
  edit(target: Ref, text: string): void;
  undoEdit(index: number): void;
  logEvents(isOn: boolean): void;
  /** Gives the path of the file. */
  snapshot(): string;
  configure(settings: Settings): void;
}

/** None of these changes the run. */
export interface Queries {
  picture(moduleId: number, knownVersion: number): Picture | undefined;
  /** `toggled` are the keys of rows that the user has opened or closed. Undefined if the thing is gone. */
  inspect(ref: Ref, toggled: readonly string[]): Inspection | undefined;
  find(pattern: string): Found;
  futureEvents(window: Window): Page<EventRow>;
  log(filter: JournalFilter, window: Window): Page<LogLine>;
  traffic(filter: JournalFilter, window: Window): Page<TrafficRow>;
  series(): SignalSeries[];
  signals(): string[];
}

/** What the process of a live run tells its parent. */
export interface Listener {
  changed(status: RunStatus): void;
  /** Called about once a second for as long as it lasts. */
  stalled(stall: Stall): void;
}

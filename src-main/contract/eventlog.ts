import { z } from 'zod';
import type {
  Density,
  EventDetails,
  EventPlace,
  Explanation,
  Fields,
  LogDiff,
  LogModule,
  LogStatus,
  Scene,
  TableRow,
} from './eventlogTypes.ts';
import { event, filePath, method } from './service.ts';

const whole = z.number().int();
const patterns = z.array(z.string().max(1000)).max(1000).optional();
const ids = z.array(whole).optional();

/** An event must pass each group that is given. Within the module and message groups, any one match will do. */
export const eventFilter = z.object({
  fromEvent: whole.optional(),
  toEvent: whole.optional(),
  fromTime: z.number().optional(),
  toTime: z.number().optional(),

  moduleExpression: z.string().max(10_000).optional(),
  moduleNames: patterns,
  moduleClasses: patterns,
  moduleTypes: patterns,
  moduleIds: ids,
  /** Of a matching compound module, keep only the events that trade messages with the outside. */
  boundaryOnly: z.boolean().optional(),

  hiddenModules: ids,

  messageExpression: z.string().max(10_000).optional(),
  messageNames: patterns,
  messageClasses: patterns,
  messageIds: ids,
  treeIds: ids,
  encapsulationIds: ids,
  encapsulationTreeIds: ids,

  cone: z.object({ event: whole, causes: z.boolean(), consequences: z.boolean() }).optional(),
});
export type EventFilter = z.infer<typeof eventFilter>;

const source = z.object({ path: filePath, filter: eventFilter });
export type LogSource = z.infer<typeof source>;

const mode = z.enum(['linear', 'eventNumber', 'step', 'nonlinear']);
const bins = whole.min(1).max(4096);

const sceneRequest = z.object({
  mode,
  from: z.number(),
  to: z.number(),
  /** With more events than this in the range, the scene has their density instead. */
  maxEvents: whole.min(0).max(10_000),
  bins,
  /** The modules to give a row of density each. An event counts for the nearest of them that it is inside. */
  rows: z.array(whole).max(1000),
  selected: whole.optional(),
});
export type SceneRequest = z.infer<typeof sceneRequest>;

const detailLevel = z.enum(['events', 'output', 'messages', 'all', 'raw']);
export type DetailLevel = z.infer<typeof detailLevel>;

const rowPlace = z.object({ rank: whole, line: whole });

const sample = z.object({
  resultFile: filePath,
  eventNumber: whole.min(0),
  time: z.string().regex(/^\d{1,19}(\.\d{1,18})?$/),
});
export type Sample = z.infer<typeof sample>;

/** A log is opened by the first call that names it, and closed when it has not been asked about for a while. */
export const eventlogContract = {
  methods: {
    status: method(filePath).returns<LogStatus>(),
    modules: method(filePath, whole.min(0)).returns<{ modules: LogModule[]; next: number }>(),
    /** The ids of the modules that have events. */
    activeModules: method(source).returns<number[]>(),
    scene: method(source, sceneRequest).returns<Scene>(),
    overview: method(source, mode, bins).returns<Density>(),
    /** The first kept event at or after a position on one timeline, or else the last, placed on another. */
    locate: method(source, mode, z.number(), mode).returns<EventPlace | undefined>(),
    /** Carries positions from one timeline to another. */
    convert: method(source, mode, z.array(z.number()).max(100_000), mode).returns<number[]>(),
    event: method(source, whole).returns<EventDetails | undefined>(),
    arrowFields: method(filePath, whole.min(0)).returns<Fields>(),
    /** `count` rows, from `shift` rows after a place. At the log's end they start earlier, to fill the page. */
    rows: method(source, detailLevel, rowPlace, whole.min(-1e4).max(1e4), whole.min(1).max(500)).returns<TableRow[]>(),
    /** The next row with the text, in any case, after or before a place. It wraps around, and ends an earlier search. */
    search: method(source, detailLevel, z.string().min(1).max(1000), rowPlace, z.boolean()).returns<
      TableRow | undefined
    >(),
    diff: method(filePath, filePath, z.object({ withOutput: z.boolean() })).returns<LogDiff>(),
    /** It may replay the run, and ends an earlier call. */
    explain: method(sample).returns<Explanation>(),
    cancelExplanation: method().returns(),
  },
  events: {
    /** From 0 to 1. */
    replayProgress: event<number>(),
  },
};

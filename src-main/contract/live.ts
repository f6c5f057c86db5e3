import { z } from 'zod';
import type {
  EventRow,
  Found,
  Inspection,
  LogLine,
  Page,
  Picture,
  Remark,
  RunStatus,
  SignalSeries,
  Stall,
  TrafficRow,
} from '../../src-kernel/live/protocol.ts';
import { launch } from './runs.ts';
import { event, method } from './service.ts';

export type * from '../../src-kernel/live/protocol.ts';

export interface LiveStatus extends RunStatus {
  /** Rises with each start and restart. */
  readonly session: number;
  readonly config: string;
  readonly runNumber: number;
  readonly stall?: Stall & { readonly seconds: number };
  /** Why the run was taken back to where it is. */
  readonly interruption?: Remark;
}

const count = z.int().min(0);
const text = z.string().max(10_000);
const ref = z.array(text).min(1).max(1000);
const window = z.object({ first: count.optional(), count: count.max(2000) });
const filter = z.object({ module: text, text, withEvents: z.boolean() });
const anyBreakpoint = z.object({ isEnabled: z.boolean(), module: text });

const settings = z.object({
  breakpoints: z
    .array(
      z.discriminatedUnion('kind', [
        anyBreakpoint.extend({ kind: z.literal('module') }),
        anyBreakpoint.extend({ kind: z.literal('message'), name: text }),
        anyBreakpoint.extend({
          kind: z.literal('signal'),
          name: text,
          comparison: z.enum(['any', '<', '<=', '==', '!=', '>=', '>']),
          value: z.number(),
        }),
      ]),
    )
    .readonly(),
  charts: z.array(z.object({ signal: text, module: text })).readonly(),
  eventMs: z.number().min(0).max(60_000),
});

const until = z.object({
  time: text.optional(),
  event: count.optional(),
  module: text.optional(),
  message: text.optional(),
  messageId: count.optional(),
});

/** The kernel's `Commands` and `Queries`, which say what each does. */
export const forwardedMethods = {
  step: method().returns(),
  run: method(z.enum(['animated', 'fast', 'express']), until.optional()).returns(),
  pause: method().returns(),
  finish: method().returns(),
  runBack: method().returns(),
  replay: method().returns(),
  answer: method(text, z.boolean()).returns(),
  edit: method(ref, text).returns(),
  undoEdit: method(count).returns(),
  logEvents: method(z.boolean()).returns(),
  snapshot: method().returns<string>(),

  picture: method(count, z.number()).returns<Picture | undefined>(),
  inspect: method(ref, z.array(z.string())).returns<Inspection | undefined>(),
  find: method(text).returns<Found>(),
  futureEvents: method(window).returns<Page<EventRow>>(),
  log: method(filter, window).returns<Page<LogLine>>(),
  traffic: method(filter, window).returns<Page<TrafficRow>>(),
  series: method().returns<SignalSeries[]>(),
  signals: method().returns<string[]>(),
};

/** There is one live run at a time. */
export const liveContract = {
  methods: {
    /** Ends the one before. It resolves at once, and `changed` tells how the start goes. */
    start: method(launch, z.string(), count, settings).returns(),
    /** From the files as they are now, without the user's changes. */
    restart: method().returns(),
    close: method().returns(),
    status: method().returns<LiveStatus | undefined>(),
    /** Kills a model that does not answer, and replays it up to the event that it was stuck in. */
    interrupt: method().returns(),
    configure: method(settings).returns(),
    /** These two also bring back a run whose process has died. */
    stepBack: method().returns(),
    goTo: method(count.min(1)).returns(),
    ...forwardedMethods,
  },
  events: {
    changed: event<LiveStatus | undefined>(),
  },
};

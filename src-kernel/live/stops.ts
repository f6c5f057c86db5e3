import { COMPARISONS } from '../lang/comparisons.ts';
import { compilePattern } from '../lang/pattern/pattern.ts';
import type { Engine } from '../sim/engine.ts';
import type { Envelope } from '../sim/messages/envelope.ts';
import { SimTime } from '../sim/time/simTime.ts';
import { isEarlier } from '../sim/time/ticks.ts';
import { within } from './modulePattern.ts';
import type { Breakpoint, Until } from './protocol.ts';
import { tapSignal } from './signalTaps.ts';

export interface Hit {
  readonly reason: string;
  readonly breakpoint?: number;
}

type Test = (next: Envelope) => Hit | false;

/** Where a run pauses: before an event for a module or message, and after one that emits a signal. Close it after use. */
export class Stops {
  private readonly tests: Test[] = [];
  private readonly untaps: (() => void)[] = [];
  private signalled: Hit | undefined;

  /** Throws if the time is at fault. */
  constructor(
    private readonly engine: Engine,
    breakpoints: readonly Breakpoint[],
    { time, module, message, messageId }: Until = {},
  ) {
    if (time !== undefined) {
      const limit = engine.enter(() => SimTime.parse(time));
      const hit = { reason: `The next event is at or after t=${limit}.` };
      this.tests.push(({ hi, lo }) => !isEarlier(hi, lo, limit.hi, limit.lo) && hit);
    }
    if (module) this.beforeEvent(module, undefined, undefined);
    if (message) this.beforeEvent('', message, undefined);
    if (messageId !== undefined) this.tests.push((next) => next.id === messageId && { reason: describeArrival(next) });
    breakpoints.forEach((breakpoint, index) => {
      if (!breakpoint.isEnabled) return;
      if (breakpoint.kind === 'signal') this.afterSignal(breakpoint, index);
      else this.beforeEvent(breakpoint.module, breakpoint.kind === 'message' ? breakpoint.name : undefined, index);
    });
  }

  get isEmpty(): boolean {
    return this.tests.length + this.untaps.length === 0;
  }

  /** Call it after each event. */
  check(): Hit | undefined {
    const { signalled, engine } = this;
    this.signalled = undefined;
    if (signalled) return signalled;
    const next = engine.endReason === undefined ? engine.nextEvent() : undefined;
    if (next === undefined) return undefined;
    for (const test of this.tests) {
      const hit = test(next);
      if (hit) return hit;
    }
    return undefined;
  }

  close(): void {
    for (const untap of this.untaps) untap();
  }

  private beforeEvent(module: string, message: string | undefined, breakpoint: number | undefined): void {
    const isInModule = within(module);
    const name = message === undefined ? undefined : compilePattern(message, { dotted: false });
    this.tests.push(
      (next) =>
        isInModule(next.target!.node) &&
        (name?.matches(next.name) ?? true) && { reason: describeArrival(next), breakpoint },
    );
  }

  private afterSignal(
    { name, module, comparison, value: bound }: Breakpoint & { kind: 'signal' },
    breakpoint: number,
  ): void {
    this.untaps.push(
      tapSignal(this.engine, name, module, (value, source) => {
        if (comparison !== 'any' && (value === undefined || !COMPARISONS[comparison](value, bound))) return;
        const what = value === undefined ? name : `${name} = ${value}`;
        this.signalled ??= { reason: `${source.fullPath} has emitted ${what}.`, breakpoint };
      }),
    );
  }
}

function describeArrival({ name, target }: Envelope): string {
  return `${name ? `"${name}"` : 'A message'} is about to arrive at ${target!.fullPath}.`;
}

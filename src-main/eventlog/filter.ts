import { InputError } from '../../src-kernel/lang/diagnostic.ts';
import type { Matcher } from '../../src-kernel/lang/match/match.ts';
import type { EventFilter } from '../contract/eventlog.ts';
import type { LogModule } from '../contract/eventlogTypes.ts';
import {
  type Arrow,
  arrowAt,
  BLOCK_SIZE,
  blockOf,
  isDependency,
  isSend,
  Outcome,
  UNRECORDED_SENDER,
} from './blocks.ts';
import { Cone } from './cone.ts';
import { messageCriterion, moduleCriterion } from './criteria.ts';
import type { EventLog } from './eventLog.ts';
import { EventSet } from './eventSet.ts';
import type { Pace } from './pace.ts';
import { type Span, spanOf } from './spans.ts';
import { View } from './view.ts';

type EventTest = (index: number, module: number) => boolean;

function remembering<Value>(compute: (module: number) => Value): (module: number) => Value {
  const known = new Map<number, Value>();
  return (module) => {
    let value = known.get(module);
    if (value === undefined) known.set(module, (value = compute(module)));
    return value;
  };
}

/** A module, then those that it is inside. */
function lineageOf(log: EventLog, id: number): LogModule[] {
  const lineage: LogModule[] = [];
  const { modules } = log.state;
  for (let module = modules.get(id); module; module = modules.get(module.parent)) lineage.push(module);
  return lineage;
}

/** Events with an arrow that crosses the boundary of a matching compound module around them. */
async function boundaryEvents(log: EventLog, matches: Matcher<LogModule>, pace: Pace): Promise<EventSet> {
  const crossing = new EventSet(log.count);
  const lineage = remembering((id) => lineageOf(log, id));
  const matchingAround = remembering((id) => lineage(id).slice(1).filter(matches));
  const leaves = (inner: number, other: number): boolean =>
    matchingAround(inner).some((compound) => !lineage(other).includes(compound));
  for (let block = 0; block <= blockOf(crossing.size - 1); block++) {
    const { length, at, from, kind, outcome } = log.arrows(block).table;
    for (let row = 0; row < length; row++) {
      if (!isDependency(kind.at(row), outcome.at(row), from.at(row))) continue;
      const source = log.eventField(from.at(row), 'module');
      const target = log.eventField(at.at(row), 'module');
      if (source === target) continue;
      if (leaves(source, target)) crossing.add(from.at(row));
      if (leaves(target, source)) crossing.add(at.at(row));
    }
    await pace();
  }
  return crossing;
}

async function moduleTest(log: EventLog, filter: EventFilter, pace: Pace): Promise<EventTest | undefined> {
  const matches = moduleCriterion(log, filter);
  if (!matches) return undefined;
  const depth = filter.boundaryOnly ? 1 : Infinity;
  const isKept = remembering((id) => lineageOf(log, id).slice(0, depth).some(matches));
  const crossing = filter.boundaryOnly ? await boundaryEvents(log, matches, pace) : undefined;
  return (index, module) => isKept(module) || (crossing?.has(index) ?? false);
}

function visibilityTest(log: EventLog, { hiddenModules }: EventFilter): EventTest | undefined {
  const hidden = new Set(hiddenModules);
  if (hidden.size === 0) return undefined;
  const isShown = remembering((module) => !lineageOf(log, module).some(({ id }) => hidden.has(id)));
  return (_, module) => isShown(module);
}

/** Keeps the events that send a matching message, and those at which one arrives. */
async function messageTest(log: EventLog, filter: EventFilter, pace: Pace): Promise<EventTest | undefined> {
  const matches = messageCriterion(log, filter);
  if (!matches) return undefined;
  const kept = new EventSet(log.count);
  const consider = (arrow: Arrow): void => {
    if (arrow.fromModule === UNRECORDED_SENDER || !matches(arrow)) return;
    kept.add(arrow.from);
    if (arrow.outcome === Outcome.delivered) kept.add(arrow.at);
  };
  log.state.inFlight.forEach(consider);
  for (let block = 0; block <= blockOf(kept.size - 1); block++) {
    const arrows = log.arrows(block);
    for (let row = 0; row < arrows.table.length; row++)
      if (isSend(arrows.table.kind.at(row))) consider(arrowAt(arrows, row));
    await pace();
  }
  return (index) => kept.has(index);
}

async function coneTest(
  log: EventLog,
  { cone }: EventFilter,
  range: Range,
  pace: Pace,
): Promise<EventTest | undefined> {
  if (!cone) return undefined;
  const apex = log.indexOf(cone.event);
  if (apex < 0) throw new InputError({ severity: 'error', message: `The log has no event #${cone.event}.` });
  const traced = new Cone(log, apex);
  if (cone.causes) await traced.traceCauses(range.first, pace);
  else range.first = Math.max(range.first, apex);
  if (cone.consequences) await traced.traceConsequences(range.last, pace);
  else range.last = Math.min(range.last, apex);
  return (index) => traced.events.has(index);
}

interface Range {
  first: number;
  last: number;
}

function rangeOf(whole: View, filter: EventFilter): Range {
  const { fromEvent = -Infinity, toEvent = Infinity, fromTime = -Infinity, toTime = Infinity } = filter;
  return {
    first: Math.max(whole.rankFrom('number', fromEvent), whole.rankFrom('time', fromTime)),
    last: Math.min(whole.rankFrom('number', toEvent, true), whole.rankFrom('time', toTime, true)) - 1,
  };
}

/** Applies a filter to what is indexed so far. The cost is a pass or two over the index, whatever is kept. */
export async function filterLog(log: EventLog, filter: EventFilter, pace: Pace): Promise<View> {
  const whole = new View(log);
  const range = rangeOf(whole, filter);
  const tests = [
    await coneTest(log, filter, range, pace),
    await messageTest(log, filter, pace),
    await moduleTest(log, filter, pace),
    visibilityTest(log, filter),
  ].filter((test) => test !== undefined);
  if (tests.length === 0 && range.first === 0 && range.last === whole.count - 1) return whole;

  const kept = new EventSet(whole.count);
  const spans: Span[] = [];
  for (let block = blockOf(range.first); block <= blockOf(range.last); block++) {
    const events = log.events(block);
    const start = block * BLOCK_SIZE;
    const last = Math.min(range.last, start + events.length - 1);
    for (let index = Math.max(range.first, start); index <= last; index++) {
      const module = events.module.at(index - start);
      let passed = 0;
      while (passed < tests.length && tests[passed](index, module)) passed++;
      if (passed === tests.length) kept.add(index);
    }
    const span = spanOf(block, events, spans.at(-1)?.last, kept);
    if (span) spans.push(span);
    await pace();
  }
  return new View(log, spans, kept);
}

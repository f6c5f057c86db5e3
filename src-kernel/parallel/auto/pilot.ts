// A short sequential run that keeps no results. It finds the split for `auto`, and the figures for a forecast.
import { refusal } from '../../lang/diagnostic.ts';
import { optionError, readOption } from '../../lang/ini/options.ts';
import { partitionCount } from '../../lang/ini/partitions.ts';
import { installNedFunctions } from '../../plugins/nedFunction.ts';
import { recordInMemory } from '../../record/memoryResults.ts';
import { type CodeRequest, type PreparedRun, prepareRun } from '../../runner/prepare.ts';
import { Engine, readTimeScale } from '../../sim/engine.ts';
import { Layout } from '../layout/layout.ts';
import { readWishes, type Wish } from '../layout/wishes.ts';
import { describePlan, type Plan, USUAL_LATENCY_SECONDS } from './plan.ts';
import { type Graph, split } from './split.ts';
import { Survey } from './survey.ts';

/** For the speed alone, which has no bearing on the split. The first spell lets the compiler catch up. */
const TIMED_MS = 60;
const NAMED_MODULES = 6;

/** What a parallel run would make of the request, without running it. Throws `InputError`. */
export async function describeSplit(request: CodeRequest, count: number | undefined): Promise<string> {
  const prepared = await prepareRun(request);
  const { config } = prepared.model;
  if (!readOption(config, 'parallel-simulation'))
    throw optionError(config, 'parallel-simulation', '--plan needs parallel-simulation = true.');
  const plan = runPilot(prepared, request.workingDirectory, count ?? partitionCount(config));
  return describePlan(plan, USUAL_LATENCY_SECONDS).join('\n');
}

/** Throws `InputError`. */
export function runPilot({ model, code }: PreparedRun, workingDirectory: string, count: number): Plan {
  const { config } = model;
  const length = readOption(config, 'parsim-pilot-events');
  if (length < 0) throw optionError(config, 'parsim-pilot-events', 'parsim-pilot-events must not be negative.');
  const quiet = { print: (): void => {}, warn: (): void => {} };
  const sinks = recordInMemory(config, readTimeScale(config));
  const engine = new Engine({ ...model, code, workingDirectory, ...quiet, ...sinks });
  installNedFunctions(engine);
  engine.build();
  const wishes = readWishes(engine.network, count);
  const survey = new Survey(engine, wishes);
  engine.addObserver(survey);
  engine.initialize();
  engine.enter(() => survey.addConnections());
  const surveyedSpeed = timed(engine, () => engine.runEvents(length));
  engine.removeObserver(survey);
  const [events, simSeconds] = [engine.eventNumber - 1, engine.now.dbl()];
  const speeds = [0, 1].map(() => timed(engine, () => runBriefly(engine)));

  const graph = survey.graph();
  const chosen = split(graph, count).map((partition, vertex) => graph.pins[vertex] ?? partition);
  const used = new Set(chosen).size;
  const auto = wishes.find(({ partitions }) => !partitions);
  if (auto && used < count) {
    throw refusal(
      `${engine.root.fullPath} cannot be split into ${count} partitions, but only into ${used}. Links without a ` +
        'delay, direct calls and direct sends hold the rest together.',
      auto.location,
    );
  }
  const layout = new Layout(engine.root.node, count, wishes, chosen);
  const parts = Array.from({ length: count }, (_, partition) => ({
    modules: namesIn(partition, wishes, layout),
    load: sum(graph.loads.filter((_, vertex) => chosen[vertex] === partition)) / sum(graph.loads),
  }));
  const eventsPerSecond = Math.max(surveyedSpeed, ...speeds);
  return { chosen, parts, events, simSeconds, eventsPerSecond, ...cutOf(graph, chosen, wishes) };
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** Gives events a second. */
function timed(engine: Engine, work: () => void): number {
  const [start, first] = [performance.now(), engine.eventNumber];
  work();
  return (1000 * (engine.eventNumber - first)) / (performance.now() - start) || 0;
}

function runBriefly(engine: Engine): void {
  const end = performance.now() + TIMED_MS;
  for (let batch = 1; performance.now() < end && !engine.endReason; batch++) engine.runEvents(batch);
}

function cutOf(
  { links }: Graph,
  chosen: readonly number[],
  wishes: readonly Wish[],
): Pick<Plan, 'crossings' | 'shortest'> {
  const cut = links.filter(({ a, b }) => chosen[a] !== chosen[b]).sort((one, other) => one.delay - other.delay);
  const pathOf = (vertex: number): string => wishes[vertex].module.fullPath;
  const [shortest] = cut.slice(0, 1).map(({ a, b, delay }) => ({ from: pathOf(a), to: pathOf(b), delay }));
  return { crossings: sum(cut.map(({ messages }) => messages)), shortest };
}

/** The outermost modules that lie wholly in the partition. */
function namesIn(partition: number, wishes: readonly Wish[], layout: Layout): string {
  const outermost = new Set<Wish['module']>();
  for (let { module } of wishes) {
    if (!layout.partitionsOf(module.id)!.includes(partition)) continue;
    while (module.parent?.parent && layout.partitionsOf(module.parent.id)!.length === 1) module = module.parent;
    outermost.add(module);
  }
  const names = [...outermost].slice(0, NAMED_MODULES).map(({ fullPath }) => fullPath);
  const more = outermost.size - names.length;
  return more > 0 ? `${names.join(', ')} and ${more} more` : names.join(', ') || 'no modules';
}

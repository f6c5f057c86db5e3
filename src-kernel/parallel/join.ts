import { InputError, warningAt } from '../lang/diagnostic.ts';
import type { Configuration } from '../lang/ini/configuration.ts';
import { optionError, readOption } from '../lang/ini/options.ts';
import { createRngPool, type RngClass } from '../random/configuredRngs.ts';
import { runConfiguration } from '../runner/configurationSource.ts';
import type { RunFrontEnd } from '../runner/frontEnd.ts';
import { openInifile, type PreparedRun, prepareRun, type RunPart, type WholeRequest } from '../runner/prepare.ts';
import type { PartitionPlace, RunRequest } from '../runner/protocol.ts';
import type { Engine } from '../sim/engine.ts';
import { pilotInThread } from './auto/pilotThread.ts';
import { describePlan } from './auto/plan.ts';
import { PeerFailure } from './errors.ts';
import type { Exchange } from './exchange.ts';
import { Layout } from './layout/layout.ts';
import { Placeholders } from './layout/placeholders.ts';
import { readWishes } from './layout/wishes.ts';
import { connect, fromFirst, measureLatency, requireSame, settingsOf } from './meeting.ts';
import { Partition } from './partition.ts';

/** Takes the place of `prepareRun` in a process that does one partition. Throws `InputError`. */
export async function joinRun(
  request: WholeRequest,
  place: PartitionPlace,
  frontEnd: RunFrontEnd,
): Promise<PreparedRun> {
  const inifile = request.inifile ?? (await openInifile(request));
  const alone = runConfiguration(inifile, request.config, request.runNumber);
  // A launcher may also be there to start a different sequential run in each task.
  if (place.startedBy === 'mpi' && !readOption(alone, 'parallel-simulation'))
    return prepareRun({ ...request, inifile });
  checkPlace(alone, place);
  const prepared = await prepareRun({ ...request, inifile, partition: place.index });
  const { model, code } = prepared;
  const warn = (message: string): void => {
    if (readOption(model.config, 'warnings')) frontEnd.warn(warningAt(undefined, message));
  };
  const exchange = await connect({ config: model.config, code, warn }, place);
  const part = new JoinedRun(request, exchange);
  try {
    const [time, processId] = await fromFirst(exchange, () => [Date.now(), process.pid]);
    const stamp = { startTime: new Date(time), processId, partition: place.index };
    const config = runConfiguration(inifile, request.config, request.runNumber, stamp);
    await requireSame(exchange, [place.count, settingsOf(config)], 'have different configurations');
    await requireSame(exchange, [Object.keys(code.topLevel ?? {}), code.exports.length], 'have different model code');
    return { ...prepared, model: { ...model, config }, part };
  } catch (error) {
    await part.leave(error);
    throw error;
  }
}

function checkPlace(config: Configuration, { count }: PartitionPlace): void {
  if (!readOption(config, 'parallel-simulation'))
    throw optionError(config, 'parallel-simulation', '-p needs parallel-simulation = true.');
  const stated = readOption(config, 'parsim-num-partitions') ?? count;
  if (stated !== count) {
    const message = `parsim-num-partitions is ${stated}, but ${count} partitions were started.`;
    throw optionError(config, 'parsim-num-partitions', message);
  }
  const pacer = (['scheduler-class', 'user-interface'] as const).find(
    (option) =>
      !/^(|c?SequentialScheduler|(Cmd|Tk|Qt)env)$/.test(readOption(config, option)?.replace(/^.*::/, '') ?? ''),
  );
  if (pacer) throw optionError(config, pacer, `${pacer} cannot be set in a parallel run, whose synchronizer paces it.`);
}

class JoinedRun implements RunPart {
  private partition!: Partition;

  constructor(
    private readonly request: RunRequest,
    private readonly exchange: Exchange,
  ) {}

  get count(): number {
    return this.exchange.count;
  }

  async divide(engine: Engine): Promise<void> {
    const { exchange } = this;
    const { index, count } = exchange;
    const { network, setup } = engine;
    const wishes = readWishes(network, count);
    const shape = wishes.map(({ module }) => [module.id, module.gates.map(({ pathEnd }) => pathEnd.owner.id)]);
    await requireSame(exchange, shape, 'have built different networks');
    const chosen = wishes.some(({ partitions }) => !partitions) ? await this.choose(setup.print) : [];
    const placeholders = new Placeholders(engine, new Layout(network.root!, count, wishes, chosen), index);
    // Only now, so that random parameters and links are the same in all partitions.
    if (readOption(setup.config, 'parsim-partition-seeds')) {
      const findClass = (name: string): RngClass | undefined => setup.code.find(name) as RngClass | undefined;
      network.rngs.restartAs(createRngPool(setup.config, { findClass, warn: setup.warn, partition: index }));
    }
    engine.partition = this.partition = new Partition(engine, exchange, placeholders);
    engine.messagesCreated = this.partition.firstId;
  }

  start(): Promise<void> {
    return this.partition.start();
  }

  leave(failure?: unknown): Promise<void> {
    if (failure === undefined) return this.exchange.leave();
    if (failure instanceof PeerFailure) return this.exchange.abandon(failure);
    return this.exchange.abandon(failure instanceof InputError ? failure.diagnostics[0].message : String(failure));
  }

  private async choose(print: (line: string) => void): Promise<readonly number[]> {
    const { exchange } = this;
    const latency = await measureLatency(exchange);
    return fromFirst(exchange, async () => {
      const plan = await pilotInThread(this.request, exchange.count);
      describePlan(plan, latency).forEach((line) => print(line));
      return plan.chosen;
    });
  }
}

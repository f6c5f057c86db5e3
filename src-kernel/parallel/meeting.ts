// What partitions settle before they build the network: that they do the same run, and its id.
import { createHash } from 'node:crypto';
import { InputError, refusal } from '../lang/diagnostic.ts';
import type { Configuration } from '../lang/ini/configuration.ts';
import { Config } from '../plugins/config.ts';
import type { PartitionPlace } from '../runner/protocol.ts';
import type { EngineSetup } from '../sim/engine.ts';
import { explainFailure } from '../sim/failure.ts';
import { Exchange } from './exchange.ts';
import { findTransport } from './transports/transports.ts';

/** For partitions that nothing watches over. Someone may be typing their commands one by one. */
const PATIENCE_SECONDS = 120;
const ROUND_TRIPS = 15;

/** Done once all partitions can be reached. Throws `InputError`. */
export async function connect(
  setup: Pick<EngineSetup, 'config' | 'code' | 'warn'>,
  { index, count, startedBy, supervisor }: PartitionPlace,
): Promise<Exchange> {
  const { config, code } = setup;
  const Transport = findTransport(setup, startedBy);
  const exchange = new Exchange(index, count);
  const giveUp =
    startedBy === 'supervisor' ? new AbortController().signal : AbortSignal.timeout(1000 * PATIENCE_SECONDS);
  try {
    exchange.transport = new Transport({
      ...{ index, count, giveUp, config: new Config(config), _config: config },
      runName: [config.configName.replace(/\W/g, '_'), config.runNumber, supervisor ?? []].flat().join('-'),
      receive: (from, block) => exchange.receive(from, block),
      disconnect: (from) => exchange.disconnect(from),
    });
    await exchange.transport.open();
    return exchange;
  } catch (error) {
    await exchange.transport?.close();
    if (error instanceof InputError) throw error;
    if (!giveUp.aborted) throw explainFailure(error, 'while connecting the partitions', code);
    const others = `Start all ${count} in the same folder, with the same -c and -r.`;
    throw refusal(`Partition ${index} has waited ${PATIENCE_SECONDS} s for the others. ${others}`);
  }
}

/** Partition 0 works the value out, and all get it. It must survive JSON. */
export async function fromFirst<T>(exchange: Exchange, workOut: () => T | Promise<T>): Promise<T> {
  if (exchange.index > 0) return exchange.hear<T>(exchange.peer(0));
  const value = await workOut();
  exchange.tellAll(value);
  return value;
}

/** Throws `InputError` unless partition 0 has the same `facts`. */
export async function requireSame(exchange: Exchange, facts: unknown, difference: string): Promise<void> {
  const digest = createHash('sha256').update(JSON.stringify(facts)).digest('hex');
  if ((await fromFirst(exchange, () => digest)) !== digest)
    throw refusal(`Partitions 0 and ${exchange.index} ${difference}. Give all the same files and options.`);
}

/** Where output goes may differ from one partition to another. */
export function settingsOf({ configName, runNumber, entries }: Configuration): unknown {
  const shared = entries.filter(
    ({ key }) => !/^(cmdenv-.*|.*-file|result-dir|record-eventlog|parsim-debug)$/.test(key),
  );
  return [configName, runNumber, shared.map(({ key, value }) => [key, value])];
}

/** The seconds that a block takes between partitions 0 and 1. All must call it, and only 0 gets a true answer. */
export async function measureLatency(exchange: Exchange): Promise<number> {
  if (exchange.index > 1 || exchange.count < 2) return 0;
  const peer = exchange.peer(1 - exchange.index);
  const times: number[] = [];
  for (let trip = 0; trip < ROUND_TRIPS; trip++) {
    const start = performance.now();
    if (exchange.index === 0) exchange.tell(peer, trip);
    await exchange.hear(peer);
    if (exchange.index === 1) exchange.tell(peer, trip);
    times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b)[ROUND_TRIPS >> 1] / 2000;
}

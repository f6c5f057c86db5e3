import { readOption } from '../../lang/ini/options.ts';
import { findPlugin } from '../../plugins/findPlugin.ts';
import { type ParsimPartition, ParsimSynchronizer } from '../../plugins/parallel.ts';
import type { EngineSetup } from '../../sim/engine.ts';
import type { SimTime } from '../../sim/time/simTime.ts';
import { IdealProtocol, TraceRecorder } from './ideal.ts';
import { NullMessageProtocol } from './nullMessages.ts';

type SynchronizerClass = new (partition: ParsimPartition) => ParsimSynchronizer;

/** Shows why synchronization is needed. */
class NoSynchronization extends ParsimSynchronizer {
  override readonly acceptsLateMessages = true;

  getSafeTime(): SimTime {
    return this.partition.endOfTime;
  }
}

const builtIn = {
  cNullMessageProtocol: NullMessageProtocol,
  cISPEventLogger: TraceRecorder,
  cIdealSimulationProtocol: IdealProtocol,
  cNoSynchronization: NoSynchronization,
};

export function findSynchronizer({ config, code }: Pick<EngineSetup, 'config' | 'code'>): SynchronizerClass {
  const option = 'parsim-synchronization-class';
  const kind = { base: ParsimSynchronizer, builtIn };
  const found = findPlugin<SynchronizerClass>(readOption(config, option), config.option(option)?.location, kind, code);
  return found ?? NullMessageProtocol;
}

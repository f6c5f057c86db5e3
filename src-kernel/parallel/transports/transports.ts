import { readOption } from '../../lang/ini/options.ts';
import { findPlugin } from '../../plugins/findPlugin.ts';
import { ParsimCommunications, type ParsimEndpoint } from '../../plugins/parallel.ts';
import type { PartitionPlace } from '../../runner/protocol.ts';
import type { EngineSetup } from '../../sim/engine.ts';
import { FileCommunications } from './files.ts';
import { MpiCommunications } from './mpi.ts';
import { NamedPipeCommunications } from './namedPipes.ts';
import { LocalCommunications } from './sockets.ts';

type TransportClass = new (endpoint: ParsimEndpoint) => ParsimCommunications;

const OPTION = 'parsim-communications-class';
const builtIn = {
  cLocalCommunications: LocalCommunications,
  cNamedPipeCommunications: process.platform === 'win32' ? LocalCommunications : NamedPipeCommunications,
  cFileCommunications: FileCommunications,
  cMPICommunications: MpiCommunications,
};

/** Without the option, partitions that mpirun has started use MPI, and others local sockets. */
export function findTransport(
  { config, code, warn }: Pick<EngineSetup, 'config' | 'code' | 'warn'>,
  startedBy: PartitionPlace['startedBy'],
): TransportClass {
  const kind = { base: ParsimCommunications, builtIn };
  const named = findPlugin<TransportClass>(
    readOption(config, OPTION) ?? '',
    config.option(OPTION)?.location,
    kind,
    code,
  );
  if (startedBy === 'mpi') return named ?? MpiCommunications;
  if (named !== MpiCommunications) return named ?? LocalCommunications;
  warn('Only processes that mpirun or srun has started can use MPI. These use local sockets, with the same results.');
  return LocalCommunications;
}

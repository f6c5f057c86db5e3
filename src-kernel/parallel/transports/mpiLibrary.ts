// The few MPI calls that partitions need, for the two binary interfaces in use: Open MPI's and MPICH's.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { LibraryHandle } from 'koffi';
import { refusal } from '../../lang/diagnostic.ts';
import { installationRoot } from '../../project/installation.ts';

type Call = (...args: unknown[]) => number;

interface Abi {
  /** The C type of a communicator or a datatype. */
  readonly handle: string;
  readonly world: unknown;
  readonly byte: unknown;
  readonly anySource: number;
  /** Where MPI_SOURCE is in an MPI_Status, counted in ints. */
  readonly sourceField: number;
}

const OPEN_MPI = ['libmpi.so.40', 'libmpi.40.dylib', '/opt/homebrew/lib/libmpi.40.dylib'];
const MPICH = ['libmpich.so.12', 'libmpi.so.12', 'libmpi.12.dylib'];
const MPICH_ABI: Abi = { handle: 'int', world: 0x44000000, byte: 0x4c00010d, anySource: -2, sourceField: 2 };

/** A send that is under way. MPI reads `bytes` until it is done. */
export interface Sending {
  readonly request: Buffer;
  readonly bytes: Buffer;
}

/** MPI can be initialized only once, so all runs of a process share it. */
export class Mpi {
  private static shared: Mpi | undefined;
  readonly rank: number;
  readonly size: number;
  private readonly abi: Abi;
  private readonly calls: Record<'isend' | 'test' | 'iprobe' | 'count' | 'recv', Call>;
  private readonly result = new Int32Array(new ArrayBuffer(4));
  private readonly status = new Int32Array(new ArrayBuffer(64));

  static get(): Mpi {
    return (Mpi.shared ??= new Mpi(loadLibrary()));
  }

  private constructor(library: LibraryHandle) {
    const abi = (this.abi = abiOf(library));
    const [int, pointer, handle] = ['int', 'void *', abi.handle];
    // Errors need no checks: by default MPI ends all processes on any.
    const bind = (name: string, ...parameters: string[]): Call => library.func(`MPI_${name}`, int, parameters);
    bind('Init', pointer, pointer)(null, null);
    const finalize = bind('Finalize');
    // Finalizing waits for the others. Leaving without it makes mpirun end them, which is right after a failure.
    process.on('exit', (code) => code === 0 && finalize());
    [this.rank, this.size] = ['Comm_rank', 'Comm_size'].map((name) => {
      bind(name, handle, pointer)(abi.world, this.result);
      return this.result[0];
    });
    this.calls = {
      isend: bind('Isend', pointer, int, handle, int, int, handle, pointer),
      test: bind('Test', pointer, pointer, pointer),
      iprobe: bind('Iprobe', int, int, handle, pointer, pointer),
      count: bind('Get_count', pointer, handle, pointer),
      recv: bind('Recv', pointer, int, handle, int, int, handle, pointer),
    };
  }

  startSending(to: number, tag: number, block: Uint8Array): Sending {
    // Unlike a small typed array, a Buffer lies outside V8's heap, and never moves.
    const sending = { request: Buffer.allocUnsafe(8), bytes: Buffer.from(block) };
    this.calls.isend(sending.bytes, block.length, this.abi.byte, to, tag, this.abi.world, sending.request);
    return sending;
  }

  isDone({ request }: Sending): boolean {
    this.calls.test(request, this.result, this.status);
    return this.result[0] !== 0;
  }

  /** Does not wait. */
  receive(tag: number): { from: number; block: Buffer } | undefined {
    const { abi, calls, result, status } = this;
    calls.iprobe(abi.anySource, tag, abi.world, result, status);
    if (result[0] === 0) return undefined;
    const from = status[abi.sourceField];
    calls.count(status, abi.byte, result);
    const block = Buffer.allocUnsafe(result[0]);
    calls.recv(block, block.length, abi.byte, from, tag, abi.world, status);
    return { from, block };
  }
}

function loadLibrary(): LibraryHandle {
  let koffi: typeof import('koffi');
  try {
    koffi = createRequire(join(installationRoot, 'package.json'))('koffi') as typeof import('koffi');
  } catch {
    throw refusal('MPI needs the optional package koffi, which is not installed. Install Simwright again with it.');
  }
  const { SIMWRIGHT_MPI_LIBRARY: chosen, PMI_RANK } = process.env;
  const names = chosen ? [chosen] : PMI_RANK === undefined ? [...OPEN_MPI, ...MPICH] : [...MPICH, ...OPEN_MPI];
  for (const name of names) {
    try {
      // Open MPI's own plug-ins look for its symbols.
      return koffi.load(name, { global: true });
    } catch {
      continue;
    }
  }
  throw refusal(`No MPI library could be loaded: tried ${names.join(', ')}. Set SIMWRIGHT_MPI_LIBRARY to its path.`);
}

function abiOf(library: LibraryHandle): Abi {
  const symbol = (name: string): unknown => {
    try {
      return library.symbol(name);
    } catch {
      return undefined;
    }
  };
  if (!symbol('MPI_Init')) throw refusal('SIMWRIGHT_MPI_LIBRARY does not name an MPI library.');
  const world = symbol('ompi_mpi_comm_world');
  return world ? { handle: 'void *', world, byte: symbol('ompi_mpi_byte'), anySource: -1, sourceField: 0 } : MPICH_ABI;
}

import { setImmediate as nextTurn } from 'node:timers/promises';
import { refusal } from '../../lang/diagnostic.ts';
import { ParsimCommunications } from '../../plugins/parallel.ts';
import { Mpi, type Sending } from './mpiLibrary.ts';

const LINGER_MS = 1000;
/** The standard promises no more. */
const TAGS = 32_768;

/** Each run of a series has a tag of its own. */
let runs = 0;
/** What a failed run could not deliver must stay in memory, since MPI may still read it. */
const undelivered: Sending[][] = [];

/** If a process dies, mpirun or srun ends the others. */
export class MpiCommunications extends ParsimCommunications {
  private readonly tag = runs++ % TAGS;
  private mpi: Mpi | undefined;
  private sending: Sending[] = [];

  open(): void {
    const { index, count } = this.endpoint;
    const { rank, size } = (this.mpi = Mpi.get());
    if (rank === index && size === count) return;
    throw refusal(
      `This is partition ${index} of ${count}, but MPI knows it as ${rank} of ${size}. Use the mpirun that belongs ` +
        'to the MPI library, or srun with the --mpi option that fits it. SIMWRIGHT_MPI_LIBRARY chooses the library.',
    );
  }

  send(to: number, bytes: Uint8Array): void {
    this.sending.push(this.mpi!.startSending(to, this.tag, bytes));
  }

  override poll(): void {
    const mpi = this.mpi!;
    for (let got; (got = mpi.receive(this.tag));) this.endpoint.receive(got.from, got.block);
    if (this.sending.length > 0) this.sending = this.sending.filter((each) => !mpi.isDone(each));
  }

  async close(): Promise<void> {
    for (const deadline = performance.now() + LINGER_MS; this.sending.length > 0; await nextTurn()) {
      if (performance.now() > deadline) return void undelivered.push(this.sending);
      this.poll();
    }
  }
}

// The thread of printerThread.ts. It runs until it is terminated.
import { workerData } from 'node:worker_threads';
import { Printer } from '../print/printer.ts';
import { writeAll } from '../writeAll.ts';
import { isBefore, pageAfter, TapeMemory } from './records.ts';
import { Cell, lossOfThread, type ThreadData, ThreadState } from './threadControl.ts';

const { tape, cells, faults, scaleExponent, takeOver } = workerData as ThreadData;

function follow(): never {
  let isReplaying = true;
  const write = (descriptor: number, bytes: Uint8Array): void => {
    if (isReplaying) return;
    Atomics.add(cells, Cell.writes, 1);
    try {
      writeAll(descriptor, bytes);
    } finally {
      Atomics.add(cells, Cell.writes, 1);
    }
  };
  const printer = new Printer(new TapeMemory(tape), scaleExponent, write, (fault) => faults.postMessage(fault));
  // A printer's state follows from the tape alone, so this brings it to where the simulating thread's one stopped.
  printer.print(0, takeOver);
  isReplaying = false;
  for (let position = takeOver; ;) {
    Atomics.store(cells, Cell.printed, position);
    Atomics.notify(cells, Cell.printed);
    Atomics.wait(cells, Cell.sent, position);
    const [sent, nextPage] = [Atomics.load(cells, Cell.sent), pageAfter(position)];
    const end = isBefore(sent, nextPage) ? sent : nextPage;
    printer.print(position, end);
    position = end;
  }
}

if (Atomics.compareExchange(cells, Cell.state, ThreadState.starting, ThreadState.running) === ThreadState.starting) {
  try {
    follow();
  } catch (error) {
    faults.postMessage(lossOfThread((error as Error).message));
    Atomics.store(cells, Cell.state, ThreadState.ended);
  }
}

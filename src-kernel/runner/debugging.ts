/* eslint-disable no-debugger */
import { open, url, waitForDebugger } from 'node:inspector';
import type { Engine } from '../sim/engine.ts';
import { ModelError } from '../sim/errors.ts';
import { SimulationError } from '../sim/failure.ts';

/** Where a run stops in a debugger. */
export interface Debugger {
  /** The model's code is loaded and none of its modules exists, so breakpoints can be set. */
  modelLoaded(engine: Engine, stopsOnErrors: boolean): void;
  failed(error: unknown): void;
}

/** Listens on loopback, and waits for a debugger. Nothing if the port is taken. */
export function attachDebugger(port: number): Debugger | undefined {
  if (!url()) open(port, '127.0.0.1', false);
  if (!url()) return undefined;
  console.error('Waiting for a debugger. It will stop once, so that you can set breakpoints.');
  waitForDebugger();
  let isFirst = true;
  let watched: Engine | undefined;
  return {
    modelLoaded(engine, stopsOnErrors) {
      watched = stopsOnErrors ? engine : undefined;
      ModelError.onCreate = stopsOnErrors ? stopAtError : undefined;
      if (isFirst) stopForBreakpoints();
      isFirst = false;
    },
    failed(error) {
      const thrown = error instanceof SimulationError ? error.cause : error;
      if (watched && !(thrown instanceof ModelError)) stopAfterError(thrown, watched.simulation);
    },
  };
}

function stopForBreakpoints(): void {
  debugger; // The model is loaded. Set breakpoints in its files, then continue.
}

function stopAtError(_error: Error): void {
  debugger; // The kernel has refused a call. The model's code is further up the stack.
}

function stopAfterError(_error: unknown, _simulation: unknown): void {
  debugger; // The model has thrown this error. The simulation is as it left it.
}

import { z } from 'zod';
import { event, method } from './service.ts';
import type { TestInfo, TestResult } from './testsStatus.ts';

export interface TestsState {
  readonly isRunning: boolean;
  /** By id. A test that has not been run has none. */
  readonly results: ReadonlyMap<string, TestResult>;
}

export const testsContract = {
  methods: {
    /** Searches the open folder. It runs no code. */
    list: method().returns<TestInfo[]>(),
    /** Resolves when all have ended. With `true`, new fingerprints and reference values are saved. */
    run: method(z.array(z.string()), z.boolean()).returns(),
    /** Gives each configuration without a row one in the project's table, and returns the new tests' ids. */
    addFingerprints: method().returns<string[]>(),
    stop: method().returns(),
    state: method().returns<TestsState>(),
    output: method(z.string()).returns<string>(),
  },
  events: {
    /** Only the results that have changed. A test that was stopped is `undefined`. */
    changed: event<{ isRunning: boolean; results: ReadonlyMap<string, TestResult | undefined> }>(),
  },
};

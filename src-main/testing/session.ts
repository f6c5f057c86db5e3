import { setMaxListeners } from 'node:events';
import { availableParallelism } from 'node:os';
import { InputError } from '../../src-kernel/lang/diagnostic.ts';
import type { TestResult } from '../contract/testsStatus.ts';
import { isSystemError } from '../runs/record/files.ts';
import { TestProcesses } from './processes.ts';
import type { TestCase, Verdict } from './testCase.ts';

export const DEFAULT_TIME_LIMIT_SECONDS = 600;
const KEPT_OUTPUT = 64 * 1024;

export interface SessionOptions {
  readonly jobs?: number;
  /** For each process. */
  readonly timeLimitSeconds?: number;
  /** Save new fingerprints and reference values in place of failing. */
  readonly isUpdate?: boolean;
  /** A test that it interrupts has no result. */
  readonly stop: AbortSignal;
  started?(test: TestCase): void;
  /** `output` is the end of what the test printed. */
  ended(test: TestCase, result: TestResult, output: string): void;
}

/** Runs tests side by side, each in processes of its own. */
export async function runTests(tests: readonly TestCase[], options: SessionOptions): Promise<void> {
  const { jobs = availableParallelism(), timeLimitSeconds = DEFAULT_TIME_LIMIT_SECONDS, stop } = options;
  setMaxListeners(0, stop);
  const processes = new TestProcesses(timeLimitSeconds, stop);
  const waiting = tests.values();

  async function work(): Promise<void> {
    for (const test of waiting) {
      if (stop.aborted) return;
      options.started?.(test);
      const start = performance.now();
      let output = '';
      const print = (text: string): unknown => (output = (output + text).slice(-KEPT_OUTPUT));
      try {
        const { update, ...result } = await test
          .run(processes, print)
          .then(options.isUpdate ? updated : undefined)
          .catch(unresolved);
        options.ended(
          test,
          { ...result, isUpdatable: update !== undefined, seconds: (performance.now() - start) / 1000 },
          output,
        );
      } catch (error) {
        if (error !== stop.reason) throw error;
      }
    }
  }

  try {
    await Promise.all(Array.from({ length: Math.min(jobs, tests.length) }, work));
  } finally {
    await processes.close();
  }
}

function updated(verdict: Verdict): Verdict {
  return verdict.update ? { state: 'updated', reason: verdict.update() } : verdict;
}

function unresolved(error: unknown): Verdict {
  if (isSystemError(error)) return { state: 'unresolved', reason: (error as Error).message };
  if (!(error instanceof InputError)) throw error;
  const [{ message, suggestion, place }] = error.diagnostics;
  return { state: 'unresolved', reason: suggestion ? `${message} Did you mean "${suggestion}"?` : message, place };
}

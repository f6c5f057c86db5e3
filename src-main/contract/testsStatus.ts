import type { Place } from '../../src-kernel/lang/diagnostic.ts';

export const testKinds = ['unit', 'statistical', 'fingerprint', 'smoke'] as const;
export type TestKind = (typeof testKinds)[number];

export interface TestInfo {
  /** The same after edits elsewhere in its file. */
  readonly id: string;
  readonly kind: TestKind;
  readonly name: string;
  readonly place: Place;
  readonly description?: string;
}

/** `unresolved` is a test that could not be carried out, and `updated` one whose expectation was replaced. */
export const testOutcomes = ['passed', 'updated', 'failed', 'unresolved'] as const;
export type TestOutcome = (typeof testOutcomes)[number];

export interface TestResult {
  readonly state: 'queued' | 'running' | TestOutcome;
  /** One line. */
  readonly reason?: string;
  /** What was expected, and the like. */
  readonly detail?: string;
  readonly place?: Place;
  readonly seconds?: number;
  /** An update would make it pass. */
  readonly isUpdatable?: boolean;
}

export const isFault = (result?: TestResult): boolean => result?.state === 'failed' || result?.state === 'unresolved';

/** Such as `7 passed, 1 failed`. */
export function describeOutcomes(results: readonly (TestResult | undefined)[]): string {
  const counts = testOutcomes.map(
    (outcome) => [results.filter((result) => result?.state === outcome).length, outcome] as const,
  );
  return counts.flatMap(([count, outcome]) => (count > 0 ? `${count} ${outcome}` : [])).join(', ');
}

import type { Simulator } from '../contract/runsLaunch.ts';
import type { TestInfo, TestOutcome, TestResult } from '../contract/testsStatus.ts';
import type { Project } from '../runs/project.ts';
import type { TestProcesses } from './processes.ts';

/** What applies to all tests. Paths are absolute. */
export interface TestSettings {
  readonly project: Project;
  /** Each part that is given takes the place of the project's. */
  readonly simulator?: Partial<Simulator>;
  /** Overrides of ini options. */
  readonly options?: Readonly<Record<string, string>>;
  /** Which configurations and runs get a smoke test. By default, the first run of each. */
  readonly configs?: readonly string[];
  readonly runs?: string;
}

export interface Verdict extends Omit<TestResult, 'state' | 'seconds' | 'isUpdatable'> {
  readonly state: TestOutcome;
  /** Saves what was measured as the new expectation, and says what changed. Throws `InputError`. */
  update?(): string;
}

export interface TestCase extends TestInfo {
  /** May throw `InputError`, which makes the test unresolved. */
  run(processes: TestProcesses, print: (text: string) => void): Promise<Verdict>;
}

export function simulatorFor(folder: string, { project, simulator }: TestSettings): Simulator {
  return { ...project.launchFile.simulatorFor(folder), ...simulator };
}

/** A file that cannot be read still shows as a test, so that it is not silently left out. */
export function brokenTest(info: TestInfo, error: unknown): TestCase {
  return { ...info, run: () => Promise.reject(error) };
}

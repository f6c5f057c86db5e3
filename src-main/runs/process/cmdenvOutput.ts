import type { RunProgress } from '../../../src-kernel/lang/progress.ts';
import { failure, type RunEnding } from './run.ts';

/** Given as the expected fingerprint when the user has none, since Cmdenv computes one only to compare it. */
export const PLACEHOLDER_FINGERPRINT = '0000-0000';

const statusLine = /^\*\* Event #(\d+)\s+[Tt]=(\S+)\s+Elapsed: ([\d.e+-]+)s(?:.*?(\d+)% completed)?/;
const fingerprintLine = /Fingerprint (?:successfully verified:|mismatch! calculated:) (.+?)(?:, expected: (.*))?$/;

/** Follows what OMNeT++ 4.x to 6.x prints under Cmdenv. */
export class CmdenvOutput {
  private progress?: RunProgress;
  private error?: string;
  private lastNotice?: string;
  private fingerprint?: string;
  private mayHaveFinished = false;

  constructor(private readonly onProgress?: (progress: RunProgress) => void) {}

  /** Tells whether the line is worth showing. Status lines are not: they become progress. */
  read(line: string): boolean {
    const status = statusLine.exec(line);
    if (status) {
      const [events, elapsedSeconds] = [Number(status[1]), Number(status[3])];
      const speed = Number(/ev\/sec=(\S+)/.exec(line)?.[1]);
      this.progress = {
        events,
        simTime: status[2],
        elapsedSeconds,
        eventsPerSecond: Number.isFinite(speed) ? speed : 0,
        fraction: status[4] === undefined ? undefined : Math.min(1, Number(status[4]) / 100),
      };
      this.onProgress?.(this.progress);
      return false;
    }
    // Once the output goes to a file of the user's, only the exit code tells.
    if (/^(Calling finish\(\) at end of Run|(Cmdenv: r|R)edirecting output to)/.test(line)) this.mayHaveFinished = true;
    if (!line.startsWith('<!> ')) return true;

    const notice = line.slice(4).trim();
    const fingerprint = fingerprintLine.exec(notice);
    if (fingerprint) {
      this.fingerprint = fingerprint[1];
      if (fingerprint[2] === PLACEHOLDER_FINGERPRINT) return false;
      if (fingerprint[2] !== undefined) this.error ??= notice;
    } else if (/^Error\b/.test(notice)) this.error ??= notice;
    else if (!/^Warning\b/.test(notice)) this.lastNotice = notice;
    return true;
  }

  /** Gives nothing if the output does not explain the exit code. Some errors at start-up leave with code 0. */
  ending(exitCode: number | null): RunEnding | undefined {
    const { progress, fingerprint } = this;
    if (this.error) return { ...failure(this.error), progress, fingerprint };
    if (!this.mayHaveFinished) return undefined;
    if (exitCode === 2) return { status: 'stopped', reason: 'Interrupted.', progress };
    if (exitCode !== 0) return undefined;
    return { status: 'finished', reason: this.lastNotice ?? 'The run ended.', progress, fingerprint };
  }

  get lastProgress(): RunProgress | undefined {
    return this.progress;
  }

  get firstError(): string | undefined {
    return this.error;
  }
}

import type { ChildProcess } from 'node:child_process';
import type { Diagnostic } from '../../lang/diagnostic.ts';
import type { RunProgress } from '../../lang/progress.ts';
import { builtEntry, hiddenNodeFlags } from '../../project/installation.ts';
import { NO_PROGRESS } from '../../runner/progress.ts';
import type { FromPartition, RunOutcome, RunRequest, ToRunner } from '../../runner/protocol.ts';
import type { StackFrame } from '../../sim/modelCode.ts';

const LONGEST_LINE = 1 << 16;
/** A process that the model has started may hold the pipes open for ever. */
const PIPE_GRACE_MS = 1000;

export interface PartitionListener {
  output(text: string): void;
  warning(warning: Diagnostic): void;
}

/** One partition, as its supervisor sees it. */
export class PartitionProcess {
  /** Resolves when the process has ended and all its output has been read. */
  readonly closed: Promise<void>;
  progress: RunProgress = NO_PROGRESS;
  outcome: RunOutcome | undefined;
  frames: readonly StackFrame[] = [];
  /** How it ended, if it could not say so itself and the supervisor did not kill it. */
  death: string | undefined;
  private readonly child: ChildProcess;
  private isKilled = false;
  private isOutOfMemory = false;

  constructor(
    readonly index: number,
    request: RunRequest,
    listener: PartitionListener,
  ) {
    // Sequential runs load this file too, and should not pay for the module.
    const { spawn } = process.getBuiltinModule('node:child_process');
    const flags = process.execArgv.filter((flag) => /^--(max-|stack-size)/.test(flag));
    const child = (this.child = spawn(process.execPath, [...flags, ...hiddenNodeFlags, builtEntry('partitionRunner')], {
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
      windowsHide: true,
    }));
    this.relay(child.stdout, listener.output);
    this.relay(child.stderr, (text) => {
      this.isOutOfMemory ||= /out of memory|allocation failed/i.test(text);
      process.stderr.write(text);
    });
    child.on('message', (message: FromPartition) => {
      if (message.type === 'warning') listener.warning(message.diagnostic);
      else if (message.type === 'frames') this.frames = message.frames;
      else if (message.type === 'progress') this.progress = message.progress;
      else if (message.type === 'ended') this.progress = (this.outcome = message.outcome).progress;
    });
    this.closed = new Promise((resolve) => {
      child.once('exit', () => setTimeout(() => child.stdio.forEach((pipe) => pipe?.destroy()), PIPE_GRACE_MS).unref());
      child.once('close', () => resolve(this.explainEnd()));
      child.on('error', ({ code }: NodeJS.ErrnoException) => {
        if (child.pid !== undefined) return;
        this.death = `could not be started: ${code}.`;
        resolve();
      });
    });
    this.send({ type: 'start', request });
  }

  get pid(): number | undefined {
    return this.child.pid;
  }

  stop(): void {
    this.send({ type: 'stop' });
  }

  kill(): void {
    this.isKilled ||= this.child.kill('SIGKILL');
  }

  private send(message: ToRunner): void {
    if (this.child.connected) this.child.send(message, () => {});
  }

  private explainEnd(): void {
    const { signalCode, exitCode } = this.child;
    if (this.outcome || this.isKilled) return;
    if (this.isOutOfMemory) this.death = 'ran out of memory.';
    else
      this.death ??= signalCode ? `was killed by ${signalCode}.` : `exited with code ${exitCode} before the run ended.`;
  }

  /** In whole lines, each with the partition's number before it. */
  private relay(stream: ChildProcess['stdout'], write: (text: string) => void): void {
    let rest = '';
    const pass = (lines: string[]): void => write(lines.map((line) => `[p${this.index}] ${line}\n`).join(''));
    stream?.setEncoding('utf8').on('data', (text: string) => {
      const lines = (rest + text).split('\n');
      rest = lines.at(-1)!.length > LONGEST_LINE ? '' : lines.pop()!;
      pass(lines);
    });
    stream?.on('close', () => rest !== '' && pass([rest]));
  }
}

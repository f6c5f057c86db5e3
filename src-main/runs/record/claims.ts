// A running batch lays claim to its runs in a file, so that no other batch writes the same results at the same time.
import { randomUUID } from 'node:crypto';
import { appendFileSync, mkdirSync, readFileSync, rmSync, statSync, utimesSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { namesIn, unlessMissing } from './files.ts';
import type { Store } from './store.ts';

const HEARTBEAT_MS = 10_000;
const SILENCE_OF_THE_DEAD_MS = 120_000;

export interface Rival {
  readonly host: string;
  readonly pid: number;
  readonly keys: ReadonlySet<string>;
}

export class Claim {
  private readonly folder: string;
  private readonly name = `${process.pid}@${encodeURIComponent(hostname())}@${randomUUID()}`;
  private readonly heartbeat: NodeJS.Timeout;

  constructor(store: Store) {
    this.folder = join(store.folder, 'claims');
    mkdirSync(this.folder, { recursive: true });
    this.add([]);
    const touch = (): void => unlessMissing(() => utimesSync(join(this.folder, this.name), new Date(), new Date()));
    this.heartbeat = setInterval(touch, HEARTBEAT_MS).unref();
  }

  /** Claim first and look at `rivals` afterwards: of two batches that race, at least one then sees the other. */
  add(keys: readonly string[]): void {
    appendFileSync(join(this.folder, this.name), keys.map((key) => `${key}\n`).join(''));
  }

  /** The other living batches. Claims of dead ones are removed. */
  rivals(): Rival[] {
    return namesIn(this.folder).flatMap((name) => {
      const owner = /^(\d+)@(.*)@/.exec(name);
      if (!owner || name === this.name) return [];
      const [path, pid, host] = [join(this.folder, name), Number(owner[1]), decodeURIComponent(owner[2])];
      const isSilent = Date.now() - (unlessMissing(() => statSync(path).mtimeMs) ?? 0) > SILENCE_OF_THE_DEAD_MS;
      if (isSilent || (host === hostname() && !isAlive(pid))) {
        rmSync(path, { force: true });
        return [];
      }
      return [{ host, pid, keys: new Set(unlessMissing(() => readFileSync(path, 'utf8'))?.split('\n')) }];
    });
  }

  release(): void {
    clearInterval(this.heartbeat);
    rmSync(join(this.folder, this.name), { force: true });
  }
}

function isAlive(pid: number): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
  // A killed process that nobody has waited for still answers.
  return !/\) Z /.test(unlessMissing(() => readFileSync(`/proc/${pid}/stat`, 'utf8')) ?? '');
}

import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { dirname } from 'node:path';
import { readOption } from '../../lang/ini/options.ts';
import { ParsimCommunications } from '../../plugins/parallel.ts';
import { OutputError } from '../../record/textOutput.ts';
import { retry, tolerating } from './retry.ts';

const LIFE_CHECK_MS = 100;

/** What a partition says of itself, in a file that lasts as long as it takes part. */
interface Card {
  /** Tells its files from those that an earlier run has left. */
  readonly token: string;
  readonly host: string;
  readonly pid: number;
  /** The tokens that it has read from the others' cards. Only a current card can list a current token. */
  readonly seen: readonly string[];
}

interface Correspondent {
  readonly card: Card;
  sent: number;
  read: number;
}

/** A file for each block, in a folder that all partitions see. */
export class FileCommunications extends ParsimCommunications {
  private readonly token = randomBytes(4).toString('hex');
  private readonly prefix = readOption(this.endpoint._config, 'parsim-filecommunications-prefix');
  private readonly readPrefix = readOption(this.endpoint._config, 'parsim-filecommunications-read-prefix');
  private readonly preserves = readOption(this.endpoint._config, 'parsim-filecommunications-preserve-read');
  private readonly others = new Map<number, Correspondent>();
  private nextLifeCheck = 0;

  async open(): Promise<void> {
    const { index, count, giveUp } = this.endpoint;
    const { token } = this;
    mkdirSync(dirname(this.cardPath(index)), { recursive: true });
    if (this.preserves) mkdirSync(dirname(`${this.readPrefix}name`), { recursive: true });
    const partitions = Array.from({ length: count }, (_, other) => other).filter((other) => other !== index);
    await retry(giveUp, () => {
      const cards = partitions.map((other) => this.readCard(other));
      const seen = cards.flatMap((card) => card?.token ?? []);
      writeWhole(
        this.cardPath(index),
        JSON.stringify({ token, host: hostname(), pid: process.pid, seen } satisfies Card),
      );
      if (!cards.every((card) => card?.seen.includes(token))) return undefined;
      partitions.forEach((other, i) => this.others.set(other, { card: cards[i]!, sent: 0, read: 0 }));
      return true;
    });
  }

  send(to: number, bytes: Uint8Array): void {
    const other = this.others.get(to);
    if (other) writeWhole(this.prefix + this.nameOf(this.endpoint.index, to, other.card.token, other.sent++), bytes);
  }

  override poll(): void {
    const checksLife = performance.now() >= this.nextLifeCheck;
    if (checksLife) this.nextLifeCheck = performance.now() + LIFE_CHECK_MS;
    for (const [from, other] of this.others) {
      const isGone = checksLife && hasDied(other.card);
      for (
        let name;
        existsSync(this.prefix + (name = this.nameOf(from, this.endpoint.index, this.token, other.read)));
      ) {
        this.endpoint.receive(from, readFileSync(this.prefix + name));
        if (this.preserves) renameSync(this.prefix + name, this.readPrefix + name);
        else rmSync(this.prefix + name);
        other.read++;
      }
      if (isGone) this.endpoint.disconnect(from);
    }
  }

  close(): void {
    this.poll();
    rmSync(this.cardPath(this.endpoint.index), { force: true });
  }

  private nameOf(from: number, to: number, token: string, serial: number): string {
    return `${this.endpoint.runName}-${from}-to-${to}-${token}-${`${serial}`.padStart(6, '0')}.block`;
  }

  private cardPath(partition: number): string {
    return `${this.prefix}${this.endpoint.runName}-${partition}.json`;
  }

  private readCard(partition: number): Card | undefined {
    const text = tolerating(['ENOENT'], () => readFileSync(this.cardPath(partition), 'utf8'));
    try {
      const card = JSON.parse(text ?? '') as Card;
      return Array.isArray(card.seen) ? card : undefined;
    } catch {
      return undefined;
    }
  }
}

/** A reader never sees half a file. These are not worth a wait for the disk. */
function writeWhole(path: string, content: string | Uint8Array): void {
  try {
    writeFileSync(`${path}.part`, content);
    renameSync(`${path}.part`, path);
  } catch (error) {
    throw new OutputError(path, error);
  }
}

/** That cannot be told of a process on another machine. */
function hasDied({ host, pid }: Card): boolean {
  return host === hostname() && !tolerating(['ESRCH', 'EPERM'], () => process.kill(pid, 0));
}

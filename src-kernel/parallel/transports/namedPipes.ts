import { execFileSync } from 'node:child_process';
import { constants, mkdirSync, openSync, readSync, rmSync, writeSync } from 'node:fs';
import { Socket } from 'node:net';
import { dirname } from 'node:path';
import { readOption } from '../../lang/ini/options.ts';
import { retry, tolerating } from './retry.ts';
import { StreamCommunications } from './streams.ts';

const { O_RDONLY, O_WRONLY, O_NONBLOCK } = constants;

/** A FIFO for each direction between two partitions. Their names are gone once both ends are open. */
export class NamedPipeCommunications extends StreamCommunications {
  async open(): Promise<void> {
    const { endpoint } = this;
    const { index, count, giveUp, runName, _config } = endpoint;
    const prefix = `${readOption(_config, 'parsim-namedpipecommunications-prefix')}${runName}`;
    const pathOf = (from: number, to: number): string => `${prefix}-${from}-to-${to}.pipe`;
    const others = Array.from({ length: count }, (_, other) => other).filter((other) => other !== index);
    const ownPaths = others.map((from) => pathOf(from, index));
    const removeOwn = (): void => ownPaths.forEach((path) => rmSync(path, { force: true }));
    if (others.length === 0) return;
    mkdirSync(dirname(prefix), { recursive: true });
    removeOwn();
    try {
      execFileSync('mkfifo', ['-m', '600', '--', ...ownPaths], { stdio: 'pipe' });
      const inputs = ownPaths.map((path) => openSync(path, O_RDONLY | O_NONBLOCK));
      for (const to of others) {
        const open = (): number => openSync(pathOf(index, to), O_WRONLY | O_NONBLOCK);
        const fd = await retry(giveUp, () => tolerating(['ENOENT', 'ENXIO'], open));
        writeSync(fd, '!');
        this.outputs.set(to, this.own(new Socket({ fd, readable: false })));
      }
      for (const [i, fd] of inputs.entries()) {
        // Until its writer has come, a FIFO reads as if it had ended.
        await retry(giveUp, () => tolerating(['EAGAIN'], () => readSync(fd, Buffer.alloc(1))) || undefined);
        const input = new Socket({ fd, writable: false }).on('close', () => endpoint.disconnect(others[i]));
        this.read(input, (block) => endpoint.receive(others[i], block));
      }
    } finally {
      removeOwn();
    }
  }
}

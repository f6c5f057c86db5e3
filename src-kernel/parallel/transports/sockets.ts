import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { lstatSync, mkdirSync, rmdirSync, rmSync } from 'node:fs';
import { connect, createServer, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { refusal } from '../../lang/diagnostic.ts';
import { retry, tolerating } from './retry.ts';
import { StreamCommunications, withLength } from './streams.ts';

/** The path of a socket must fit in about 100 bytes. */
const LONGEST_TEMPORARY_FOLDER = 55;

/**
 * Unix domain sockets, or on Windows named pipes. Each direction has a connection of its own, since a failed write
 * destroys a socket together with the input that says why the other side has gone.
 */
export class LocalCommunications extends StreamCommunications {
  async open(): Promise<void> {
    const { index, count, giveUp, runName } = this.endpoint;
    const name = `simwright-${createHash('sha256').update(`${process.cwd()}\n${runName}`).digest('hex').slice(0, 16)}`;
    const folder = process.platform === 'win32' ? undefined : privateFolder(name);
    const addressOf = (partition: number): string =>
      folder ? join(folder, `${partition}`) : `\\\\.\\pipe\\${name}-${partition}`;
    const heard = new Set<number>();
    const server = createServer((socket) => this.accept(socket, heard));
    try {
      if (folder) rmSync(addressOf(index), { force: true });
      await once(server.listen({ path: addressOf(index), backlog: count }), 'listening');
      for (let to = 0; to < count; to++) {
        if (to === index) continue;
        const socket = this.own(await retry(giveUp, () => connectTo(addressOf(to))));
        socket.write(withLength(Buffer.from(`${index}`)));
        this.outputs.set(to, socket);
      }
      await retry(giveUp, () => heard.size === count - 1 || undefined);
    } finally {
      server.close();
      if (folder) tolerating(['ENOTEMPTY', 'ENOENT', 'EEXIST'], () => rmdirSync(folder));
    }
  }

  /** The first block names the partition. */
  private accept(socket: Socket, heard: Set<number>): void {
    const { endpoint } = this;
    let from: number | undefined;
    this.read(socket, (block) => {
      if (from !== undefined) endpoint.receive(from, block);
      else if (Number(block.toString()) < endpoint.count) heard.add((from = Number(block.toString())));
      else socket.destroy();
    });
    socket.on('close', () => from !== undefined && endpoint.disconnect(from));
  }
}

function connectTo(path: string): Promise<Socket | undefined> {
  return new Promise((resolve) => {
    const socket: Socket = connect(path, () => resolve(socket)).once('error', () => resolve(undefined));
  });
}

/** Partitions that are started by hand must find it, so others can guess its name too. */
function privateFolder(name: string): string {
  const folder = join(Buffer.byteLength(tmpdir()) <= LONGEST_TEMPORARY_FOLDER ? tmpdir() : '/tmp', name);
  tolerating(['EEXIST'], () => mkdirSync(folder, { mode: 0o700 }));
  const status = lstatSync(folder);
  if (status.isDirectory() && status.uid === process.getuid!() && (status.mode & 0o077) === 0) return folder;
  throw refusal(`The partitions cannot meet in "${folder}", which is not a private folder of this user. Remove it.`);
}

import { once } from 'node:events';
import { createBirpc } from 'birpc';
import { onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { decode, encode, unwrap } from '../../src-main/contract/wire.ts';

export const socketUrl = (url) => `${url.replace('http', 'ws')}rpc`;

/** Talks to a backend as its page does: `call('files.list', '.')`. */
export async function connect(url) {
  const socket = new WebSocket(socketUrl(url));
  onTestFinished(() => socket.terminate());
  await once(socket, 'open');
  const events = [];
  const rpc = createBirpc(
    { event: (service, name, payload) => events.push({ name: `${service}.${name}`, payload }) },
    {
      post: (message) => socket.send(encode(message)),
      on: (receive) => socket.on('message', (bytes) => receive(decode(bytes))),
      timeout: -1,
    },
  );
  return { socket, events, call: async (name, ...args) => unwrap(await rpc.call(...name.split('.'), args)) };
}

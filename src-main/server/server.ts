import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { createBirpc } from 'birpc';
import sirv from 'sirv';
import { type WebSocket, WebSocketServer } from 'ws';
import { refusal } from '../../src-kernel/lang/diagnostic.ts';
import { installationRoot } from '../../src-kernel/project/installation.ts';
import { type BackendFunctions, decode, encode, folderChangedCode, type PageFunctions } from '../contract/wire.ts';
import { type PlaceToOpen, placeToOpen } from '../workspace/placeToOpen.ts';
import { sessionService } from '../workspace/sessionService.ts';
import { serveDocPreview } from './docPreview.ts';
import { admit, securityHeaders } from './guard.ts';
import { OpenedFolder } from './openedFolder.ts';
import { services } from './services.ts';

export interface IdeServer {
  /** The page's address, token included. */
  readonly url: string;
  close(): Promise<void>;
}

const maxMessageBytes = 128 * 2 ** 20;
const invalidDataCode = 1007;

function connectPage(socket: WebSocket, folder: OpenedFolder): PageFunctions {
  const rpc = createBirpc<PageFunctions, BackendFunctions>(
    { call: (service, method, args) => folder.call(String(service), String(method), args) },
    {
      post: (message) => socket.send(encode(message)),
      on: (receive) =>
        socket.on('message', async (bytes: Buffer) => {
          try {
            await receive(decode(bytes));
          } catch {
            socket.close(invalidDataCode);
          }
        }),
      eventNames: ['event'],
    },
  );
  return { event: (...args) => void rpc.event(...args).catch(console.error) };
}

/** Serves the workbench and the services of a folder, or of a file's project, on loopback. Port 0 takes a free one. */
export async function startServer(path: string, port = 0): Promise<IdeServer> {
  const firstPlace = await placeToOpen(path);
  const token = randomBytes(24).toString('base64url');
  const pages = new Map<WebSocket, PageFunctions>();
  const serveRenderer = sirv(join(installationRoot, 'out/electron/renderer'), { etag: true, dev: true });

  const http = createServer((request, response) => {
    const wanted = admit(request, token);
    if (wanted === undefined) {
      response.writeHead(403, { 'Content-Type': 'text/plain' });
      response.end('Open the whole address that Simwright printed when it started.\n');
      return;
    }
    response.setHeaders(new Map(Object.entries(securityHeaders(request.headers.host!))));
    request.url = wanted.replace(/^\/doc(?=\/)/, '');
    if (request.url === wanted) serveRenderer(request, response);
    else serveDocPreview(current.root, request, response);
  });
  await once(http.listen(port, '127.0.0.1'), 'listening').catch((error: NodeJS.ErrnoException) => {
    throw error.code === 'EADDRINUSE' ? refusal(`Port ${port} is in use. Choose another with --port.`) : error;
  });

  function open({ root, file }: PlaceToOpen): OpenedFolder {
    const loaders = { ...services, session: async () => sessionService(switchFolder, file) };
    return new OpenedFolder(root, loaders, (...args) => pages.forEach((page) => page.event(...args)));
  }

  let current = open(firstPlace);
  let switching = Promise.resolve();
  async function switchFolder(wanted: string): Promise<void> {
    const place = await placeToOpen(wanted);
    await (switching = switching.then(async () => {
      await current.close();
      current = open(place);
      for (const socket of pages.keys()) socket.close(folderChangedCode);
    }));
  }

  const sockets = new WebSocketServer({ noServer: true, maxPayload: maxMessageBytes });
  http.on('upgrade', (request, stream, head) => {
    stream.on('error', () => stream.destroy());
    const [route, query] = admit(request, token)?.split('?') ?? [];
    if (route !== '/rpc') return void stream.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
    sockets.handleUpgrade(request, stream, head, (socket) => {
      socket.on('error', () => socket.terminate());
      // A page that comes back after a break names the folder that it still shows.
      const shown = new URLSearchParams(query).get('root');
      if (shown !== null && shown !== current.root) return socket.close(folderChangedCode);
      pages.set(socket, connectPage(socket, current));
      socket.on('close', () => pages.delete(socket));
    });
  });

  return {
    url: `http://127.0.0.1:${(http.address() as AddressInfo).port}/${token}/`,
    async close() {
      http.close().closeAllConnections();
      for (const socket of sockets.clients) socket.terminate();
      await switching;
      await current.close();
    },
  };
}

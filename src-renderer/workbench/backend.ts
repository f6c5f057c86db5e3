import { type BirpcReturn, createBirpc } from 'birpc';
import { type Ref, ref } from 'vue';
import { InputError } from '../../src-kernel/lang/diagnostic.ts';
import type { Contracts } from '../../src-main/contract/index.ts';
import { Emitter } from '../../src-main/contract/lifetime.ts';
import type { Client } from '../../src-main/contract/service.ts';
import {
  type BackendFunctions,
  decode,
  encode,
  folderChangedCode,
  type PageFunctions,
  unwrap,
} from '../../src-main/contract/wire.ts';

export type Backend = { readonly [Name in keyof Contracts]: Client<Contracts[Name]> };

const firstRetryMs = 200;
const longestRetryMs = 3000;

/** The socket to the backend. When it breaks, calls under way fail, and new ones wait until it is back. */
export class Connection {
  readonly isOnline: Ref<boolean> = ref(true);
  /** Events may have been missed by then, so listeners fetch their state again. */
  readonly reconnected = new Emitter();
  /** Another folder is open now. */
  readonly superseded = new Emitter();
  /** The folder that this page shows, once it is known. */
  root: string | undefined;

  private readonly events = new Map<string, Emitter<unknown>>();
  private link = Promise.withResolvers<BirpcReturn<BackendFunctions, PageFunctions, false>>();

  readonly backend = new Proxy({}, { get: (_, service: string) => this.clientFor(service) }) as Backend;

  constructor(private readonly pageUrl: string) {
    this.connect(firstRetryMs);
  }

  private clientFor(service: string): unknown {
    const member = (name: string): unknown => {
      if (name === 'then') return undefined;
      if (name === 'on') return (event: string, listener: () => void) => this.emitter(service, event).on(listener);
      return async (...args: unknown[]) => unwrap(await (await this.link.promise).$call('call', service, name, args));
    };
    return new Proxy({}, { get: (_, name: string) => member(name) });
  }

  private emitter(service: string, name: string): Emitter<unknown> {
    const key = `${service}.${name}`;
    if (!this.events.has(key)) this.events.set(key, new Emitter());
    return this.events.get(key)!;
  }

  private connect(retryMs: number): void {
    const url = new URL('rpc', this.pageUrl.replace(/^http/, 'ws'));
    if (this.root !== undefined) url.searchParams.set('root', this.root);
    const socket = new WebSocket(url);
    socket.binaryType = 'arraybuffer';
    const rpc = createBirpc<BackendFunctions, PageFunctions, false>(
      { event: (service, name, payload) => this.emitter(service, name).emit(payload) },
      {
        // A closing socket only logs an error. The call ends with the close that follows.
        post: (message) =>
          socket.readyState === WebSocket.OPEN && socket.send(encode(message) as Uint8Array<ArrayBuffer>),
        on: (receive) => socket.addEventListener('message', ({ data }) => receive(decode(new Uint8Array(data)))),
        proxify: false,
        timeout: -1,
      },
    );
    let wasOpen = false;
    socket.addEventListener('open', () => {
      wasOpen = true;
      this.link.resolve(rpc);
      if (this.isOnline.value) return;
      this.isOnline.value = true;
      this.reconnected.emit();
    });
    socket.addEventListener('close', ({ code }) => {
      if (wasOpen) this.link = Promise.withResolvers();
      if (code === folderChangedCode) return this.superseded.emit();
      this.isOnline.value = false;
      rpc.$close(new InputError({ severity: 'error', message: 'The connection to Simwright was lost.' }));
      const wait = wasOpen ? firstRetryMs : retryMs;
      setTimeout(() => this.connect(Math.min(wait * 2, longestRetryMs)), wait);
    });
  }
}

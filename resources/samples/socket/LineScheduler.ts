import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { defineOption, Message, RealTimeScheduler, type SimpleModule } from 'simwright';

export const linePort = defineOption('line-port', {
  type: 'int',
  default: '4711',
  description: 'The port on which LineScheduler listens. 0 picks a free one.',
});

/** A line of text, which knows the connection that it came from. */
export class Line extends Message {
  constructor(
    public text: string,
    readonly client: Socket,
  ) {
    super('line');
  }
}

/** Keeps to the wall clock, and turns each line that a client on this machine sends into an event. */
export class LineScheduler extends RealTimeScheduler {
  override awaitsExternalEvents = true;
  receiver: SimpleModule | undefined;
  private clients = new Set<Socket>();
  // Half-open, so that a client which has sent all its lines still gets the replies.
  private server = createServer({ allowHalfOpen: true }, (client) => this.serve(client));

  override async startRun(): Promise<void> {
    await once(this.server.listen(this.simulation.getConfig().get(linePort), '127.0.0.1'), 'listening');
    console.log(`Listening on 127.0.0.1 port ${(this.server.address() as AddressInfo).port}`);
  }

  override endRun(): void {
    this.server.close();
    for (const client of this.clients) client.destroySoon();
  }

  private serve(client: Socket): void {
    this.clients.add(client);
    client.on('close', () => this.clients.delete(client));
    client.on('error', () => client.destroy());
    createInterface({ input: client })
      .on('line', (text) => this.receiver && this.deliver(this.receiver, () => new Line(text, client)))
      .on('error', () => client.destroy());
  }
}

import type { DatarateChannel, Packet, TopologyLink } from 'simwright';
import { ev, intrand, Message, Queue, SimpleModule, simTime, Topology } from 'simwright';
import { Datagram } from './Datagram.msg';

function mapOfSites(): Topology {
  const topology = new Topology();
  topology.extractByProperty('site');
  return topology;
}

export class Traffic extends SimpleModule<'Traffic'> {
  private interval = this.par('interval');
  private otherSites = mapOfSites()
    .getNodes()
    .map((node) => node.getModule())
    .filter((site) => site !== this.getParentModule());

  override initialize(): void {
    this.scheduleAfter(this.interval.doubleValue(), new Message('next packet'));
  }

  override handleMessage(message: Message): void {
    if (message instanceof Datagram) return this.accept(message);
    const site = this.otherSites[intrand(this.otherSites.length)];
    const datagram = new Datagram(`to ${site.getFullName()}`);
    datagram.setDestination(site.getId());
    datagram.setByteLength(this.par('packetLength').intValue());
    this.emit('sent', datagram);
    this.send(datagram, 'uplink$o');
    this.scheduleAfter(this.interval.doubleValue(), message);
  }

  private accept(datagram: Datagram): void {
    this.emit('delay', simTime().minus(datagram.getCreationTime()));
    this.emit('hops', datagram.getHops());
    datagram.dispose();
  }
}

export class Forwarder extends SimpleModule<'Forwarder'> {
  private portByAddress = new Map<number, number>();

  override initialize(): void {
    const topology = mapOfSites();
    const here = topology.getNodeFor(this.getParentModule()!)!;
    for (const node of topology.getNodes())
      for (let i = 0; i < node.getNumOutLinks(); i++) node.getLinkOut(i).setWeight(this.costOf(node.getLinkOut(i)));
    for (const target of topology.getNodes().filter((node) => node !== here)) {
      topology.calculateWeightedSingleShortestPathsTo(target);
      if (here.getNumPaths() > 0)
        this.portByAddress.set(target.getModuleId(), here.getPath().getLocalGate().getIndex());
    }
  }

  /** As a time, it is what a packet of 1000 bytes takes over the idle link. */
  private costOf(link: TopologyLink): number {
    if (this.par('metric').stringValue() === 'hops') return 1;
    const channel = link.getLocalGate().getChannel<DatarateChannel>()!;
    return channel.getDelay().dbl() + 8000 / channel.getDatarate();
  }

  override handleMessage(datagram: Datagram): void {
    if (datagram.getDestination() === this.getParentModule()!.getId()) return this.send(datagram, 'local$o');
    const port = this.portByAddress.get(datagram.getDestination());
    if (port === undefined) {
      ev`no route for ${datagram}`;
      return datagram.dispose();
    }
    datagram.setHops(datagram.getHops() + 1);
    this.send(datagram, 'port$o', port);
  }
}

export class Port extends SimpleModule<'Port'> {
  private capacity = this.par('capacity').intValue();
  private backlog = new Queue<Message>('backlog');
  private lineFree = new Message('line free');

  override initialize(): void {
    this.emit('backlog', 0);
  }

  override handleMessage(message: Message): void {
    if (message.arrivedOn('line$i')) return this.send(message, 'inner$o');
    if (message !== this.lineFree) this.admit(message as Packet);
    if (!this.lineFree.isScheduled() && !this.backlog.isEmpty()) {
      this.send(this.backlog.pop(), 'line$o');
      this.scheduleAt(this.gate('line$o').getTransmissionChannel().getTransmissionFinishTime(), this.lineFree);
    }
    this.emit('backlog', this.backlog.getLength());
  }

  private admit(packet: Packet): void {
    if (!this.lineFree.isScheduled() || this.backlog.getLength() < this.capacity) return this.backlog.insert(packet);
    this.emit('dropped', packet);
    this.bubble('Dropped');
    packet.dispose();
  }
}

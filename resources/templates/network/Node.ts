import { type Gate, intrand, Message, type Module, Packet, SimpleModule, simTime, Topology } from 'simwright';

class Data extends Packet {
  hops = 0;

  constructor(readonly destination: Module) {
    super(`to ${destination.getFullName()}`);
  }
}

export class Node extends SimpleModule<'Node'> {
  /** The gate that leads towards each node that can be reached. */
  private routes = new Map<Module, Gate>();
  private destinations: Module[] = [];

  override initialize(): void {
    const topology = new Topology();
    topology.extractByProperty('node');
    const self = topology.getNodeFor(this)!;
    for (const other of topology.getNodes()) {
      topology.calculateUnweightedSingleShortestPathsTo(other);
      if (self.getNumPaths() > 0) this.routes.set(other.getModule(), self.getPath().getLocalGate());
    }
    this.destinations = [...this.routes.keys()];
    if (this.destinations.length > 0) this.scheduleAfter(this.par('interval').doubleValue(), new Message('send'));
  }

  override handleMessage(message: Message): void {
    if (!(message instanceof Data)) {
      const data = new Data(this.destinations[intrand(this.destinations.length)]);
      data.setByteLength(this.par('packetLength').intValue());
      this.forward(data);
      this.scheduleAfter(this.par('interval').doubleValue(), message);
    } else if (message.destination === this) {
      this.emit('delay', simTime().minus(message.getCreationTime()));
      this.emit('hops', message.hops);
      message.dispose();
    } else {
      this.forward(message);
    }
  }

  /** A packet waits for those before it on the link, so the link acts as a queue without a limit. */
  private forward(data: Data): void {
    const gate = this.routes.get(data.destination)!;
    const free = gate.getTransmissionChannel().getTransmissionFinishTime();
    data.hops++;
    this.sendDelayed(data, free.isAfter(simTime()) ? free.minus(simTime()) : 0, gate);
  }
}

import { Message, Packet, Queue, registerSignal, SimpleModule, Topology } from 'simwright';

const dropped = registerSignal('dropped');
const corrupted = registerSignal('corrupted');

/** Each hop wraps the packet in a frame with an 8-byte header. A timer's kind holds its port. */
export class Router extends SimpleModule {
  private address = this.getParentModule()!.par('address').intValue();
  private capacity = this.par('capacity').intValue();
  private firstOut = this.gateBaseId('port$o');
  private localIn = this.gateBaseId('localIn');
  private localOut = this.gateBaseId('localOut');
  private portFor = new Map<number, number>();
  private queues: Queue<Packet>[] = [];
  private idle: Message[] = [];

  override initialize(): void {
    for (let port = 0; port < this.gateSize('port'); port++) {
      this.queues.push(new Queue());
      this.idle.push(new Message('idle', port));
    }
    const topology = new Topology();
    topology.extractByProperty('node');
    const self = topology.getNodeFor(this.getParentModule()!)!;
    for (const target of topology.getNodes()) {
      if (target === self) continue;
      topology.calculateUnweightedSingleShortestPathsTo(target);
      if (self.getNumPaths() === 0) continue;
      this.portFor.set(target.getModule().par('address').intValue(), self.getPath(0).getLocalGate().getIndex());
    }
  }

  override handleMessage(message: Message): void {
    if (message.isSelfMessage()) {
      const port = message.getKind();
      if (!this.queues[port].isEmpty()) this.transmit(this.queues[port].pop(), port);
      return;
    }
    let packet = message as Packet;
    if (message.getArrivalGateId() !== this.localIn) {
      if (packet.hasBitError()) {
        this.emit(corrupted, packet);
        packet.dispose();
        return;
      }
      packet = packet.decapsulate()!;
      message.dispose();
    }
    if (packet.getKind() === this.address) {
      this.send(packet, this.localOut);
      return;
    }
    const port = this.portFor.get(packet.getKind());
    if (port === undefined || this.queues[port].getLength() >= this.capacity) {
      this.emit(dropped, packet);
      packet.dispose();
    } else if (this.idle[port].isScheduled()) this.queues[port].insert(packet);
    else this.transmit(packet, port);
  }

  private transmit(packet: Packet, port: number): void {
    const frame = new Packet('frame');
    frame.setByteLength(8);
    frame.encapsulate(packet);
    this.send(frame, this.firstOut + port);
    const channel = this.gate(this.firstOut + port).getTransmissionChannel();
    this.scheduleAt(channel.getTransmissionFinishTime(), this.idle[port]);
  }
}

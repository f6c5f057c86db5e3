import { type Message, type Packet, SimpleModule } from 'simwright';

export abstract class Layer extends SimpleModule {
  protected address = this.getParentModule()!.getIndex();
  protected fromAbove = this.gateBaseId('fromAbove');
  protected up = this.gateBaseId('up');
  protected down = this.gateBaseId('down');

  override handleMessage(message: Message): void {
    if (message.getArrivalGateId() === this.fromAbove) this.descend(message as Packet);
    else this.ascend(message as Packet);
  }

  protected descend(packet: Packet): void {
    this.send(packet, this.down);
  }

  protected ascend(packet: Packet): void {
    this.send(packet, this.up);
  }

  protected wrap(header: Packet, bytes: number, packet: Packet): void {
    header.setKind(packet.getKind());
    header.setByteLength(bytes);
    header.encapsulate(packet);
    this.send(header, this.down);
  }

  protected unwrap(header: Packet): void {
    const packet = header.decapsulate()!;
    header.dispose();
    this.send(packet, this.up);
  }
}

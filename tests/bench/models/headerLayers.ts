// Layers that put a header of their own around each packet.
import type { Packet } from 'simwright';
import { Compressed, Datagram, Frame, LinkUnit, Numbered, Sealed, Segment, Tagged, Tunnelled } from './Headers.msg';
import { Layer } from './Layer.ts';

export class Sequencer extends Layer {
  private next = 0;
  private highest = 0;

  protected override descend(packet: Packet): void {
    const header = new Numbered('numbered');
    header.setSequence(this.next++);
    this.wrap(header, 4, packet);
  }

  protected override ascend(header: Numbered): void {
    if (header.getSequence() > this.highest) this.highest = header.getSequence();
    this.unwrap(header);
  }

  override finish(): void {
    this.recordScalar('highest', this.highest);
  }
}

export class Compressor extends Layer {
  protected override descend(packet: Packet): void {
    const header = new Compressed('compressed');
    header.setSavedBytes(packet.getByteLength() >> 2);
    packet.addByteLength(-header.getSavedBytes());
    this.wrap(header, 2, packet);
  }

  protected override ascend(header: Compressed): void {
    const packet = header.decapsulate()!;
    packet.addByteLength(header.getSavedBytes());
    header.dispose();
    this.send(packet, this.up);
  }
}

export class Cipher extends Layer {
  protected override descend(packet: Packet): void {
    const header = new Sealed('sealed');
    header.setKey(this.address);
    header.setDigest(packet.getByteLength() ^ this.address);
    this.wrap(header, 16, packet);
  }

  protected override ascend(header: Sealed): void {
    if ((header.getEncapsulatedPacket()!.getByteLength() ^ header.getKey()) !== header.getDigest())
      this.error('forged');
    this.unwrap(header);
  }
}

export class Transport extends Layer {
  private count = 0;

  protected override descend(packet: Packet): void {
    const header = new Segment('segment');
    header.setSourcePort(1024 + this.address);
    header.setDestinationPort(this.count++ % 500);
    this.wrap(header, 8, packet);
  }

  protected override ascend(header: Segment): void {
    this.unwrap(header);
  }
}

export class Internet extends Layer {
  protected override descend(packet: Packet): void {
    const header = new Datagram('datagram');
    header.setSource(this.address);
    header.setDestination(packet.getKind());
    this.wrap(header, 20, packet);
  }

  protected override ascend(header: Datagram): void {
    if (header.getDestination() !== this.address || header.getHopsLeft() === 0) header.dispose();
    else this.unwrap(header);
  }
}

export class Tunnel extends Layer {
  protected override descend(packet: Packet): void {
    const header = new Tunnelled('tunnelled');
    header.setLabel(64 * this.address + packet.getKind());
    this.wrap(header, 4, packet);
  }

  protected override ascend(header: Tunnelled): void {
    if (header.getLabel() % 64 !== this.address) this.error('wrong label');
    this.unwrap(header);
  }
}

export class Vlan extends Layer {
  protected override descend(packet: Packet): void {
    const header = new Tagged('tagged');
    header.setVlan(packet.getKind() & 3);
    header.setUrgency(packet.getByteLength() < 200 ? 5 : 0);
    this.wrap(header, 4, packet);
  }

  protected override ascend(header: Tagged): void {
    if (header.getVlan() !== (this.address & 3)) header.dispose();
    else this.unwrap(header);
  }
}

export class LinkControl extends Layer {
  protected override descend(packet: Packet): void {
    const header = new LinkUnit('unit');
    header.setService(6);
    this.wrap(header, 3, packet);
  }

  protected override ascend(header: LinkUnit): void {
    if (header.getService() !== 6) header.dispose();
    else this.unwrap(header);
  }
}

export class Framer extends Layer {
  protected override descend(packet: Packet): void {
    const header = new Frame('frame');
    header.setSender(this.address);
    header.setReceiver(packet.getKind());
    this.wrap(header, 18, packet);
  }

  protected override ascend(header: Frame): void {
    if (header.getReceiver() !== this.address) header.dispose();
    else this.unwrap(header);
  }
}

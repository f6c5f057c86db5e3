// Layers that look at packets, change them or drop them, and add no header.
import { type Packet, registerSignal, simTime, uniform } from 'simwright';
import type { Datagram, Segment } from './Headers.msg';
import { Layer } from './Layer.ts';

const passed = registerSignal('passed');

export class Meter extends Layer {
  protected override ascend(packet: Packet): void {
    this.emit(passed, packet);
    this.send(packet, this.up);
  }
}

export class Firewall extends Layer {
  protected override ascend(segment: Segment): void {
    if (segment.getDestinationPort() === 23) segment.dispose();
    else this.send(segment, this.up);
  }
}

export class Translator extends Layer {
  protected override descend(datagram: Datagram): void {
    datagram.setSource(datagram.getSource() + 1000);
    datagram.setHopsLeft(datagram.getHopsLeft() - 1);
    this.send(datagram, this.down);
  }
}

export class Policer extends Layer {
  private tokens = 0;
  private filledAt = 0;

  protected override descend(packet: Packet): void {
    const now = simTime().dbl();
    this.tokens = Math.min(8000, this.tokens + (now - this.filledAt) * 100000);
    this.filledAt = now;
    if (this.tokens < packet.getByteLength()) return packet.dispose();
    this.tokens -= packet.getByteLength();
    this.send(packet, this.down);
  }
}

export class Jitter extends Layer {
  protected override descend(packet: Packet): void {
    this.sendDelayed(packet, uniform(0, 0.0005), this.down);
  }
}

export class Mirror extends Layer {
  private count = 0;
  private sample: Packet | undefined;

  protected override ascend(packet: Packet): void {
    if (this.count++ % 16 === 0) {
      this.sample?.dispose();
      this.sample = packet.dup();
    }
    this.send(packet, this.up);
  }
}

export class Loss extends Layer {
  protected override ascend(packet: Packet): void {
    if (uniform(0, 1) < 0.01) packet.dispose();
    else this.send(packet, this.up);
  }
}

export class Coder extends Layer {
  protected override descend(packet: Packet): void {
    packet.addByteLength(8);
    this.send(packet, this.down);
  }

  protected override ascend(packet: Packet): void {
    packet.addByteLength(-8);
    this.send(packet, this.up);
  }
}

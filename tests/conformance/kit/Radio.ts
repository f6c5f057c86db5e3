import { type Packet, SimpleModule, SimTime } from 'simwright';

export class Radio extends SimpleModule {
  private air = this.getModuleByPath(this.par('receiver').stringValue())!.gate('air');
  private bitrate = this.par('bitrate').doubleValue();
  private propagation = SimTime.of(this.par('propagation').doubleValue());

  override handleMessage(packet: Packet): void {
    this.sendDirect(packet, this.propagation, packet.getBitLength() / this.bitrate, this.air);
  }
}

import { ev, Message, Packet, SimpleModule, simTime } from 'simwright';

export class Pinger extends SimpleModule<'Pinger'> {
  private timer = new Message('next');
  private sequence = 0;

  override initialize(): void {
    this.scheduleAfter(0, this.timer);
  }

  override handleMessage(message: Message): void {
    if (message === this.timer) this.sendRequest();
    else this.takeReply(message as Packet);
  }

  private sendRequest(): void {
    const request = new Packet(`request ${++this.sequence}`);
    request.setByteLength(this.par('length').intValue());
    this.emit('requested', request);
    this.send(request, 'link$o');
    this.scheduleAfter(this.par('interval').doubleValue(), this.timer);
  }

  private takeReply(reply: Packet): void {
    if (reply.hasBitError()) {
      ev`${reply.getName()} was damaged on the way back`;
      return;
    }
    const roundTrip = simTime().minus(reply.getCreationTime());
    ev`${reply.getName()} after ${roundTrip} s`;
    this.emit('roundTrip', roundTrip);
  }
}

export class Responder extends SimpleModule<'Responder'> {
  override handleMessage(packet: Packet): void {
    if (packet.isSelfMessage()) {
      packet.setName(packet.getName().replace('request', 'reply'));
      this.send(packet, 'link$o');
    } else if (packet.hasBitError()) {
      this.bubble('Damaged');
    } else {
      this.scheduleAfter(this.par('processingTime').doubleValue(), packet);
    }
  }
}

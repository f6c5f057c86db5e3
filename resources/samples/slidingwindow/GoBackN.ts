import { ev, Message, Packet, SimpleModule } from 'simwright';

/** In an acknowledgement, the number is that of the next frame wanted. */
class Numbered extends Packet {
  constructor(
    kind: 'frame' | 'ack',
    readonly number: number,
  ) {
    super(`${kind} ${number}`, kind === 'frame' ? 0 : 1);
  }
}

export class Sender extends SimpleModule<'Sender'> {
  private window = this.par('window').intValue();
  private timeout = new Message('timeout');
  private lineFree = new Message('line free');
  private oldest = 0;
  private next = 0;

  override initialize(): void {
    this.scheduleAt(0, this.lineFree);
  }

  override handleMessage(message: Message): void {
    if (message === this.timeout) this.goBack();
    else if (message instanceof Numbered) this.takeAck(message);
    if (!this.lineFree.isScheduled() && this.next < this.oldest + this.window) this.sendNext();
    if (!this.timeout.isScheduled() && this.next > this.oldest)
      this.scheduleAfter(this.par('timeout').doubleValue(), this.timeout);
    this.emit('outstanding', this.next - this.oldest);
  }

  private goBack(): void {
    ev`no answer to frame ${this.oldest}`;
    this.bubble('Timeout');
    this.emit('timedOut', this.oldest);
    this.next = this.oldest;
  }

  private takeAck(ack: Numbered): void {
    if (!ack.hasBitError() && ack.number > this.oldest) {
      this.oldest = ack.number;
      this.next = Math.max(this.next, ack.number);
      this.cancelEvent(this.timeout);
    }
    ack.dispose();
  }

  private sendNext(): void {
    const frame = new Numbered('frame', this.next++);
    frame.setByteLength(this.par('frameLength').intValue());
    this.send(frame, 'link$o');
    this.scheduleAt(this.gate('link$o').getTransmissionChannel().getTransmissionFinishTime(), this.lineFree);
  }
}

export class Receiver extends SimpleModule<'Receiver'> {
  private wanted = 0;

  override handleMessage(frame: Numbered): void {
    this.emit('received', frame);
    if (frame.hasBitError()) {
      this.bubble('Damaged');
    } else {
      if (frame.number === this.wanted) {
        this.wanted++;
        this.emit('deliveredBits', frame.getBitLength());
      }
      this.send(new Numbered('ack', this.wanted), 'link$o');
    }
    frame.dispose();
  }
}

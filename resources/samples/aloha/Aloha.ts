import { ev, Message, Packet, SimpleModule, SimTime, simTime } from 'simwright';

export class Station extends SimpleModule<'Station'> {
  private frameTime = SimTime.of(this.par('frameTime').doubleValue());
  private interval = this.par('interval');
  private isSlotted = this.par('slotted').boolValue();
  private hub = this.getModuleByPath('^.hub')!.gate('radio');

  override initialize(): void {
    this.scheduleAfter(this.interval.doubleValue(), new Message('next frame'));
  }

  override handleMessage(message: Message): void {
    if (message instanceof Packet) return this.sendDirect(message, 0, this.frameTime, this.hub);
    this.scheduleAt(this.isSlotted ? this.nextSlot() : simTime(), new Packet('frame'));
    this.scheduleAfter(this.interval.doubleValue(), message);
  }

  private nextSlot(): SimTime {
    return this.frameTime.times(Math.floor(simTime().dbl() / this.frameTime.dbl()) + 1);
  }
}

export class Hub extends SimpleModule<'Hub'> {
  /** The latest frame. All are equally long, so its fate is known when the next one begins. */
  private latest?: { duration: SimTime; end: SimTime; isHit: boolean };

  override initialize(): void {
    this.gate('radio').setDeliverOnReceptionStart(true);
  }

  override handleMessage(frame: Packet): void {
    const overlaps = this.latest?.end.isAfter(simTime()) ?? false;
    if (overlaps) {
      ev`collision with a frame from ${frame.getSenderModule()!.getFullName()}`;
      this.bubble('Collision');
    }
    if (this.latest) {
      const isLost = this.latest.isHit || overlaps;
      this.emit('collided', isLost);
      this.emit('airtime', isLost ? SimTime.ZERO : this.latest.duration);
    }
    this.latest = { duration: frame.getDuration(), end: simTime().plus(frame.getDuration()), isHit: overlaps };
    frame.dispose();
  }
}

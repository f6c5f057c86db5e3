import {
  Channel,
  DatarateChannel,
  DelayChannel,
  ev,
  intuniform,
  Message,
  Packet,
  SimpleModule,
  SimTime,
  simTime,
  uniform,
} from 'simwright';

export class Wobbly extends DelayChannel {
  processMessage(message, time, result) {
    super.processMessage(message, time, result);
    result.delay = result.delay.plus(uniform(0, 0.001));
    result.discard = intuniform(0, 3) === 0;
  }
}

/** A transmission takes whole slots of 1000 bits. */
export class Slotted extends Channel {
  free = SimTime.ZERO;

  isTransmissionChannel() {
    return true;
  }

  getTransmissionFinishTime() {
    return this.free;
  }

  processMessage(packet, time, result) {
    result.duration = SimTime.of(this.par('slot').doubleValue()).times(Math.ceil(packet.getBitLength() / 1000));
    this.free = time.plus(result.duration);
  }
}

export class Talker extends SimpleModule {
  round = 0;

  initialize() {
    this.scheduleAt(0, new Message('round'));
  }

  handleMessage(timer) {
    const round = this.round++;
    const packet = (name) => new Packet(name, round, intuniform(1, 9000));
    const line = this.gate('line').getTransmissionChannel<DatarateChannel>();
    if (round === 8) line.setDatarate(3e5 / 7);
    if (round === 12 || round === 14) line.setDisabled(round === 12);
    if (round === 16) line.setDelay(0.1 / 3);
    if (round === 18) line.setDatarate(0);
    if (round % 5 === 4) this.send(new Message('plain'), 'line');
    this.sendDelayed(packet('line'), round % 2 ? 0.0007 : 0, 'line');
    ev`busy ${+line.isBusy()} until ${line.getTransmissionFinishTime()}`;
    if (round === 6) {
      line.forceTransmissionFinishTime(simTime());
      this.send(packet('urgent'), 'line');
    }
    this.send(packet('slotted'), 'slotted');
    this.send(packet('wobbly'), 'wobbly');
    const target = this.getModuleByPath(round % 2 ? '^.hearer' : '^.cabinet');
    this.sendDirect(packet('radio'), 1e-4 / 3, 0.002, target, 'radio');
    if (round < 20) this.scheduleAt(SimTime.max(simTime().plus(0.03), line.getTransmissionFinishTime()), timer);
  }
}

export class Hearer extends SimpleModule {
  initialize() {
    for (const gate of this.getGates()) gate.setDeliverOnReceptionStart(this.par('atStart').boolValue());
  }

  handleMessage(message) {
    ev`${message.getName()} on ${message.getArrivalGate().getFullName()} sent ${message.getSendingTime()}`;
    if (message.isPacket())
      ev`took ${message.getDuration()} start ${+message.isReceptionStart()} error ${+message.hasBitError()}`;
    message.dispose();
  }
}

import { SimpleModule, simTime } from 'simwright';
import { type Line, LineScheduler } from './LineScheduler.ts';

export class Terminal extends SimpleModule {
  override initialize(): void {
    const scheduler = this.getSimulation().getScheduler();
    if (!(scheduler instanceof LineScheduler)) this.error('A Terminal needs scheduler-class = LineScheduler.');
    scheduler.receiver = this;
  }

  override handleMessage(line: Line): void {
    if (line.isSelfMessage()) {
      line.setTimestamp(simTime());
      this.send(line, 'link$o');
      return;
    }
    const roundTrip = simTime().minus(line.getTimestamp());
    this.emit('roundTrip', roundTrip);
    if (line.client.writable) line.client.write(`${line.text} (after ${roundTrip.dbl().toFixed(3)} s)\n`);
  }
}

export class Shouter extends SimpleModule {
  override handleMessage(line: Line): void {
    line.text = line.text.toUpperCase();
    this.sendDelayed(line, this.par('thinkingTime').doubleValue(), 'link$o');
  }
}

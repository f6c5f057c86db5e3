import {
  exponential,
  intuniform,
  Message,
  normal,
  NumericResultFilter,
  NumericResultRecorder,
  OutVector,
  Packet,
  SimpleModule,
  SimTime,
  simTime,
  TimestampedValue,
} from 'simwright';

/** Passes on half of every other value. */
export class HalvesFilter extends NumericResultFilter {
  count = 0;

  process(_time, value) {
    return this.count++ % 2 ? value / 2 : undefined;
  }
}

export class SpreadRecorder extends NumericResultRecorder {
  values = [];

  collect(_time, value) {
    this.values.push(value);
  }

  finish({ component, resultName }) {
    component.recordScalar(resultName, Math.max(...this.values) - Math.min(...this.values));
  }
}

export class Meter extends SimpleModule {
  left = 14;
  direct = new OutVector('direct');

  initialize() {
    this.direct.setUnit('s');
    this.direct.setType('double');
    this.direct.setInterpolationMode('linear');
    this.direct.setMin(0);
    this.scheduleAt(0.5, new Message());
  }

  handleMessage(timer) {
    if (this.left === 3) this.addResultRecorders('flow', 'flow:a-b', 'perFlow');
    this.emit('flow', this.left);
    this.emit('x', normal(1, 2));
    this.emit('n', intuniform(0, 3));
    this.emit('packet', this.left % 4 ? new Packet('', 0, intuniform(1, 999)) : timer);
    if (this.left % 3) this.emit('flag', this.left % 2 === 0);
    this.emit('delay', SimTime.of(exponential(0.1)));
    this.emit('late', new TimestampedValue(simTime().minus(0.5), this.left));
    this.emit('word', 'text');
    this.direct.setEnabled(this.left !== 2);
    this.direct.recordWithTimestamp(simTime().minus(0.25), this.left);
    if (--this.left > 0) this.scheduleAt(simTime().plus(this.left % 5 ? exponential(1) : 0), timer);
    else this.recordScalar('stored', this.direct.getValuesStored());
  }
}

import {
  ChannelType,
  DatarateChannel,
  DelayChannel,
  ev,
  Message,
  Module,
  ModuleType,
  Packet,
  POST_MODEL_CHANGE,
  PRE_MODEL_CHANGE,
  SimpleModule,
  simTime,
} from 'simwright';

/** Logs each step of a component's life. */
const traced = (Base, stages) =>
  class extends Base {
    numInitStages() {
      return stages(this);
    }

    initialize(stage) {
      ev`stage ${stage} of ${this}`;
    }

    handleParameterChange(name) {
      super.handleParameterChange(name);
      ev`parameter ${name ?? 'none'} of ${this}`;
    }

    finish() {
      ev`finish of ${this}`;
    }
  };

export class Shell extends traced(Module, () => 2) {}
export class Noisy extends traced(DelayChannel, () => 2) {}

export class Staged extends traced(SimpleModule, (module) => module.par('stages').intValue()) {
  handleMessage(message) {
    if (this.gate('out').isConnected()) return this.send(message, 'out');
    message.dispose();
    if (this.isName('mayfly')) this.deleteModule();
  }

  adopt(message) {
    this.enterMethod(`adopt(${message.getName()})`, () => {
      this.take(message);
      this.scheduleAt(simTime().plus(0.125), message);
    });
  }

  remind() {
    this.enterMethod(() => this.scheduleAt(simTime().plus(5), new Message('reminder')));
  }
}

export class Builder extends SimpleModule {
  initialize() {
    for (let step = 0; step < 6; step++) this.scheduleAt(step + 1, new Message('step', step));
  }

  handleMessage(timer) {
    const network = this.getParentModule();
    const step = timer.getKind();
    timer.dispose();
    if (step === 0) {
      this.pair = ModuleType.get('Pair').create('extra', network, 3, 1);
      this.pair.par('size').setIntValue(2);
      this.pair.finalizeParameters();
      this.pair.buildInside();
      const channel = DatarateChannel.create('link');
      channel.setDatarate(1000);
      this.gate('out').connectTo(this.pair.gate('in'), channel);
      this.pair.scheduleStart(simTime());
      this.pair.callInitialize();
    } else if (step === 1) {
      this.pair.getSubmodule('first').adopt(new Message('orphan'));
      this.pair.getSubmodule('rest', 1).remind();
      this.gate('out').reconnectWith(ChannelType.get('Noisy').create('slow')).setDelay(0.125);
    } else if (step === 2) {
      const mayfly = ModuleType.get('Staged').createScheduleInit('mayfly', this);
      mayfly.changeParentTo(network);
      mayfly.getDisplayString().setTagArg('p', 0, 40);
      mayfly.bubble('moved');
      this.sendDirect(new Message('end'), mayfly, 'direct');
    } else if (step === 3) {
      this.addGate('more', 'inout', true);
      this.setGateSize('more', 3);
      this.setGateSize('more', 1);
      ev(...this.getGates().map((gate) => `${gate.getFullName()}=${gate.getId()}`));
      this.deleteGate('more');
    } else if (step === 4) {
      this.pair.callFinish();
      this.pair.deleteModule();
    } else ev(ModuleType.get('Pair').createScheduleInit('last', network).getId(), +this.gate('out').isConnected());
    if (step < 4) this.send(new Packet('probe', step, 100), 'out');
  }
}

export class Watcher extends SimpleModule {
  initialize() {
    this.scheduleAt(0, new Message());
  }

  receiveSignal(source, signal, change) {
    const { module, gate, changedGate, par, displayString, gateName } = change;
    const subject = gateName ?? module?.getName() ?? gate ?? par?.str() ?? displayString;
    const path = changedGate && `${change.pathStartGate} ${changedGate} ${change.pathEndGate}`;
    ev(signal === PRE_MODEL_CHANGE ? 'pre' : 'post', change.kind, source, path ?? subject ?? change.moduleName);
  }

  handleMessage() {
    const network = this.getParentModule();
    const [a, b, tunnel] = ['a', 'b', 'tunnel'].map((name) => network.getSubmodule(name));
    const doomed = ModuleType.get('Pair').createScheduleInit('doomed', network);
    for (const module of [network, doomed.getSubmodule('rest', 0)]) {
      module.subscribe(PRE_MODEL_CHANGE, this);
      module.subscribe(POST_MODEL_CHANGE, this);
    }
    a.gate('out').connectTo(tunnel.gate('a$i'));
    tunnel.gate('b$o').connectTo(b.gate('in'), ChannelType.get('Noisy').create('noisy'));
    a.gate('out').disconnect();
    a.par('rank').setIntValue(7);
    a.getDisplayString().setTagArg('t', 0, 'hi');
    a.addGate('spare', 'input');
    a.deleteGate('spare');
    a.setGateSize('port', 2);
    a.changeParentTo(tunnel);
    b.gate('out').connectTo(doomed.gate('in'));
    doomed.deleteModule();
    ModuleType.get('Idle').createScheduleInit('c', network);
    network.unsubscribe(PRE_MODEL_CHANGE, this);
    network.unsubscribe(POST_MODEL_CHANGE, this);
  }
}

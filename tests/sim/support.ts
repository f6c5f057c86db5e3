import { createSimulation, Message, SimpleModule } from 'simwright';

/** A module class from an object of methods. */
export function moduleWith(methods, Base = SimpleModule) {
  class Subject extends Base {}
  Object.assign(Subject.prototype, methods);
  return Subject;
}

/** A simulation of the network `Net`, whose log is in `lines`. */
export function simulation(ned, classes = {}, options = {}) {
  const lines = [];
  const made = createSimulation({
    ned,
    classes,
    options: { network: 'Net', ...options },
    log: (line) => lines.push(line),
  });
  return Object.assign(made, { lines });
}

export function run(ned, classes, options) {
  const made = simulation(ned, classes, options);
  made.run();
  return made;
}

/** Modules `a` and `b` of the classes `A` and `B`, with a connection from `a.out` to `b.in`. */
export function pairNed({ a = '', channel = '' } = {}) {
  return `
    simple A { parameters: ${a} gates: output out; output spare[2] @loose; input in @loose; inout io @loose; }
    simple B { gates: input in; input direct @directIn; }
    network Net { submodules: a: A; b: B; connections: a.out --> ${channel && `${channel} -->`} b.in; }`;
}

/**
 * Calls `script(a, b)` in an event of `a` at t=1, and runs to the end. `arrivals` gets the messages that reach `b`
 * or `a` afterwards.
 */
export function inEvent(script, { ned = {}, options = {}, classes = {}, a = {}, b = {} } = {}) {
  const arrivals = [];
  const handleMessage = (message) => arrivals.push(message);
  const A = moduleWith({
    ...a,
    initialize() {
      this.scheduleAt(1, new Message('script'));
    },
    handleMessage(message) {
      if (message.isName('script')) script(this, this.getModuleByPath('b'));
      else handleMessage(message);
    },
  });
  const B = moduleWith({ handleMessage, ...b });
  return Object.assign(run(pairNed(ned) + (ned.more ?? ''), { A, B, ...classes }, options), { arrivals });
}

export const namesAndTimes = (messages) =>
  messages.map((message) => `${message.getName()}@${message.getArrivalTime()}`);

/** With nothing reading the log, the kernel takes its short cuts. */
export function runQuietly(ned, classes) {
  createSimulation({ ned, classes, options: { network: 'Net' } }).run();
}

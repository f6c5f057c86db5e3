import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { project } from '../runner/support.ts';

export const STATIONS = 8;

const rngs = Array.from({ length: STATIONS }, (_, i) => `*.station[${i}].rng-0 = ${i}`).join('\n');

/** A closed queueing network with a generator for each module. All its jobs start at once, so there are ties too. */
const closedFiles = {
  'Closed.ned': `simple Station {
  parameters:
    volatile double service @unit(s) = default(exponential(1s));
    int jobs = default(3);
    @signal[cycle]; @statistic[cycle](record=vector,mean,histogram);
    @signal[length]; @statistic[length](record=timeavg,max);
  gates: input in[]; output out[];
}
channel Cable extends ned.DatarateChannel {
  datarate = 1Gbps; delay = default(2s); per = 0.05;
  @signal[messageSent]; @statistic[carried](source=count(messageSent); record=last);
}
network Closed {
  submodules: station[${STATIONS}]: Station;
  connections: for i=0..${STATIONS - 1} {
    station[i].out++ --> Cable --> station[(i + 1) % ${STATIONS}].in++;
    station[i].out++ --> { delay = 3s; } --> station[(i + 3) % ${STATIONS}].in++;
  }
}`,
  'Job.msg': 'packet Job { int visits; simtime_t left; string last; int route[]; }',
  'Closed.ts': `import { intrand, Message, Packet, SimpleModule, simTime } from 'simwright';
import { Job } from './Job.msg';

class Wrapper extends Packet { notes = { from: 0 }; }

export class Station extends SimpleModule {
  line = [];
  done = new Message('done');
  digest = 0;

  numInitStages() { return 2; }

  initialize(stage) {
    if (this.getIndex() % 2) for (const gate of this.getGates()) if (gate.getName() === 'in') gate.setDeliverOnReceptionStart(true);
    if (stage === 1) for (let i = 0; i < this.par('jobs').intValue(); i++) this.pass(new Job('job'), 1);
  }

  handleMessage(message) {
    if (message === this.done) this.pass(this.line.shift(), intrand(2));
    else {
      const job = message.decapsulate();
      const facts = [message.notes.from, +message.hasBitError(), +message.isReceptionStart(), job.getVisits(), job.getLast().length];
      for (const fact of [...facts, job.getRoute(0), message.getSenderModuleId()]) this.digest = (this.digest * 31 + fact) % 1000003;
      this.emit('cycle', simTime().minus(job.getLeft()));
      this.line.push(job);
    }
    this.emit('length', this.line.length);
    if (this.line.length > 0 && !this.done.isScheduled()) this.scheduleAfter(this.par('service').doubleValue() + 1e-5, this.done);
  }

  pass(job, gate) {
    job.setVisits(job.getVisits() + 1);
    job.setLeft(simTime());
    job.setLast(this.getFullPath());
    job.setRouteArraySize(1);
    job.setRoute(0, job.getRoute(0) + this.getIndex());
    job.setByteLength(100);
    const wrapper = new Wrapper('wrapper');
    wrapper.notes.from = this.getIndex();
    wrapper.encapsulate(job);
    this.send(wrapper, 'out', gate);
  }

  finish() {
    this.recordScalar('digest', this.digest);
    this.recordScalar('end', simTime());
  }
}`,
  'omnetpp.ini': `[General]
network = Closed
sim-time-limit = 300s
num-rngs = ${STATIONS}
${rngs}
${Array.from({ length: STATIONS }, (_, i) => `*.station[${i}].**.rng-0 = ${i}`).join('\n')}
**.vector-record-eventnumbers = false

[Config Split]
parallel-simulation = true
parsim-partition-seeds = false

[Config On2]
extends = Split
*.station[0..3].partition-id = 0
*.station[4..7].partition-id = 1

[Config On4]
extends = Split
*.station[0..1].partition-id = 0
*.station[2..3].partition-id = 1
*.station[4..5].partition-id = 2
*.station[6..7].partition-id = 3
`,
};

export function closedNetwork(moreIni = '') {
  return project({ ...closedFiles, 'omnetpp.ini': `${closedFiles['omnetpp.ini']}\n${moreIni}\n` });
}

/** Every result of a configuration, whichever file has it and whatever number its vector has there. */
export function recorded({ results, read }, config = 'General') {
  const found = [];
  for (const name of results().filter((each) => each.startsWith(`${config}-`) && /\.(sca|vec)$/.test(each))) {
    const vectors = new Map();
    for (const line of read(`results/${name}`).split('\n')) {
      const [first, ...rest] = line.split(/\s+/);
      if (first === 'vector') found.push(vectors.set(rest[0], rest.slice(1)).get(rest[0]));
      else if (first === 'scalar' || first === 'statistic') found.push([first, ...rest]);
      else if (first === 'field' || first === 'bin') found.at(-1).push(...rest);
      else vectors.get(first)?.push(...rest);
    }
  }
  return found.map((words) => words.join(' ')).sort();
}

export function succeed(result) {
  expect(result).toMatchObject({ status: 0, stderr: '' });
  return result.stdout;
}

/** Two modules in two partitions, with a link each way. `body` is the inside of their class. */
export function pair(body, { ini = '', delay = '1s', before = '', network = '' } = {}) {
  return project({
    'Pair.ned': `simple Node { parameters: int level = default(1); gates: input in; output out; input direct @directIn; }
network Pair {
  ${network}
  submodules: a: Node; b: Node;
  connections: a.out --> { delay = ${delay}; } --> b.in; b.out --> { delay = 1s; } --> a.in;
}`,
    'Pair.ts': `import * as sw from 'simwright';
import { Message, Packet, SimpleModule, simTime } from 'simwright';
${before}
export class Node extends SimpleModule {
  get other() { return this.getModuleByPath(this.isName('a') ? 'b' : 'a'); }
  handleMessage(message) { this.send(message, 'out'); }
  initialize() { this.send(new Message('ball'), 'out'); }
  ${body}
}`,
    'omnetpp.ini': `[General]\nnetwork = Pair\nparallel-simulation = true\n${ini}\n*.a.partition-id = 0\n*.b.partition-id = 1\n`,
  });
}

/** A process that has ended and that nobody has collected counts as gone. */
export function isAlive(pid) {
  try {
    process.kill(pid, 0);
    return process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

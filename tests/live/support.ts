import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { launchSchema } from '../../src-main/contract/runsLaunch.ts';
import { liveService } from '../../src-main/live/liveService.ts';
import { folderWith, projectRoot, simwright } from '../support/product.ts';

export const shopNed = `simple Door {
  parameters:
    volatile double gap @unit(s) = default(exponential(1s));
    @display("i=block/source");
  gates: output out;
}
simple Till {
  parameters:
    double service @unit(s) = default(1.5s);
    @display("i=block/queue;q=line");
    @signal[waiting];
    @statistic[waiting](record=max,histogram,vector);
  gates: input in;
}
module Counter {
  gates: input in;
  submodules: till: Till;
  connections: in --> till.in;
}
network Shop {
  submodules: door: Door; counter: Counter;
  connections: door.out --> { delay = 100ms; } --> counter.in;
}
`;

/** `onArrival` is on line 23. */
export const shopCode = (
  onArrival = '',
  top = '',
) => `import { ev, Message, Packet, Queue, SimpleModule } from 'simwright';
let customers = 0; ${top}
export class Door extends SimpleModule {
  initialize() { this.scheduleAfter(0, new Message('open')); }
  handleMessage(timer) {
    const customer = new Packet(\`customer-\${++customers}\`);
    const basket = new Packet('basket');
    basket.setByteLength(customers);
    customer.encapsulate(basket);
    this.send(customer, 'out');
    this.scheduleAfter(this.par('gap').doubleValue(), timer);
  }
}
export class Till extends SimpleModule {
  line = new Queue('line');
  served = 0;
  prices = new Map([['tea', 2]]);
  done = new Message('done');
  handleMessage(message) {
    if (message === this.done) { this.line.pop().dispose(); this.served++; this.bubble('Next, please'); }
    else {
      ev\`welcome, \${message.getName()}\`;
      ${onArrival}
      this.line.insert(message);
    }
    this.emit('waiting', this.line.getLength());
    if (!this.line.isEmpty() && !this.done.isScheduled()) this.scheduleAfter(this.par('service').doubleValue(), this.done);
  }
  finish() { this.recordScalar('served', this.served); }
}
`;

export const shop = (files = {}, moreIni = '') => ({
  'Shop.ned': shopNed,
  'Shop.ts': shopCode(),
  'omnetpp.ini': `[General]\nnetwork = Shop\nsim-time-limit = 200s\n${moreIni}\n`,
  ...files,
});

export const [SHOP, DOOR, COUNTER, TILL] = [1, 2, 3, 4];

/** A copy of the conformance cases. Gives the folder of their ini file. */
export function conformanceCases() {
  const root = folderWith();
  const filter = (path) => !/expected|results|\.simwright/.test(path.slice(projectRoot.length));
  for (const name of ['cases', 'kit'])
    cpSync(join(projectRoot, 'tests/conformance', name), join(root, name), { recursive: true, filter });
  return join(root, 'cases');
}

export function headlessFingerprint(cwd, ...args) {
  return /calculated (\S+),/.exec(simwright(['run', '--fingerprint=0000-0001', ...args], { cwd }).stderr)[1];
}

/** The live service, with a run that has got over its start. */
export async function watch(files, { config = 'General', ...initial } = {}) {
  const folder = typeof files === 'string' ? files : folderWith(files);
  const service = await liveService({
    root: folder,
    emit() {},
    allowFolders() {},
    onFilesChanged() {},
    own: onTestFinished,
  });
  const settings = { breakpoints: [], charts: [], eventMs: 0, ...initial };
  const until = (test) => expect.poll(() => test(service.status()), { timeout: 60_000, interval: 5 }).toBeTruthy();
  const rows = async (ref, toggled = []) => (await service.inspect(ref, toggled)).rows;
  await service.start(launchSchema.parse({ folder, iniFiles: [join(folder, 'omnetpp.ini')] }), config, 0, settings);
  await until(({ phase }) => phase !== 'starting');
  return {
    ...service,
    folder,
    until,
    rows,
    set: (changed) => service.configure({ ...settings, ...changed }),
    /** Runs, and gives the status at which it comes to rest. */
    async runTo(mode, goal = {}) {
      const before = service.status().revision;
      await service.run(mode, goal);
      await until(({ phase, revision }) => revision > before && phase !== 'running' && phase !== 'replaying');
      return service.status();
    },
    values: async (ref, toggled) =>
      Object.fromEntries((await rows(ref, toggled)).map(({ name, value }) => [name, value])),
    lines: async (filter = {}) =>
      (await service.log({ module: '', text: '', withEvents: false, ...filter }, { count: 2000 })).rows.map(
        ({ text }) => text,
      ),
  };
}

export const module = (id, ...steps) => ['module', `${id}`, ...steps];

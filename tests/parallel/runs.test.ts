import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { eventlogService } from '../../src-main/eventlog/service.ts';
import { project } from '../runner/support.ts';
import { simwright } from '../support/product.ts';
import { closedNetwork, pair, recorded, succeed } from './support.ts';

const summary = ({ cwd }, ...paths) =>
  JSON.parse(simwright(['results', 'summary', '--json', ...paths], { cwd }).stdout);

test('the files of all partitions are one run, and replace those of any other split', () => {
  const model = closedNetwork('[Config Trial]\nextends = Split\n**.partition-id = auto\nparsim-pilot-events = 100');
  const scalarFiles = () => model.results().filter((name) => name.endsWith('.sca'));
  for (const command of ['run', 'batch']) {
    const run = (...args) => expect(simwright([command, '-c', 'Trial', ...args], { cwd: model.cwd }).status).toBe(0);
    run('--parsim-num-partitions=3');
    const split = summary(model, 'results');
    run('--parsim-num-partitions=2');
    expect(model.results().join()).toBe(
      'Trial-0.p0.sca,Trial-0.p0.vci,Trial-0.p0.vec,Trial-0.p1.sca,Trial-0.p1.vci,Trial-0.p1.vec',
    );
    run('--parallel-simulation=false');
    expect(scalarFiles()).toEqual(['Trial-0.sca']);
    expect(split).toEqual({ ...summary(model, 'results'), runs: 1 });
  }
});

test("a module that spans partitions records each one's share, with a warning", () => {
  const network = 'parameters: @signal[hit]; @statistic[hit](record=count,vector);';
  const model = pair("handleMessage() { this.emit('hit', 1); }", { network });
  expect(model.run().stderr).toMatch(/^warning: Pair spans partitions 0, 1\..*\n$/);
  expect(summary(model, 'results')).toMatchObject({ runs: 1, scalars: 2, vectors: 2 });
});

test('ties go by priority, sending time and sender, whichever partition is slower', () => {
  const model = project({
    'Ties.ned': `simple Sender { parameters: double at; int priority = default(0); bool slow = default(false); gates: output out; }
      simple Sink { gates: input in[]; }
      network Ties {
        submodules: sink: Sink; s[5]: Sender { at = index == 3 ? 1 : 2; priority = index == 4 ? -1 : 0; }
        connections: for i=0..4 { s[i].out --> { delay = i == 3 ? 4s : 3s; } --> sink.in++; }
      }`,
    'Ties.ts': `import { Message, SimpleModule } from 'simwright';
      export class Sender extends SimpleModule {
        initialize() { this.scheduleAt(this.par('at').doubleValue(), new Message('' + this.getIndex())); }
        handleMessage(message) {
          if (this.par('slow').boolValue()) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
          message.setSchedulingPriority(this.par('priority').intValue());
          this.send(message, 'out');
        }
      }
      export class Sink extends SimpleModule {
        order = '';
        handleMessage(message) { this.order += message.getName(); }
        finish() { this.recordScalar('order', Number(this.order)); }
      }`,
    'omnetpp.ini':
      `[General]\nnetwork = Ties\nparallel-simulation = true\n*.sink.partition-id = 0\n*.s[1].partition-id = 0
      *.s[0].partition-id = 2\n*.s[*].partition-id = 1`.replace(/^ +/gm, ''),
  });
  for (const option of ['--*.s[0].slow=true', '--*.s[3].slow=true', '--parallel-simulation=false']) {
    succeed(model.run(option));
    expect(recorded(model)).toEqual(['scalar Ties.sink order 43012']);
  }
});

test('ids and unique numbers differ between partitions, and a message keeps its own', () => {
  const model = pair(`initialize() {
      const ball = new Message();
      this.recordScalar('unique', this.getSimulation().getUniqueNumber());
      this.recordScalar('sent', ball.getId());
      this.send(ball, 'out');
    }
    handleMessage(ball) { this.recordScalar('got', ball.getId()); }`);
  succeed(model.run());
  const [aGot, aSent, aUnique, bGot, bSent, bUnique] = recorded(model).map((line) => line.split(' ').at(-1));
  expect([aGot, bGot]).toEqual([bSent, aSent]);
  expect([aSent === bSent, aUnique === bUnique]).toEqual([false, false]);
});

test('placeholders serve topology discovery, inside compound modules too', () => {
  const model = project({
    'Line.ned': `simple Router { parameters: @router; gates: inout port[]; }
      simple Census {}
      module Site {
        gates: inout wan[];
        submodules: router: Router;
        connections: for i=0..sizeof(wan)-1 { wan[i] <--> router.port++; }
      }
      network Line {
        submodules: census: Census; site[3]: Site;
        connections: for i=0..1 { site[i].wan++ <--> { delay = 1s; datarate = (i + 1) * 1bps; } <--> site[i+1].wan++; }
      }`,
    'Line.ts': `import { SimpleModule, Topology } from 'simwright';
      export class Census extends SimpleModule { initialize() { this.recordScalar('copies', 1); } }
      export class Router extends SimpleModule {
        initialize() {
          const topology = new Topology();
          topology.extractByProperty('router');
          topology.calculateUnweightedSingleShortestPathsTo(topology.getNode(0));
          this.recordScalar('hops', topology.getNodeFor(this).getDistanceToTarget());
          this.recordScalar('rate', this.gate('port$i', 0).getIncomingTransmissionChannel().getDatarate());
        }
      }`,
    'omnetpp.ini':
      '[General]\nnetwork = Line\n*.census.partition-id = *\n*.site[0].partition-id = 0\n*.site[1..2].router.partition-id = 1\n',
  });
  succeed(model.run());
  const sequential = recorded(model);
  succeed(model.run('--parallel-simulation=true'));
  expect(recorded(model)).toEqual([sequential[0], ...sequential]);
  expect(sequential).toContain('scalar Line.site[2].router hops 2');
});

test('a module with a copy in each partition may change a link between them', () => {
  const model = pair(
    `handleMessage(ball) { this.recordScalar('got', simTime()); }
     initialize() { if (this.isName('a')) this.sendDelayed(new Message(), 1, 'out'); }`,
    {
      network: '@class(Tuner);',
      before: `export class Tuner extends sw.Module {
        initialize() { this.getSubmodule('a').gate('out').getChannel().setDelay(5); }
      }`,
    },
  );
  succeed(model.run());
  expect(recorded(model)).toEqual(['scalar Pair.b got 6']);
});

test('endSimulation() ends all partitions', () => {
  const model =
    pair(`handleMessage(ball) { if (this.isName('b') && simTime() > 6) this.endSimulation(); this.send(ball, 'out'); }
    finish() { this.recordScalar('end', simTime()); }`);
  expect(succeed(model.run())).toContain('The model called endSimulation()');
  expect(recorded(model)).toEqual(['scalar Pair.a end 7', 'scalar Pair.b end 7']);
});

test('a partition that gets far ahead is held back, and nothing is lost', () => {
  const model = pair(
    `got = 0;
     initialize() { if (this.isName('a')) this.scheduleAt(0, new Message()); else this.scheduleAt(0, new Message('nap')); }
     handleMessage(message) {
       if (message.isName('nap')) return void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500);
       if (!message.isSelfMessage()) return void this.got++;
       for (let i = 0; i < 1000; i++) this.send(new Message(), 'out');
       if (simTime() < 0.2485) this.scheduleAfter(0.001, message);
     }
     finish() { this.recordScalar('got', this.got); }`,
    { delay: '1ms' },
  );
  succeed(model.run());
  expect(recorded(model)).toContain('scalar Pair.b got 250000');
});

test("each partition's event log opens", () => {
  const model = pair('', { ini: 'sim-time-limit = 4.5s\nrecord-eventlog = true' });
  succeed(model.run());
  const logs = [0, 1].map((index) =>
    simwright(['eventlog', 'summary', '--json', `results/General-0.p${index}.elog`], { cwd: model.cwd }),
  );
  expect(logs.map((log) => JSON.parse(succeed(log)).lastEvent).sort()).toEqual([4, 5]);
});

test('a partition without events does not hold the progress at zero', async () => {
  const run = pair('', { ini: 'parsim-num-partitions = 3\nsim-time-limit = 100d' }).start([
    '--cmdenv-status-frequency=0s',
  ]);
  await run.printed(/\*\* Event #\d+ +T=[1-9][^]*Partition 2: 0 events +T=8640000 /);
  run.pressCtrlC();
  expect((await run.ended).status).toBe(0);
});

test("a sample is explained by a replay, in its own partition's log", async () => {
  const body = `seen = new sw.OutVector('seen'); handleMessage(ball) { this.seen.record(1); this.send(ball, 'out'); }`;
  const model = pair(body, { ini: 'sim-time-limit = 20s' });
  succeed(model.run());
  const service = await eventlogService({ root: model.cwd, own: onTestFinished, emit() {}, allowFolders() {} });
  const resultFile = join(model.cwd, 'results/General-0.p1.vec');
  const { outcome, path } = await service.explain({ resultFile, eventNumber: 7, time: '7' });
  expect(outcome).toBe('replayed');
  expect(await service.event({ path, filter: {} }, 7)).toMatchObject({ time: '7', module: 'Pair.b' });
});

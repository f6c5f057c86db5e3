import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { examplesIn } from '../runner/support.ts';
import { closedNetwork, pair, recorded, succeed } from './support.ts';

/** Runs `On2` with more lines. */
function trial(lines) {
  const model = closedNetwork(`[Config Trial]\nextends = On2\n${lines}`);
  return { model, run: (...args) => model.run('-c', 'Trial', ...args), results: () => recorded(model, 'Trial') };
}

function sequentialResults(model) {
  succeed(model.run());
  return recorded(model);
}

describe('seeds', () => {
  const drawing = "initialize() { this.recordScalar('drawn', sw.intrand(1e9)); }";
  const draws = (ini) => {
    const model = pair(drawing, { ini });
    succeed(model.run());
    return recorded(model).map((line) => line.split(' ').at(-1));
  };

  test('differ between partitions, unless they are set or switched off', () => {
    const [a, b] = draws('');
    expect(a).not.toBe(b);
    expect(draws('seed-0-mt-p0 = 1\nseed-0-mt-p1 = 0')).toEqual([b, a]);
    expect(draws('parsim-partition-seeds = false')).toEqual([a, a]);
  });

  test('are shared while the network is built, so that random parameters agree', () => {
    const model = pair(
      "initialize() { this.recordScalar('sum', this.par('level').intValue() + this.other.par('level').intValue()); }",
      {
        ini: '**.level = intuniform(0, 1000000)',
      },
    );
    succeed(model.run());
    const [a, b] = recorded(model).map((line) => line.split(' ').at(-1));
    expect(a).toBe(b);
  });
});

describe('the null message algorithm', () => {
  test('sends fewer null messages if it is lazier, and parsim-debug shows them', () => {
    // Only b has events, and its input is far ahead, so it never has to wait.
    const body = `initialize() { if (this.isName('b')) this.scheduleAt(0, new Message()); }
      handleMessage(timer) { this.scheduleAfter(0.05, timer); }`;
    const promises = (ini) => {
      const model = pair(body, { delay: '1000s', ini: `sim-time-limit = 20s\ncmdenv-express-mode = false\n${ini}` });
      return succeed(model.run()).match(/\[p1\] To partition 0: null message/g)?.length ?? 0;
    };
    expect(promises('parsim-nullmessageprotocol-laziness = 0.1')).toBeGreaterThan(190);
    expect(promises('parsim-nullmessageprotocol-laziness = 1')).toBeLessThan(25);
    expect(promises('parsim-debug = false')).toBe(0);
  });

  test('sends messages together with the promise that releases them', () => {
    const model = pair(
      `initialize() { if (this.isName('a')) this.scheduleAt(0, new Message('tick')); }
       handleMessage(tick) {
         for (const end = performance.now() + 2; performance.now() < end; );
         this.send(new Message(), 'out');
         if (simTime() < 0.5) this.scheduleAfter(0.005, tick);
       }`,
      {
        delay: '100s',
        ini: `sim-time-limit = 0.5s
parsim-communications-class = "cFileCommunications"
parsim-filecommunications-preserve-read = true`,
      },
    );
    expect(succeed(model.run())).toContain('at event #102');
    expect(readdirSync(join(model.cwd, 'comm/read')).filter((name) => /-0-to-1-/.test(name)).length).toBeLessThan(40);
  });

  test('does not creep through idle time one lookahead at a time', () => {
    const body = `initialize() { this.scheduleAt(1e6, new Message()); } handleMessage() { this.recordScalar('at', simTime()); }`;
    const model = pair(body, { delay: '1ns' });
    expect(succeed(model.run())).toContain('No more events at event #3, t=1000000.');
    expect(recorded(model)).toHaveLength(2);
  });
});

test('the ideal simulation protocol replays a trace, and refuses a wrong one', () => {
  const { model, run, results } = trial(
    'parsim-synchronization-class = cIdealSimulationProtocol\nparsim-idealsimulationprotocol-tablesize = 7',
  );
  expect(run().stderr).toMatch(/There is no trace .* Record one first/);
  succeed(run('--parsim-synchronization-class=cISPEventLogger'));
  succeed(run());
  expect(results()).toEqual(sequentialResults(model));
  expect(run('--seed-set=5').stderr).toMatch(/The run differs from its trace/);
  writeFileSync(join(model.cwd, 'results/isp-0.p1.trace'), 'simwright isp trace 1\nhalf');
  expect(run().stderr).toMatch(/isp-0\.p1\.trace" is damaged/);
});

test('the ideal simulation protocol does not run past an endSimulation() that is slow to come', () => {
  const model = pair(
    `initialize() { this.scheduleAt(0.25, new Message('tick')); }
     handleMessage(message) {
       if (!message.isSelfMessage()) return;
       if (this.isName('b') && simTime() > 20 && this.par('level').intValue() === 1) {
         for (const end = Date.now() + 300; Date.now() < end; );
         this.endSimulation();
       }
       this.send(new Message(), 'out');
       this.scheduleAfter(0.25, message);
     }
     finish() { this.recordScalar('end', simTime()); }`,
  );
  const ends = () => recorded(model).map((line) => Number(line.split(' ').at(-1)));
  succeed(model.run('--parsim-synchronization-class=cISPEventLogger'));
  const [furthest] = ends();
  succeed(model.run('--parsim-synchronization-class=cIdealSimulationProtocol'));
  expect(ends()[0]).toBeLessThanOrEqual(furthest);
  expect(ends()[1]).toBe(20.25);
  const endless = model.run('--parsim-synchronization-class=cIdealSimulationProtocol', '--*.b.level=2');
  expect(endless.stderr).toMatch(/differs from its trace .*: no endSimulation\(\) came for t=20\.25/);
});

test('without synchronization, messages come late and are counted', () => {
  // a sends at t=1, but not before b has come to t=100.
  const body = `initialize() { this.scheduleAt(this.isName('a') ? 1 : 100, new Message()); }
    handleMessage(message) {
      if (this.isName('b')) return fs.writeFileSync('ahead', '');
      while (!fs.existsSync('ahead')) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
      this.send(message, 'out');
    }`;
  const before = "import * as fs from 'node:fs';";
  const run = pair(body, { before, ini: 'parsim-synchronization-class = cNoSynchronization' }).run();
  expect(run).toMatchObject({ status: 0, stderr: 'warning: Messages that came to partition 1 after their time: 1.\n' });
});

test("the manual's plug-ins for lookahead and synchronization give the sequential results", () => {
  const { model, run, results } = trial('parsim-nullmessageprotocol-lookahead-class = FixedLookahead');
  for (const [name, code] of Object.entries(examplesIn('parallel.md'))) writeFileSync(join(model.cwd, name), code);
  const expected = sequentialResults(model);
  for (const args of [[], ['--parsim-synchronization-class=Windows']]) {
    succeed(run(...args));
    expect(results()).toEqual(expected);
  }
});

test('a transport can be a plug-in', () => {
  const before = `import * as fs from 'node:fs';
    export class Diary extends sw.ParsimCommunications {
      read = 0;
      open() { fs.writeFileSync('from' + this.endpoint.index, ''); }
      send(to, bytes) { fs.appendFileSync('from' + this.endpoint.index, Buffer.from(bytes).toString('hex') + '\\n'); }
      poll() {
        const other = 1 - this.endpoint.index;
        const lines = fs.readFileSync('from' + other, { flag: 'a+', encoding: 'utf8' }).split('\\n');
        while (this.read < lines.length - 1) this.endpoint.receive(other, Buffer.from(lines[this.read++], 'hex'));
      }
      close() {}
    }`;
  const model = pair('', { before, ini: 'sim-time-limit = 4.5s\nparsim-communications-class = Diary' });
  expect(succeed(model.run())).toContain('at event #10, t=5.');
  expect(model.read('from1')).not.toBe('');
});

test('pipes and files go where the options say', () => {
  const model = pair('', {
    ini: `sim-time-limit = 3s
      parsim-namedpipecommunications-prefix = "pipes/"
      parsim-filecommunications-prefix = "post/"
      parsim-filecommunications-preserve-read = true
      parsim-filecommunications-read-prefix = "kept/"`.replace(/^ +/gm, ''),
  });
  for (const kind of ['NamedPipe', 'File']) succeed(model.run(`--parsim-communications-class=c${kind}Communications`));
  const names = (folder) => readdirSync(join(model.cwd, folder));
  expect([names('pipes'), names('post')]).toEqual([[], []]);
  expect(names('kept')).toContainEqual(expect.stringMatching(/-0-to-1-\w+-000000\.block$/));
});

describe('partition-id = auto', () => {
  test('gives the sequential results, and the same split each time', () => {
    const { model, run, results } = trial(
      '**.partition-id = auto\nparsim-num-partitions = 3\nparsim-pilot-events = 900',
    );
    const [real, planned] = [succeed(run()), succeed(run('--plan'))];
    expect(planned).toContain('a pilot run of 900 events');
    expect(planned).toMatch(/lambda = L E \/ \(tau P\) = [\d.]+/);
    const split = (text) => text.match(/Partition \d: [\d.]+%.*/g);
    expect(split(real)).toEqual(split(planned));
    expect(split(real)).toHaveLength(3);
    expect(results()).toEqual(sequentialResults(model));
  });

  test('keeps together what calls or sends directly, and the plan tells of it for a split by hand', () => {
    for (const action of [
      'this.other.enterMethod(() => {})',
      "this.sendDirect(ball, 5, 0, this.other.gate('direct'))",
    ]) {
      const model = pair(`handleMessage(ball) { ${action}; }`);
      expect(model.run('--plan', '--**.partition-id=auto').stderr).toContain('but only into 1');
      expect(succeed(model.run('--plan'))).toContain('It cannot run');
    }
  });

  test('advises against a model with a tiny lookahead', () => {
    expect(succeed(pair('', { delay: '1ps' }).run('--plan'))).toContain('It will not pay');
  });
});

test('parallel-simulation = false leaves the other options without effect', () => {
  const model = pair("finish() { this.recordScalar('level', this.other.handleMessage.length); }");
  succeed(model.run('--parallel-simulation=false', '--sim-time-limit=2s'));
  expect(model.results()).toEqual(['General-0.sca']);
});

import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import * as sim from 'simwright';
import { expect, test } from 'vitest';
import { projectRoot } from '../support/product.ts';
import { clockNed, examplesIn, project, systemNode } from './support.ts';

class Clock extends sim.SimpleModule {
  ticks = 0;
  initialize() {
    this.scheduleAfter(0, new sim.Message());
  }
  handleMessage(timer) {
    this.emit('tick', sim.uniform(0, ++this.ticks));
    this.scheduleAfter(this.par('step').doubleValue(), timer);
  }
}

const clock = (options, classes, more) =>
  sim.createSimulation({
    ned: clockNed,
    options: { network: 'Net', 'sim-time-limit': '4s', ...options },
    classes: { Clock, ...classes },
    ...more,
  });
const vectorOf = ({ results }) => results.vectors.get('Net.clock.tick:vector');

function consumerWith(files) {
  const consumer = project({ 'package.json': '{ "type": "module" }', ...files });
  mkdirSync(join(consumer.cwd, 'node_modules'));
  symlinkSync(projectRoot, join(consumer.cwd, 'node_modules/simwright'), 'junction');
  return { ...consumer, exec: (node, ...args) => spawnSync(node, args, { cwd: consumer.cwd, encoding: 'utf8' }) };
}

test("the documented examples compile against the package's types, and the program runs on the system's Node", () => {
  const compilerOptions = {
    strict: true,
    noImplicitOverride: true,
    module: 'nodenext',
    target: 'es2022',
    lib: ['es2022'],
    types: ['node'],
    typeRoots: [join(projectRoot, 'node_modules/@types')],
    rewriteRelativeImportExtensions: true,
  };
  const wrong = `import { defineNedFunction } from 'simwright';
    // @ts-expect-error The signature makes the argument a string.
    defineNedFunction('int f(string s, ...)', (s) => s * 2);
    // @ts-expect-error It asks for a bool.
    defineNedFunction('bool f()', () => 1);`;
  const examples = { ...examplesIn('embedding.md'), ...examplesIn('plug-ins.md'), 'wrong.ts': wrong };
  const consumer = consumerWith({ ...examples, 'tsconfig.json': JSON.stringify({ compilerOptions }) });
  expect(consumer.exec(process.execPath, join(projectRoot, 'node_modules/typescript/bin/tsc')).stdout).toBe('');
  const { stdout, stderr } = consumer.exec(systemNode, 'main.js');
  expect(stderr).toBe('');
  const [early, all] = stdout.match(/\d+$/gm).map(Number);
  expect(Math.abs(early - 500)).toBeLessThan(90);
  expect(Math.abs(all - 5000)).toBeLessThan(280);
  expect(consumer.results()).toEqual([]);
});

test('the kernel uses nothing that Node 20 lacks', () => {
  const tsc = join(projectRoot, 'node_modules/typescript/bin/tsc');
  const flags = [
    '-p',
    'build/tsconfig.types.json',
    '--lib',
    'es2023',
    '--noCheck',
    'false',
    '--outDir',
    project({}).cwd,
  ];
  expect(spawnSync(process.execPath, [tsc, ...flags], { cwd: projectRoot, encoding: 'utf8' }).stdout).toBe('');
});

test('worker threads each run a simulation of their own', () => {
  const consumer = consumerWith({
    'main.js': `import { isMainThread, Worker, workerData } from 'node:worker_threads';
      import { createSimulation, Message, SimpleModule } from 'simwright';
      class Once extends SimpleModule { initialize() { this.scheduleAt(workerData, new Message()); } handleMessage() {} }
      if (isMainThread) for (const workerData of [1, 2]) new Worker(new URL(import.meta.url), { workerData });
      else {
        const simulation = createSimulation({ ned: 'simple Once { @isNetwork; }', ini: 'network = Once', classes: { Once } });
        console.log(simulation.run(), String(simulation.getSimTime()));
      }`,
  });
  expect(consumer.exec(systemNode, 'main.js').stdout.split('\n').sort()).toEqual([
    '',
    'no-more-events 1',
    'no-more-events 2',
  ]);
});

test('simulations with different time scales, stepped in turn, give what each gives alone', () => {
  const make = () => [-3, -12].map((scale) => clock({ 'simtime-scale': scale, '**.step': 0.0625, 'seed-set': -scale }));
  const [alone, together] = [make(), make()];
  for (const simulation of alone) simulation.run();
  while (together.map((simulation) => simulation.step()).includes('paused'));
  expect(together.map(vectorOf)).toEqual(alone.map(vectorOf));
  expect(together.map((simulation) => `${vectorOf(simulation).times[1]}`)).toEqual(['0.062', '0.0625']);
});

test('simulations run at once, each with its own plug-ins', async () => {
  const order = [];
  const make = (name, step) =>
    clock(
      {
        '**.step': 'step()',
        'scheduler-class': 'cRealTimeScheduler',
        'realtimescheduler-scaling': 20,
        'outputvectormanager-class': 'Shared',
      },
      {
        step: sim.defineNedFunction('double step()', () => step),
        Shared: class extends sim.OutputVectorManager {
          registerVector() {
            return (time) => order.push(`${name}${time}`);
          }
          async endRun() {
            await new Promise((resolve) => setTimeout(resolve, 5));
            order.push(`${name} ended`);
          }
        },
      },
    );
  expect(await Promise.all([make('a', 2).runAsync(), make('b', 5).runAsync()])).toEqual(['time-limit', 'time-limit']);
  expect(order.filter((entry) => entry[0] === 'a')).toEqual(['a0', 'a2', 'a4', 'a ended']);
  expect(order.filter((entry) => entry[0] === 'b')).toEqual(['b0', 'b5', 'b ended']);
  expect(order.indexOf('b0')).toBeLessThan(order.indexOf('a ended'));
});

test('runAsync() pauses on a signal, and goes on later', async () => {
  const simulation = clock({ 'sim-time-limit': '1e6s', '**.step': 1e-6, 'vector-recording': false });
  expect(await simulation.runAsync(AbortSignal.timeout(20))).toBe('paused');
  const reached = simulation.getModuleByPath('clock').ticks;
  expect(await simulation.runAsync(AbortSignal.timeout(20))).toBe('paused');
  expect(simulation.getModuleByPath('clock').ticks).toBeGreaterThan(reached);
});

test('run() refuses what it cannot wait for', () => {
  class Late extends sim.SnapshotManager {
    async startRun() {}
  }
  expect(() => clock({ 'scheduler-class': 'cRealTimeScheduler' }).run()).toThrow(/use runAsync/);
  expect(() => clock({ 'snapshotmanager-class': 'Late' }, { Late }).run()).toThrow(/use runAsync/);
});

test('a failure is thrown with its cause, and plug-ins are ended once', () => {
  let ends = 0;
  class Counting extends sim.SnapshotManager {
    endRun() {
      ends++;
    }
  }
  const simulation = clock({ '**.step': -1, 'snapshotmanager-class': 'Counting' }, { Counting });
  expect(() => simulation.run()).toThrow(
    expect.objectContaining({ name: 'SimulationError', cause: expect.any(Error) }),
  );
  expect(() => simulation.step()).toThrow(/failed/);
  expect(ends).toBe(1);
});

test('the program supplies the configuration and missing parameters, and gets the warnings', () => {
  class Table extends sim.ConfigurationSource {
    read() {
      return { Asking: { '**.step': 'ask', 'some-novelty': true } };
    }
  }
  const warnings = [];
  const simulation = clock(
    { 'configuration-class': 'Table' },
    { Table },
    { config: 'Asking', askParameter: () => 2, warn: ({ message }) => warnings.push(message) },
  );
  simulation.run();
  expect(vectorOf(simulation).times.map(Number)).toEqual([0, 2, 4]);
  expect(warnings).toEqual(['There is no option some-novelty.']);
});

test('NED files are loaded from folders, beside NED text', () => {
  const { cwd } = project({ 'lib/Clock.ned': clockNed });
  const more = { ned: 'network Big extends Net {}', nedPath: ['lib'], workingDirectory: cwd };
  const simulation = clock({ network: 'Big' }, {}, more);
  simulation.run();
  expect(simulation.results.scalars.get('Big.clock.tick:count')).toBe(5);
});

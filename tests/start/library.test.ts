import { expect, test } from 'vitest';
import { Message, SimpleModule, simTime } from '../../src-kernel/index.ts';
import { libraryFolder } from '../../src-kernel/project/standardLibrary.ts';
import { erlangB, erlangWait, expectWithinInterval, simulate } from './support.ts';

/** `links` are chains such as `a > b > c`. A `Log` notes each job's name and time, and passes it on if it can. */
function run(submodules, links, options = {}) {
  const seen = [];
  class Log extends SimpleModule {
    handleMessage(job) {
      seen.push(`${this.getName() === 'log' ? '' : `${this.getName()}:`}${job.getName()}@${simTime().dbl()}`);
      if (this.gate('out').isConnected()) this.send(job, 'out');
    }
  }
  class Plain extends SimpleModule {
    initialize() {
      this.send(new Message('plain'), 'out');
    }
  }
  const fansOut = (name) => new RegExp(`\\b${name}: (Queue|Router|Classifier|Fork)`).test(submodules);
  const connections = links.split(',').flatMap((chain) => {
    const names = chain.split('>').map((name) => name.trim());
    const from = (name) => (name.includes('.') ? name : `${name}.out${fansOut(name) ? '++' : ''}`);
    return names.slice(1).map((name, i) => `${from(names[i])} --> ${name}.in++;`);
  });
  const { scalars } = simulate({
    nedPath: [libraryFolder],
    ned: `import simwright.queueing.*;
      simple Log { gates: input in[]; output out @loose; }
      simple Plain { gates: output out; }
      network N { submodules: ${submodules} connections: ${connections.join(' ')} }`,
    options: { network: 'N', 'check-signals': true, '**.vector-recording': false, ...options },
    classes: { Log, Plain },
  });
  return { seen: seen.join(' '), value: (name) => scalars.get(`N.${name}`) };
}

const job = (name, at = 0, more = '') =>
  `${name}: Source { jobName = "${name}"; startTime = ${at}s; maxJobs = 1; ${more} }`;
const burst = (count) => `j: Source { jobName = "j"; batchSize = ${count}; maxJobs = ${count}; }`;
const server = (name, time = 10, more = '') => `${name}: Server { serviceTime = ${time}s; ${more} }`;

test('a source keeps to its start, stop, batch size and number', () => {
  const jobs = (more) => run(`j: Source { jobName = "j"; interval = 2s; ${more} } log: Log;`, 'j > log').seen;
  expect(jobs('startTime = 1s; stopTime = 5s;')).toBe('j@1 j@3');
  expect(jobs('batchSize = 2; maxJobs = 3;')).toBe('j@0 j@0 j@2');
  expect(jobs('maxJobs = 0;')).toBe('');
});

test.for([
  ['fifo', 'a@10 b@20 c@30 d@40'],
  ['lifo', 'a@10 d@20 c@30 b@40'],
  ['priority', 'a@10 c@20 b@30 d@40'],
])('a %s queue', ([discipline, order]) => {
  const sources = job('a') + job('b', 1) + job('c', 2, 'priority = 1;') + job('d', 3);
  const { seen, value } = run(
    `${sources} q: Queue { discipline = "${discipline}"; } ${server('s')} log: Log;`,
    'a > q, b > q, c > q, d > q > s > log',
  );
  expect(seen).toBe(order);
  expect([value('q.waitingTime:mean'), value('q.queueLength:max'), value('s.served:count')]).toEqual([13.5, 3, 4]);
});

test('a full queue or server sends jobs to its overflow, or else discards them', () => {
  const { seen, value } = run(
    `${burst(5)} q: Queue { capacity = 1; } ${server('s')} ${server('spare', 1, 'servers = 2;')} log: Log;`,
    'j > q > s > log, q.overflow > spare > log',
  );
  expect(seen).toBe('j@1 j@1 j@10 j@20');
  expect([value('q.dropped:count'), value('spare.dropped:count')]).toEqual([3, 1]);
});

test('a server draws on its first input first, and keeps its place for a job on the way', () => {
  const { seen, value } = run(
    `${job('a')} ${job('b', 1)} ${job('c', 2)} ${job('d', 10)} late: Queue; early: Queue; ${server('s')} log: Log;`,
    'c > early > s > log, a > late, b > late > s, d > s',
  );
  expect(seen).toBe('a@10 c@20 b@30');
  expect([value('s.dropped:count'), value('s.utilization:timeavg')]).toEqual([1, 1]);
});

test('routers take turns, follow weights, and count the jobs of the same instant', () => {
  const routed = (count, settings) => {
    const { value } = run(
      `${burst(count)} r: Router { ${settings} } p: Queue; q: Queue; ${server('x')} ${server('y')} end: Sink;`,
      'j > r > p > x > end, r > q > y > end',
    );
    return [value('x.served:count'), value('y.served:count')];
  };
  expect(routed(5, 'policy = "roundRobin";')).toEqual([3, 2]);
  expect(routed(40, 'policy = "shortestQueue";')).toEqual([20, 20]);
  expect(routed(9, 'weights = "0 2";')).toEqual([0, 9]);
  expect(routed(2000, 'weights = "0.9, 0.1";')[1] / 2000).toBeCloseTo(0.1, 1);
});

test("a classifier goes by class, and takes a model's own messages as class 0", () => {
  const sources = `${job('a', 1, 'jobClass = 1;')} ${job('b', 2, 'jobClass = 7;')} own: Plain;`;
  const { seen } = run(`${sources} c: Classifier; x: Log; y: Log; z: Log;`, 'a > c > x, b > c > y, own > c > z');
  expect(seen).toBe('x:plain@0 y:a@1 z:b@2');
});

test('forks nest, and a join waits for the slowest part', () => {
  const delays = [2, 5, 3].map((time, i) => `d${i}: Delay { delay = ${time}s; }`).join(' ');
  const { seen, value } = run(
    `${burst(2)} f: Fork; g: Fork; ${delays} inner: Join; outer: Join; log: Log; end: Sink;`,
    'j > f > g > d0 > inner > outer > log > end, g > d1 > inner, f > d2 > outer',
  );
  expect(seen).toBe('j@5 j@5');
  expect(['inner.waitingTime:mean', 'outer.waitingTime:mean', 'end.timeInSystem:mean'].map(value)).toEqual([3, 2, 5]);
});

const pooled = (capacity) => `resourcePool: ResourcePool { capacity = ${capacity}; } free: Release;`;

test('a pool serves by priority, and a small claim does not pass a large one', () => {
  const sources = job('a') + job('big', 1) + job('c', 2) + job('urgent', 3, 'priority = 5;');
  const { seen } = run(
    `${sources} ${pooled(2)} one: Seize; two: Seize { amount = 2; } use: Delay { delay = 10s; } log: Log;`,
    'a > one > use > free > log, big > two > use, c > one, urgent > one',
  );
  expect(seen).toBe('a@10 urgent@13 big@23 c@33');
});

test('a job that ends in a sink or is turned away gives back its units', () => {
  const { value } = run(
    `${burst(4)} resourcePool: ResourcePool { capacity = 2; } take: Seize; ${server('s')} end: Sink;`,
    'j > take > s > end',
  );
  expect([value('s.dropped:count'), value('end.timeInSystem:count'), value('take.waitingTime:max')]).toEqual([3, 1, 0]);
});

const poisson = (rate) => `j: Source { interval = exponential(1s / ${rate}); stopTime = 4000s; } end: Sink;`;

test('servers without a queue lose what Erlang B says', () => {
  function lost(seed) {
    const { value } = run(`${poisson(2)} ${server('s', 1, 'servers = 3;')}`, 'j > s > end', { 'seed-set': seed });
    return value('s.dropped:count') / value('j.created:count');
  }
  expectWithinInterval(lost, erlangB(3, 2));
});

test('a pool of two is an M/M/2 queue', () => {
  const blocks = `${poisson(1)} ${pooled(2)} take: Seize; use: Delay { delay = exponential(1s); }`;
  const wait = (seed) =>
    run(blocks, 'j > take > use > free > end', { 'seed-set': seed }).value('take.waitingTime:mean');
  expectWithinInterval(wait, erlangWait(2, 0.5), 0.15);
});

test.for([
  ['x: Queue;', /Queue must lead to Servers, but out\[0\] leads to N.end/],
  ['x: Server { servers = 0; }', /servers is 0. It must be 1 or more/],
  ['x: Delay { delay = -1s; }', /delay is -1. It must be 0 or more/],
  ['x: Router { policy = "best"; }', /"random", "roundRobin", "shortestQueue"/],
  ['x: Router { weights = "1 2"; }', /one for each output/],
  ['x: Router { weights = "half"; }', /one for each output/],
  ['x: Router { policy = "shortestQueue"; }', /N.end is neither/],
  ['x: Join;', /has not come through a Fork/],
  ['x: Seize { pool = "end"; }', /no ResourcePool of that name/],
  ['resourcePool: ResourcePool; x: Seize { amount = 2; }', /has only 1 in all/],
  ['resourcePool: ResourcePool; x: Release;', /Lead it through a Seize first/],
])('%s is refused', ([blocks, message]) => {
  expect(() => run(`${burst(1)} ${blocks} end: Sink;`, 'j > x > end')).toThrow(message);
});

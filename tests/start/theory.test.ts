import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as aloha from '../../resources/samples/aloha/Aloha.ts';
import * as clientserver from '../../resources/samples/clientserver/ClientServer.ts';
import * as slidingwindow from '../../resources/samples/slidingwindow/GoBackN.ts';
import { folderWith, projectRoot, simwright } from '../support/product.ts';
import { erlangWait, expectWithinInterval, simulate } from './support.ts';

function scalarsOf(sample, classes, options) {
  const folder = join(projectRoot, 'resources/samples', sample);
  return simulate({
    classes,
    workingDirectory: folder,
    nedPath: [folder],
    ini: 'include omnetpp.ini',
    options: { 'record-eventlog': false, '**.vector-recording': false, 'check-signals': true, ...options },
  }).scalars;
}

test.for([
  [1, 0.5],
  [3, 0.7],
])('M/M/%i at load %f waits as long as Erlang C says', ([servers, load]) => {
  const options = { '*.numServers': servers, '*.load': load, 'sim-time-limit': '15000s', 'warmup-period': '100s' };
  expectWithinInterval(
    (seed) => scalarsOf('mmc', {}, { ...options, 'seed-set': seed }).get('MMc.queue.waitingTime:mean'),
    erlangWait(servers, load),
  );
});

test.for([
  ['pure', 0.5, 2],
  ['pure', 1.5, 2],
  ['slotted', 1, 1],
  ['slotted', 2, 1],
])('%s Aloha at G = %f delivers G·e^(−%iG)', ([kind, G, factor]) => {
  const options = { '*.slotted': kind === 'slotted', '*.offeredLoad': G, 'sim-time-limit': '60s' };
  expectWithinInterval(
    (seed) => scalarsOf('aloha', aloha, { ...options, 'seed-set': seed }).get('Aloha.hub.throughput:last'),
    G * Math.exp(-factor * G),
  );
});

test.for([
  ['aloha', 'Aloha', 'Study', '$G == 1', 'theory', [Math.exp(-2), Math.exp(-1)]],
  ['mmc', 'MMc', 'Study', '$load == 0.5', 'Erlang C', [1, 2, 3].map((servers) => erlangWait(servers, 0.5))],
  ['queueing', 'LoadStudy', 'LoadStudy', '$load == 0.6', 'theory', [2.5]],
])('the analysis of %s draws the right theory', ([sample, analysis, config, point, series, values]) => {
  const cwd = folderWith();
  simwright(['new', '.', '--sample', sample], { cwd });
  simwright(['batch', '-c', config, '-r', `${point} && $repetition == 0`, '--sim-time-limit=10s'], { cwd });
  const rows = simwright(['results', 'chart', `${analysis}.analysis`, '--chart', '1'], { cwd }).stdout.split('\n');
  const drawn = rows.filter((row) => row.includes(series)).map((row) => Number(row.replace(/".*"/, '').split(',')[2]));
  expect(drawn).toEqual(values.map((value) => expect.closeTo(value, 9)));
});

test('a window of W uses W / 6 of a clean line, and at most all of it', () => {
  for (const window of [1, 4, 9]) {
    const options = { '*.loss': 0, '*.sender.window': window, 'sim-time-limit': '20s' };
    const goodput = scalarsOf('slidingwindow', slidingwindow, options).get('SlidingWindow.receiver.goodput:last');
    expect(goodput / 1e6).toBeCloseTo(Math.min(window / 6, 1), 2);
  }
});

test('stop-and-wait pays one timeout for each damaged frame or acknowledgement', () => {
  const options = { '*.loss': 0.1, '*.sender.window': 1, 'sim-time-limit': '40s' };
  const goodput = (seed) =>
    scalarsOf('slidingwindow', slidingwindow, { ...options, 'seed-set': seed }).get(
      'SlidingWindow.receiver.goodput:last',
    );
  expectWithinInterval(goodput, 8000 / (0.048 + 0.06 * (1 / 0.9 ** 2 - 1)), 0.03);
});

// On the ring alone, each site is 16 hops from the other seven. With the shortcuts, half are 11 and half are 13.
test.for([
  ['time', 16 / 7],
  ['hops', 12 / 7],
])('routing by %s takes packets over the mean length of the shortest paths', ([metric, length]) => {
  // Only a run of the command compiles the sample's msg file.
  const cwd = folderWith();
  simwright(['new', '.', '--sample', 'routing'], { cwd });
  const options = [`--**.metric="${metric}"`, '--**.interval=exponential(50ms)', '--sim-time-limit=10s'];
  expect(simwright(['run', '--repeat=10', '--record-eventlog=false', ...options], { cwd }).stderr).toBe('');
  function hops(seed) {
    const means = readFileSync(join(cwd, `results/General-${seed}.sca`), 'utf8').match(/(?<=hops:mean\s+)\S+/g);
    return means.reduce((sum, mean) => sum + Number(mean), 0) / means.length;
  }
  expectWithinInterval(hops, length, 0.03);
});

test("the server refuses the share of sessions that Engset's formula gives", () => {
  const options = { '*.numClients': 6, '**.maxSessions': 2, 'sim-time-limit': '1500s' };
  function refused(seed) {
    const scalars = scalarsOf('clientserver', clientserver, { ...options, 'seed-set': seed });
    const total = (name) => [...scalars].reduce((sum, [key, value]) => sum + (key.endsWith(name) ? value : 0), 0);
    return total('refused:sum') / total('refused:count');
  }
  // Five other clients, each with sessions of four requests of 1.01 s after pauses of 10 s.
  const a = 0.405;
  expectWithinInterval(refused, (10 * a ** 2) / (1 + 5 * a + 10 * a ** 2));
});

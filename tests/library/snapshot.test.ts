import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseXml } from '@rgrove/parse-xml';
import { Message, Packet, Queue, snapshot, uniform, watch } from 'simwright';
import { expect, test } from 'vitest';
import { watchesOf } from '../../src-kernel/library/watch.ts';
import { inEvent } from '../sim/support.ts';
import { folderWith, simwright } from '../support/product.ts';

/** The info of each object, by its path. */
function infoIn(xml) {
  const objectsIn = (parent) => parent.children.filter(({ name }) => name === 'object');
  const entries = (object) => [
    [object.attributes.fullpath, object.children.find(({ name }) => name === 'info').text],
    ...objectsIn(object).flatMap(entries),
  ];
  return Object.fromEntries(objectsIn(parseXml(xml).root).flatMap(entries));
}

test("a snapshot shows a module's fields, containers and messages without any watch", () => {
  const { results } = inEvent(
    (a) => {
      Object.assign(a, { sent: 3, peer: { address: '<b>\0' }, routes: new Map([['b', [4]]]), queue: new Queue() });
      a.peer.self = a.peer;
      a.queue.insert(Object.assign(new Packet('job', 2, 8), { ttl: 9 }));
      a.send(new Message('note'), 'out');
      snapshot(undefined, 'a "label" & more');
      snapshot(a.queue);
    },
    { ned: { a: 'int n = 4;', channel: '{ delay = 2s; }' } },
  );
  expect(parseXml(results.snapshots[0]).root.attributes).toEqual({
    object: 'simulation',
    label: 'a "label" & more',
    simtime: '1',
    network: 'Net',
  });
  expect(infoIn(results.snapshots[0])).toMatchObject({
    'Net.a.n': '4',
    'Net.a.out': '--> Net.b.in',
    'Net.a.out.channel.delay': '2',
    'Net.a.sent': '3',
    'Net.a.peer.address': '"<b>\\u0000"',
    'Net.a.routes[b][0]': '4',
    'Net.a.queue[0]': 'Packet "job" id=1',
    'Net.a.queue[0].bitLength': '8',
    'Net.a.queue[0].ttl': '9',
    'simulation.scheduled-events[0]': 'Message "note" id=2 for Net.b at t=3',
  });
  expect(Object.keys(infoIn(results.snapshots[1])).slice(0, 2)).toEqual(['Net.a.Queue', 'Net.a.Queue[0]']);
});

test('a snapshot changes nothing in the run', () => {
  const outcome = (look) => {
    let after;
    inEvent(
      (a) => {
        a.frame = new Packet();
        a.frame.encapsulate(new Packet());
        a.copy = a.frame.dup();
        look();
        after = [uniform(0, 1), new Message().getId()];
      },
      { ned: { a: 'volatile double x = uniform(0, 1);' } },
    );
    return after;
  };
  expect(outcome(snapshot)).toEqual(outcome(() => {}));
});

test('a watch shows a local, and can change it if it has a setter', () => {
  const b = {
    *activity() {
      let retries = 1;
      watch(
        'retries',
        () => retries,
        (value) => (retries = value),
      );
      watch('twice', () => 2 * retries);
      watch('broken', () => this.missing.length);
      expect(() => watch('retries', retries)).toThrow('needs a function');
      yield* this.receive();
    },
  };
  const { results } = inEvent(
    (_, other) => {
      other.limit = 1;
      const [limit, retries, twice] = watchesOf(other._core);
      limit.write(8);
      retries.write(5);
      expect(twice.write).toBeUndefined();
      snapshot(other);
    },
    { b },
  );
  expect(infoIn(results.snapshots[0])).toMatchObject({
    'Net.b.limit': '8',
    'Net.b.retries': '5',
    'Net.b.twice': '10',
    'Net.b.broken': expect.stringContaining('TypeError'),
  });
});

test('a run adds its snapshots to a fresh .sna file', () => {
  const cwd = folderWith({
    'Net.ned': 'simple A {} network Net { submodules: a: A; }',
    'A.ts': `import { SimpleModule, snapshot } from 'simwright';
      export class A extends SimpleModule { initialize() { snapshot(this, 'first'); } finish() { snapshot(this, 'último'); } }`,
    'omnetpp.ini': '[General]\nnetwork = Net\n',
    'results/General-0.sna': 'label="stale"',
  });
  expect(simwright(['run'], { cwd }).stderr).toBe('');
  expect(readFileSync(join(cwd, 'results/General-0.sna'), 'utf8').match(/(?<=label=")[^"]*/g)).toEqual([
    'first',
    'último',
  ]);
});

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Cone } from '../../src-main/eventlog/cone.ts';
import { densityOf } from '../../src-main/eventlog/density.ts';
import { eventDetails } from '../../src-main/eventlog/details.ts';
import { createPace } from '../../src-main/eventlog/pace.ts';
import { rowsFrom } from '../../src-main/eventlog/rows.ts';
import { sceneOf } from '../../src-main/eventlog/scene.ts';
import { searchRows } from '../../src-main/eventlog/search.ts';
import { exchange } from './exchange.ts';
import { numbersIn, openLog, randomLog, viewOf } from './logs.ts';

const everything = { mode: 'linear', from: 0, to: 1e9, maxEvents: 100, bins: 10, rows: [] };
const brief = ({ kind, name, from, to, outcome, hiddenEvents }) =>
  `${kind} ${name} ${from.event}>${to.event ?? outcome}${hiddenEvents ? ` via ${hiddenEvents}` : ''}`;

describe('filters', () => {
  test.each([
    [{ fromEvent: 2, toTime: 2 }, [2, 3, 4]],
    [{ moduleNames: ['RELAY'] }, [2, 3, 4]],
    [{ moduleNames: ['relay'], boundaryOnly: true }, [2, 4]],
    [{ moduleNames: ['**.relay.o*'], moduleIds: [7] }, [3, 4, 6]],
    [{ moduleTypes: ['*.Stage'], messageClasses: ['Request'] }, [2]],
    [{ moduleExpression: 'MC and c(S*) and not pid(3)' }, [5]],
    [{ hiddenModules: [3, 7] }, [0, 1, 5, 7]],
    [{ messageNames: ['timeout', 'the *'] }, [1, 6, 7]],
    [{ messageIds: [3] }, [2, 3, 4, 5]],
    [{ encapsulationTreeIds: [1] }, [1, 2, 3, 4, 5]],
    [{ messageExpression: 'k(3) and d(*42*)' }, [1, 2]],
    [{ cone: { event: 3, causes: true, consequences: false }, fromEvent: 1 }, [1, 2, 3]],
  ])('%j keeps %j', async (filter, kept) => {
    expect(numbersIn(await viewOf(await openLog(exchange), filter))).toEqual(kept);
  });

  test('a faulty one says why', async () => {
    const log = await openLog(exchange);
    await expect(viewOf(log, { messageExpression: 'n(a' })).rejects.toThrow('The filter "n(a" is faulty.');
    await expect(viewOf(log, { cone: { event: 99, causes: true } })).rejects.toThrow('The log has no event #99.');
  });

  test('a causal cone is exactly what the causes reach, across blocks and gaps', async () => {
    await fc.assert(
      fc.asyncProperty(fc.nat(), fc.constantFrom(1, 0.9), fc.nat(2500), async (seed, keptShare, pick) => {
        const { text, events } = randomLog(seed, 3500, { keptShare });
        const apex = events[pick].number;
        const [before, after] = [new Set([apex]), new Set([apex])];
        for (const { number, causes } of events.toReversed())
          if (before.has(number)) causes.forEach((c) => before.add(c));
        for (const { number, causes } of events) if (causes.some((cause) => after.has(cause))) after.add(number);
        const log = await openLog(text);
        const view = await viewOf(log, { cone: { event: apex, causes: true, consequences: true } });
        expect(numbersIn(view)).toEqual([...new Set([...before, ...after])].sort((a, b) => a - b));
        const direct = events.filter(({ causes }) => causes.includes(apex)).map(({ number }) => number);
        const { consequences } = eventDetails(await viewOf(log), apex);
        expect(consequences.map(({ event }) => event).sort((a, b) => a - b)).toEqual(direct);
      }),
      { numRuns: 15 },
    );
  });
});

describe('scenes', () => {
  test('tell each kind of event and arrow apart', async () => {
    const { events, arrows } = await sceneOf(await viewOf(await openLog(exchange)), everything);
    expect(events.slice(0, 3).map(({ kind }) => kind)).toEqual(['initialization', 'self', 'message']);
    expect(arrows.map(brief).sort()).toEqual([
      'call notify() 5>5',
      'direct job 5>6',
      'direct the reply 6>7',
      'reuse frame 3>4',
      'reuse timeout 1>7',
      'self start 0>1',
      'self timeout 1>cancelled',
      'self wait 3>4',
      'send frame 2>3',
      'send frame 4>5',
      'send request 1>2',
    ]);
    expect(arrows.find(({ name }) => name === 'request').band.map((x) => +x.toFixed(9))).toEqual([1, 1.4, 1.5, 1.1]);
  });

  test('keep an arrow that passes through hidden events', async () => {
    const view = await viewOf(await openLog(exchange), { hiddenModules: [3] });
    expect((await sceneOf(view, everything)).arrows.map(brief)).toContain('send frame 1>5 via 3');
    expect(eventDetails(view, 1).consequences).toContainEqual(expect.objectContaining({ event: 5, hiddenEvents: 3 }));
  });

  test("keep a packet's trail whole where it waits and leaves inside another", async () => {
    const rewrapped = exchange.replace(
      'id 3 tid 3 eid 1 etid 1 c Frame n frame l 900 pe 3',
      'id 9 tid 9 eid 1 etid 1 c Cell n cell pe 4',
    );
    const view = await viewOf(await openLog(rewrapped), { encapsulationTreeIds: [1] });
    expect((await sceneOf(view, everything)).arrows.map(brief)).toContain('reuse cell 3>4');
  });

  test('light up what belongs to the selected event', async () => {
    const log = await openLog(exchange);
    const { events, arrows } = await sceneOf(await viewOf(log), everything, new Cone(log, 5));
    expect(events.map(({ relation }) => relation?.slice(0, 3) ?? '-').join(' ')).toBe('cau cau cau cau cau - con con');
    expect(arrows.filter(({ relation }) => !relation).map(({ name }) => name)).toEqual([
      'timeout',
      'notify()',
      'timeout',
    ]);
  });

  test('tell late picoseconds apart, which doubles cannot', async () => {
    const times = ['9000000.000000000001', '9000000.000000000001', '9000000.000000000002'];
    const log = await openLog(times.map((time, at) => `E # ${at + 1} t ${time} m 2\n`).join(''));
    expect((await sceneOf(await viewOf(log), everything)).events.map(({ instant }) => instant)).toEqual([1, 1, 2]);
  });

  test('count every event once when zoomed out, on every timeline', async () => {
    const { text, events } = randomLog(3, 9000, { keptShare: 0.9 });
    const view = await viewOf(await openLog(text), { hiddenModules: [2] });
    for (const coordinate of ['time', 'number', 'rank', 'stretch']) {
      for (const bins of [5, 300]) {
        const { counts } = densityOf(view, coordinate, { ...view.extent(coordinate), bins, rows: [3, 2] }).density;
        expect(counts.reduce((sum, count) => sum + count)).toBeCloseTo(
          events.filter(({ module }) => module === 3).length,
          1,
        );
      }
    }
  });
});

describe('the table', () => {
  const start = { rank: 0, line: -1 };

  test('has levels of detail', async () => {
    const view = await viewOf(await openLog(exchange), { fromEvent: 5, toEvent: 5 });
    const texts = (level) => rowsFrom(view, level, start, 0, 50).map(({ text }) => text);
    expect(texts('events')).toEqual(['frame (Frame), from relay.out']);
    expect(texts('output').slice(1)).toEqual(['serving café']);
    expect(texts('messages').slice(2)).toEqual([
      'Call notify() on Net.relay.in',
      'Create module Net.worker (demo.Worker)',
      'Send job (cMessage) directly to Net.worker, arriving at 2.75 s',
    ]);
    expect(texts('raw')[0]).toBe('E # 5 t 2.25 m 6 ce 4 msg 3');
    expect(texts('all')).toHaveLength(8);
  });

  test('gives any page as a slice of all rows', async () => {
    const view = await viewOf(await openLog(exchange));
    const all = rowsFrom(view, 'all', start, 0, 500);
    fc.assert(
      fc.property(
        fc.nat(all.length - 1),
        fc.integer({ min: -60, max: 60 }),
        fc.integer({ min: 1, max: 20 }),
        (at, shift, count) => {
          const first = Math.max(0, Math.min(at + shift, all.length - count));
          expect(rowsFrom(view, 'all', all[at], shift, count)).toEqual(all.slice(first, first + count));
        },
      ),
    );
  });

  test('is searched both ways and around its ends, however long it is', async () => {
    const { text, events } = randomLog(1, 60_000);
    const view = await viewOf(await openLog(text.replace(/^E # (700|52000) .*\n/gm, '$&- a Needle\n')));
    const find = async (query, rank, isBackward) =>
      (await searchRows(view, { level: 'output', query, from: { rank, line: 1 }, isBackward }, createPace()))?.event;
    expect([await find('needle', 700), await find('needle', 52_000), await find('NEEDLE', 700, true)]).toEqual([
      52_000, 700, 52_000,
    ]);
    expect(await find('Net.node[3]', 40_000)).toBe(
      events.find(({ number, module }) => number > 40_000 && module === 5).number,
    );
    expect(await find('haystack', 5)).toBeUndefined();
  });
});

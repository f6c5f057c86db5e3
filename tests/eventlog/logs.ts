import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { EventLog } from '../../src-main/eventlog/eventLog.ts';
import { filterLog } from '../../src-main/eventlog/filter.ts';
import { createPace } from '../../src-main/eventlog/pace.ts';
import { folderWith } from '../support/product.ts';

/** A valid log of random traffic among six modules, with each event's direct causes worked out apart from the index. */
export function randomLog(seed, count, { keptShare = 1 } = {}) {
  const below = (limit) => ((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) % 1_000_003) % limit;
  const lines = ['E # 0 t 0 m 1 ce -1 msg -1', 'SB v 1030 rid Random b 1000', 'MC id 1 c cModule t Net n Net cm 1'];
  for (let id = 2; id < 8; id++) lines.push(`MC id ${id} c Node t Node pid 1 n node[${id - 2}]`);
  const events = [{ number: 0, time: 0, module: 1, causes: [] }];
  const recorded = new Set([0]);
  const future = [];
  const held = [];
  let lastId = 0;

  function send(event, write) {
    const reused = held.length > 0 && below(3) === 0 ? held.splice(below(held.length), 1)[0] : undefined;
    const id = reused?.id ?? ++lastId;
    const time = event.time + (below(4) === 0 ? 0 : below(200) === 0 ? below(9000) : below(20));
    const module = 2 + below(6);
    write(`BS id ${id} tid ${id} eid ${id} etid ${id} c cMessage n m${id % 7} pe ${reused?.event ?? event.number}`);
    if (module !== event.module) write(`SH sm ${event.module} sg 0`);
    write(`ES t ${time / 8}`);
    if (reused && reused.event !== event.number && recorded.has(reused.event)) event.causes.push(reused.event);
    future.splice(future.findLastIndex((other) => other.time <= time) + 1, 0, {
      id,
      time,
      module,
      cause: event.number,
    });
  }

  for (let started = 0; started < 30; started++) send(events[0], (line) => lines.push(line));
  for (let number = 1; number < count; number++) {
    const { id, time, module, cause } = future.shift();
    const event = { number, time, module, causes: recorded.has(cause) ? [cause] : [] };
    const isRecorded = below(100) < keptShare * 100;
    const write = (line) => isRecorded && lines.push(line);
    write(`\nE # ${number} t ${time / 8} m ${module} ce ${cause} msg ${id}`);
    if (isRecorded) {
      recorded.add(number);
      events.push(event);
    }
    held.push({ id, event: number });
    for (let sends = future.length < 30 ? 1 + below(2) : below(2); sends > 0; sends--) send(event, write);
  }
  return { text: `${lines.join('\n')}\n`, events };
}

export const fileWith = (content) => join(folderWith({ 'run.elog': content }), 'run.elog');

export async function openLog(content) {
  const log = new EventLog(fileWith(content));
  onTestFinished(() => log.close());
  return log.indexAll();
}

export const viewOf = (log, filter = {}) => filterLog(log, filter, createPace());

export const numbersIn = (view) => Array.from({ length: view.count }, (_, rank) => view.at(rank).number);

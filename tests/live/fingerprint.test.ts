import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { conformanceCases, headlessFingerprint, module, watch } from './support.ts';

const results = (path) => readFileSync(path, 'utf8').replace(/^(run|attr (datetime|processid|resultdir)) .*\n/gm, '');

/** Asks all that the interface can ask, with every row open three levels deep. */
async function lookAtEverything(live) {
  await live.snapshot();
  await live.find('*');
  await live.futureEvents({ count: 100 });
  await live.series();
  for (const ref of [['simulation'], ...[1, 2, 3, 4, 5].map((id) => module(id))]) {
    if (ref[0] === 'module') await live.picture(Number(ref[1]), -1);
    const open = [];
    for (let depth = 0; depth < 3; depth++) {
      const rows = (await live.inspect(ref, open))?.rows ?? [];
      open.push(...rows.filter(({ isOpen }) => isOpen === false).map(({ key }) => key));
      for (const row of rows.filter(({ kind }) => kind === 'statistic')) await live.inspect(row.ref, []);
    }
  }
}

test.for(['Routing', 'Ties', 'Aloha', 'Dynamic'])(
  '%s has one fingerprint and the same results: headless, stepped, animated, inspected and after stepping back',
  async (config) => {
    const folder = conformanceCases();
    const expected = headlessFingerprint(folder, '-c', config);
    const live = await watch(folder, { config, charts: [{ signal: 'age', module: '' }] });

    expect(await live.runTo('express')).toMatchObject({ phase: 'finished', fingerprint: expected });

    await live.goTo(1);
    const stepped = [];
    for (let step = 0; step < 40; step++) {
      stepped.push(live.status().fingerprint);
      if (step % 13 === 0) await lookAtEverything(live);
      await live.step();
    }
    for (const fingerprint of stepped.slice(-5).reverse()) {
      await live.stepBack();
      expect(live.status().fingerprint).toBe(fingerprint);
    }
    expect(await live.runTo('animated', { event: 150 })).toMatchObject({ phase: 'paused', position: 150 });
    await live.logEvents(true);
    await live.runTo('fast', { event: 400 });
    await lookAtEverything(live);
    await live.logEvents(false);
    await live.goTo(333);
    await live.set({ breakpoints: [{ kind: 'message', name: 'no such name', module: '', isEnabled: true }] });
    const ended = await live.runTo('fast');

    expect(ended).toMatchObject({ phase: 'finished', fingerprint: expected, divergence: undefined });
    expect(results(ended.resultFiles[0])).toBe(results(join(folder, `results/${config}-0.sca`)));
  },
);

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { conformanceCases, headlessFingerprint, DOOR, module, shop, shopCode, watch } from './support.ts';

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

test('a watch, a toString() or a display string that would draw a random number does not change the run', async () => {
  const code = shopCode('', `Packet.prototype.getDisplayString = () => \`b=\${uniform(5, 9)}\`;`)
    .replace('SimpleModule }', 'SimpleModule, uniform, watch }')
    .replace('initialize() {', `dice = { toString: () => \`\${uniform(0, 1)}\` }; rounds = 0; $&`)
    .replace('initialize() {', `$& watch('nextGap', () => this.par('gap').doubleValue());`);
  const live = await watch(shop({ 'Shop.ts': code }));
  await live.step();
  await lookAtEverything(live);
  await live.edit(module(DOOR, 'Fields', 'rounds'), '1');
  const refused = expect.stringContaining('draws a random number');
  expect(await live.values(module(DOOR))).toMatchObject({ nextGap: refused, dice: refused });
  expect((await live.runTo('express')).fingerprint).toBe(headlessFingerprint(live.folder));
});

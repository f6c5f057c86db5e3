import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { simwright } from '../support/product.ts';
import {
  conformanceCases,
  DOOR,
  headlessFingerprint,
  module,
  shop,
  shopCode,
  shopNed,
  TILL,
  watch,
} from './support.ts';

const endless = { 'omnetpp.ini': '[General]\nnetwork = Shop\n**.service = 0.5s\n**.vector-recording = false\n' };
const service = module(TILL, 'Parameters', 'service');
const on = { isEnabled: true, module: '' };

test('a run goes until a time, an event, a module or a message, and refuses a goal that it cannot have', async () => {
  const live = await watch(shop({}, '**.gap = 1s'));
  expect(await live.runTo('fast', { time: '2500ms' })).toMatchObject({ time: '2.1', next: { time: '3' } });
  expect(await live.runTo('express', { event: 20 })).toMatchObject({ phase: 'paused', position: 20 });
  expect((await live.runTo('animated', { module: 'counter' })).next.module).toBe('Shop.counter.till');
  expect((await live.runTo('express', { message: 'customer-3?' })).next.name).toBe('customer-30');
  const [{ messageId }] = (await live.futureEvents({ first: 2, count: 1 })).rows;
  expect((await live.runTo('fast', { messageId })).next.messageId).toBe(messageId);
  await expect(live.run('fast', { time: 'soon' })).rejects.toThrow(/soon/);
  await expect(live.run('fast', { event: 3 })).rejects.toThrow(/already/);
});

test('an endless run is paused and finished, and writes its results apart from those of studies', async () => {
  const live = await watch(shop(endless));
  await live.run('express');
  await live.until(({ position }) => position > 50_000);
  await live.pause();
  const { position, phase, lacksLog } = live.status();
  expect({ phase, lacksLog }).toEqual({ phase: 'paused', lacksLog: true });
  await live.replay();
  expect(live.status()).toMatchObject({ position, lacksLog: false, divergence: undefined });
  expect((await live.lines()).at(-1)).toMatch(/^welcome, customer-\d{5,}$/);

  await live.finish();
  expect(readFileSync(live.status().resultFiles[0], 'utf8')).toMatch(/served\s+\d+/);
  expect(existsSync(join(live.folder, 'results'))).toBe(false);
  await live.stepBack();
  expect(live.status()).toMatchObject({ phase: 'paused', position });
});

test('breakpoints pause at a module, a message and a signal value, forwards and backwards', async () => {
  const live = await watch(shop({}, '**.gap = 1s'));
  await live.set({ breakpoints: [{ ...on, kind: 'module', module: '**.till' }] });
  expect(await live.runTo('express')).toMatchObject({ position: 2, breakpoint: 0 });
  expect(await live.runTo('express')).toMatchObject({ position: 4, breakpoint: 0 });

  const breakpoints = [
    { ...on, kind: 'module', module: '**', isEnabled: false },
    { ...on, kind: 'message', name: 'customer-7' },
    { ...on, kind: 'signal', name: 'waiting', comparison: '>=', value: 6 },
  ];
  await live.set({ breakpoints });
  const atMessage = await live.runTo('fast');
  expect(atMessage).toMatchObject({ breakpoint: 1, next: { name: 'customer-7' } });
  const atSignal = await live.runTo('express');
  expect(atSignal).toMatchObject({ breakpoint: 2, reason: 'Shop.counter.till has emitted waiting = 6.' });
  expect((await live.values(module(TILL))).line).toBe('length=6');

  await live.runBack();
  expect(live.status()).toMatchObject({ position: atMessage.position, breakpoint: 1 });
  await live.runBack();
  expect(live.status()).toMatchObject({ position: 1, reason: 'No breakpoint was met before.' });
});

test("a replay repeats the user's changes at their events, and a new change forgets the later ones", async () => {
  const live = await watch(shop());
  const untouched = headlessFingerprint(live.folder);
  await live.goTo(10);
  await live.edit(service, '200ms');
  await live.goTo(30);
  await live.edit(module(DOOR, 'Parameters', 'gap'), 'uniform(1s, 2s)');
  await live.edit(module(TILL, 'Fields', 'served'), '1000');
  const { fingerprint } = await live.runTo('express');
  expect(fingerprint).not.toBe(untouched);

  await live.goTo(9);
  expect((await live.values(module(TILL))).service).toBe('1.5s');
  await live.step();
  expect((await live.values(module(TILL))).service).toBe('0.2s');
  expect(await live.runTo('fast')).toMatchObject({ fingerprint, divergence: undefined });
  expect(Number((await live.values(module(TILL))).served)).toBeGreaterThan(1000);

  await live.goTo(20);
  await live.edit(service, '3s');
  expect(live.status().script.edits.map(({ before, text }) => [before, text])).toEqual([
    ['1.5s', '200ms'],
    ['0.2s', '3s'],
  ]);
  await live.undoEdit(1);
  await live.undoEdit(0);
  expect(await live.runTo('express')).toMatchObject({ fingerprint: untouched, divergence: undefined });
});

test('a change whose target has gone with an undo is left out, and never made to something else', async () => {
  const code = shopCode(`if (this.served < 0) this.prices = new Map([['cake', 5], ['tea', 2], ['jam', 1]]);`);
  const live = await watch(shop({ 'Shop.ts': code }, '**.gap = 1s'));
  await live.edit(module(TILL, 'Fields', 'served'), '-100');
  await live.goTo(10);
  await live.edit(module(TILL, 'Fields', 'prices', '0'), '77');
  await live.edit(module(TILL, 'Fields', 'prices', '2'), '88');
  await live.undoEdit(0);
  expect(live.status()).toMatchObject({ phase: 'paused', position: 10 });
  expect(live.status().divergence.message).toMatch(/^Your change of .*prices."cake" before event #10 is left out/);
  expect(await live.values(module(TILL, 'Fields', 'prices'))).toEqual({ '"tea"': '2' });
  expect(await live.lines({ text: 'left out' })).toHaveLength(2);
});

test('a change that is refused, by the kernel or by the model, leaves no trace', async () => {
  const picky = `handleParameterChange(name) { if (name) { this.served = -1; throw new Error('Not today.'); } }\n  finish()`;
  const live = await watch(shop({ 'Shop.ts': shopCode().replace('finish()', picky) }));
  await live.goTo(12);
  const before = await live.values(module(TILL));
  await expect(live.edit(service, '3 kg')).rejects.toThrow(/kg/);
  await expect(live.edit(module(TILL, 'Fields', 'served'), 'many')).rejects.toThrow('"many" is not a number.');
  await expect(live.edit(service, '3s')).rejects.toThrow('Not today.');
  expect(await live.values(module(TILL))).toEqual(before);
  expect(live.status()).toMatchObject({ phase: 'paused', position: 12, script: { edits: [] } });
});

test('a replay uses the code that the run began with, and a restart reads the files again', async () => {
  const live = await watch(shop());
  await live.goTo(10);
  writeFileSync(join(live.folder, 'Shop.ts'), shopCode().replace('welcome', 'hello'));
  await live.stepBack();
  expect((await live.lines())[0]).toBe('welcome, customer-1');
  await live.restart();
  await live.goTo(3);
  expect(await live.lines()).toEqual(['hello, customer-1']);
});

test('a replay that diverges says at which event, and names the line that called Math.random()', async () => {
  const gamble = `if (customers > 3) this.scheduleAfter(Math.random() / 1000, new Message('extra')); if (message.isSelfMessage()) return;`;
  const live = await watch(
    shop({ 'Shop.ts': shopCode(`if (message.isSelfMessage()) return; ${gamble}`) }, '**.gap = 1s'),
  );
  const { position } = await live.runTo('fast', { message: 'extra' });
  await live.stepBack();
  expect(live.status().divergence).toMatchObject({ isCertain: false, place: { line: 23 } });
  await live.goTo(40);
  await live.stepBack();
  const { divergence } = live.status();
  expect(divergence).toMatchObject({ isCertain: true, place: { file: join(live.folder, 'Shop.ts'), line: 23 } });
  expect(divergence.message).toContain(`The replay diverged at event #${position}.`);
  expect(divergence.message).toContain('Math.random() in module Shop.counter.till');
});

test('the clock is named too when it is read as the model loads', async () => {
  const live = await watch(shop({ 'Shop.ts': shopCode('', 'export const began = new Date();') }));
  await live.goTo(3);
  await live.stepBack();
  expect(live.status().divergence).toMatchObject({
    message: expect.stringContaining('new Date() as it was loaded'),
    place: { line: 2 },
  });
});

test('unassigned parameters are asked for, once for a whole vector, and replays keep the answers', async () => {
  const ned =
    'simple Idle { parameters: int size @prompt("How large?"); string label = default("x"); }\nnetwork Row { submodules: idle[3]: Idle; }';
  const live = await watch({
    'Row.ned': ned,
    'Idle.ts':
      "import { SimpleModule } from 'simwright';\nexport class Idle extends SimpleModule { handleMessage() {} }",
    'omnetpp.ini': '[General]\nnetwork = Row\n*.idle[1].label = ask\n',
  });
  expect(live.status().question).toMatchObject({ path: 'Row.idle[0].size', prompt: 'How large?', type: 'int' });
  await expect(live.answer('"big"', true)).rejects.toThrow(/int|number/);
  await live.answer('2 + 5', true);
  expect(live.status().question).toMatchObject({ path: 'Row.idle[1].label', defaultValue: '"x"' });
  await live.answer('two words', false);
  await live.replay();
  expect(live.status().phase).toBe('paused');
  expect(await live.values(module(3))).toMatchObject({ size: '7', label: '"two words"' });
  expect(await live.values(module(4))).toMatchObject({ size: '7', label: '"x"' });
});

test('an error in express mode leaves the failing state, its log and its line, and can be stepped back from', async () => {
  const live = await watch(
    shop({
      'Shop.ts': shopCode(`if (message.getName() === 'customer-50') { this.served = -7; throw new Error('Closed.'); }`),
    }),
  );
  const { phase, failure, position } = await live.runTo('express');
  expect(phase).toBe('failed');
  expect(failure).toMatchObject({ moduleId: TILL, diagnostics: [{ place: { line: 23 } }] });
  expect((await live.values(module(TILL))).served).toBe('-7');
  expect((await live.values(['simulation']))['customer-50']).toContain('held by Shop.counter.till');
  expect((await live.lines()).slice(-2)).toEqual(['welcome, customer-50', expect.stringContaining('Closed.')]);
  await live.stepBack();
  expect(live.status()).toMatchObject({
    phase: 'paused',
    position: position - 1,
    next: { name: 'customer-50' },
    divergence: undefined,
  });
});

test('errors in initialization, in building and in the files are shown with what there is to see', async () => {
  const failing = `initialize() { console.log('opening'); this.served = 5; this.error('No change.'); }\n  finish()`;
  const initializing = await watch(shop({ 'Shop.ts': shopCode().replace('finish()', failing) }));
  expect(initializing.status()).toMatchObject({ phase: 'failed', previous: undefined, failure: { moduleId: TILL } });
  expect((await initializing.values(module(TILL))).served).toBe('5');
  expect(await initializing.lines()).toEqual(['opening', expect.stringContaining('during initialization')]);

  const building = await watch(shop({ 'Shop.ts': shopCode().replace('class Till', 'class Tilt') }));
  expect(building.status().failure.diagnostics[0].message).toContain('No behaviour for Till');
  expect((await building.picture(1, -1)).structure.nodes.map(({ name }) => name)).toEqual(['door', 'counter']);
  expect((await building.find('*')).rows.length).toBeGreaterThan(2);

  const parsing = await watch(shop({ 'Shop.ned': shopNed.replace('gates:', 'gates') }));
  expect(parsing.status().failure.diagnostics[0].place.file).toBe(join(parsing.folder, 'Shop.ned'));
});

test('a model stuck in a loop is found at its line, and stopping it gives the state before that event', async () => {
  const live = await watch(
    shop({ 'Shop.ts': shopCode(`while (message.getName() === 'customer-9' && this.served < 100);`) }),
  );
  await live.goTo(5);
  await live.edit(service, '2s');
  await live.run('express');
  await live.until(({ stall }) => stall?.place);
  expect(live.status().stall).toMatchObject({
    message: expect.stringContaining('Shop.counter.till'),
    place: { line: 23 },
  });
  await live.interrupt();
  expect(live.status()).toMatchObject({
    phase: 'paused',
    next: { name: 'customer-9' },
    interruption: { place: { line: 23 } },
  });
  expect((await live.values(module(TILL))).service).toBe('2s');
  await live.edit(module(TILL, 'Fields', 'served'), '100');
  expect((await live.runTo('express')).phase).toBe('finished');
});

test('a process that dies is reported, and the run can be taken up where it was last seen', async () => {
  const live = await watch(shop({ 'Shop.ts': shopCode(`if (customers > 8) process.exit(3);`) }));
  await live.goTo(7);
  expect((await live.runTo('express')).failure.diagnostics[0].message).toContain('exited with code 3');
  await live.goTo(7);
  expect(live.status()).toMatchObject({ phase: 'paused', position: 7, failure: undefined });
});

test('the event log is switched on and off, knows modules that came meanwhile, and follows a step back', async () => {
  const live = await watch(conformanceCases(), { config: 'Dynamic' });
  const summary = () => JSON.parse(simwright(['eventlog', 'summary', '--json', live.status().eventLog]).stdout);
  for (const [position, isOn] of [
    [50, true],
    [60, false],
    [200, true],
  ]) {
    await live.goTo(position);
    await live.logEvents(isOn);
  }
  await live.goTo(230);
  const text = readFileSync(live.status().eventLog, 'utf8');
  const numbers = (pattern) => [...text.matchAll(pattern)].map((match) => Number(match[1]));
  const range = (first, length) => Array.from({ length }, (_, index) => first + index);
  expect(numbers(/^E # (\d+)/gm)).toEqual([0, ...range(50, 10), ...range(200, 30)]);
  expect(numbers(/^MC id (\d+)/gm)).toEqual(expect.arrayContaining(numbers(/^E # .* m (\d+)/gm)));
  await live.stepBack();
  expect(summary().lastEvent).toBe(228);
  await live.goTo(55);
  await live.step();
  expect([live.status().isLoggingEvents, summary().lastEvent]).toEqual([true, 55]);
});

test('a real-time run keeps its pace, and does not rush to make up for a pause', async () => {
  const live = await watch(
    shop({}, '**.gap = 1s\nscheduler-class = cRealTimeScheduler\nrealtimescheduler-scaling = 10'),
  );
  await live.step();
  await new Promise((resolve) => setTimeout(resolve, 500));
  const start = performance.now();
  await live.runTo('express', { time: '4.05' });
  expect(performance.now() - start).toBeGreaterThan(380);
});

test('the fingerprint option is checked at the end, unless the user has changed the run', async () => {
  const live = await watch(shop({}, 'fingerprint = 0000-0001'));
  const { failure, fingerprint } = await live.runTo('fast');
  expect(failure.diagnostics[0].message).toContain(`calculated ${fingerprint}, expected 0000-0001`);
  await live.goTo(3);
  await live.edit(service, '1s');
  expect((await live.runTo('fast')).phase).toBe('finished');
});

test('steps back that come in a rush are all taken, and a later jump replaces an earlier one', async () => {
  const live = await watch(shop(endless));
  await live.goTo(30_000);
  await Promise.all(Array.from({ length: 25 }, () => live.stepBack()));
  expect(live.status()).toMatchObject({ phase: 'paused', position: 29_975 });
  await Promise.all([live.goTo(1e12), live.goTo(7)]);
  expect(live.status()).toMatchObject({ phase: 'paused', position: 7, divergence: undefined });

  const far = live.goTo(1e12);
  await live.until(({ phase }) => phase === 'replaying');
  await Promise.all([live.pause(), far]);
  expect(live.status().phase).toBe('paused');
});

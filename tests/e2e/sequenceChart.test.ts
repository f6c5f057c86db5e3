import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exchange } from '../eventlog/exchange.ts';
import { randomLog } from '../eventlog/logs.ts';
import { ticker } from '../eventlog/ticker.ts';
import { folderWith, simwright } from '../support/product.ts';
import { eventually, openIde } from './harness/index.ts';
import { sequenceChart } from './sequenceChart.ts';

const viewport = { width: 1500, height: 1100 };

async function openChart(files) {
  const ide = await openIde({ files, viewport });
  await ide.page.emulateMedia({ reducedMotion: 'reduce' });
  await ide.openFile(Object.keys(files)[0]);
  const chart = sequenceChart(ide);
  await chart.settle();
  return { ...ide, ...chart };
}

const eventsAmong = (figures) =>
  Object.keys(figures)
    .filter((title) => title.startsWith('#'))
    .sort();

test('clicks on events and arrows select them, and causes can be walked', async () => {
  const { page, canvas, figures, selected, selection, rows, editor, settle } = await openChart({ 'a.elog': exchange });
  const at = await figures();
  const expected = {
    '#2': 'Event #2 at 1.5 s in Net.relay.in, on request',
    'send request: #1 to #2': 'Send request, from #1 to #2',
    'direct the reply: #6 to #7': 'Direct send the reply, from #6 to #7',
    'self wait: #3 to #4': 'Self-message wait, from #3 to #4',
    'reuse frame: #3 to #4': 'Reuse frame, from #3 to #4',
    'call notify(): #5 to #5': 'Method call notify(), in #5',
    'self timeout: #1 to #?': 'Self-message timeout, from #1, cancelled',
    '#5': 'Event #5 at 2.25 s in Net.server, on frame',
  };
  for (const [title, words] of Object.entries(expected)) {
    await canvas.click({ position: at[title] });
    await eventually(selected).toBe(words);
  }
  await settle();
  expect(await editor.locator('.cause .number').allInnerTexts()).toEqual(['#0', '#1', '#2', '#3', '#4']);
  expect(await editor.locator('.consequence .number').allInnerTexts()).toEqual(['#6', '#7']);
  await canvas.press('[');
  await eventually(selected).toContain('Event #4');
  await selection.getByRole('button', { name: '#5 frame' }).click();
  await eventually(selected).toContain('Event #5');
  await canvas.click({ position: at['#7'], modifiers: ['Shift'] });
  await eventually(() => selection.innerText()).toContain('Δt = 750.000000001 ms');

  await canvas.hover({ position: at['send request: #1 to #2'] });
  expect(await page.getByRole('tooltip').innerText()).toMatch(/Length\s+800 bits[^]*seq = 42[^]*Transmission\s+0.4 s/);
  expect((await rows()).slice(1, 3)).toEqual([
    ['#1', '1', 'client', 'start (cMessage), self-message'],
    ['asking <b>politely</b>'],
  ]);
});

test('axes fold, move and hide, and filters keep the arrows through what they hide', async () => {
  const { page, canvas, figures, axes, menu, editor, count, selection, exported } = await openChart({
    'a.elog': exchange,
  });
  expect(await axes()).toEqual(['client', 'relay.in', 'relay.out', 'server', 'worker (7)']);
  await editor.getByRole('button', { name: 'Fold relay.in into relay' }).click();
  await editor.locator('.name', { hasText: 'server' }).dragTo(editor.locator('.name', { hasText: 'client' }));
  await eventually(axes).toEqual(['server', 'client', 'relay', 'worker (7)']);
  const folded = await figures();
  expect(folded['#2'].y).toBe(folded['#4'].y);
  expect(folded['#5'].y).toBeLessThan(folded['#1'].y);

  await menu('Axes', 'Choose Axes…');
  await page.getByRole('option', { name: 'relay' }).uncheck();
  await page.getByRole('button', { name: 'Apply' }).click();
  await eventually(count).toBe('5 of 8 events');
  await canvas.click({ position: (await figures())['send frame: #1 to #5'] });
  await eventually(() => selection.innerText()).toContain('Send frame, from #1 to #5, through 3 hidden events');
  await selection.getByRole('button', { name: 'Follow this packet' }).click();
  await menu('Axes', 'Show Hidden Axes');
  await eventually(async () => eventsAmong(await figures())).toEqual(['#1', '#2', '#3', '#4', '#5']);

  await canvas.press('f');
  await page.getByRole('textbox', { name: 'Message expression' }).fill('n(oops');
  await page.keyboard.press('Enter');
  await page.getByRole('dialog').getByText('is faulty').waitFor();
  await page.getByRole('textbox', { name: 'Message expression' }).fill('');
  await page.getByRole('textbox', { name: 'Of event' }).fill('3');
  await page.keyboard.press('Enter');
  await eventually(count).toBe('3 of 8 events');
  expect(String((await exported('PNG')).subarray(1, 4))).toBe('PNG');
});

test('timelines place events by their own rule, and the view pans and zooms', async () => {
  const { page, canvas, figures, editor, settle } = await openChart({ 'a.elog': exchange });
  async function gaps(mode) {
    await editor.getByLabel('Timeline').selectOption(mode);
    await settle();
    await canvas.press('0');
    const at = await figures();
    return [2, 3, 5].map(
      (event) => +((at[`#${event}`].x - at[`#${event - 1}`].x) / (at['#4'].x - at['#3'].x)).toFixed(2),
    );
  }
  expect(await gaps('Linear')).toEqual([1, 0, 0.5]);
  expect(await gaps('Step')).toEqual([1, 1, 1]);

  const before = await figures();
  await canvas.hover({ position: before['#3'] });
  await page.keyboard.down('Control');
  await page.mouse.wheel(0, -100);
  await page.keyboard.up('Control');
  await eventually(async () => (await figures())['#4'].x).toBeGreaterThan(before['#4'].x + 20);
  const zoomed = await figures();
  expect(Math.abs(zoomed['#3'].x - before['#3'].x)).toBeLessThan(1);
  await canvas.dragTo(canvas, { sourcePosition: { x: 300, y: 40 }, targetPosition: { x: 200, y: 40 } });
  expect((await figures())['#3'].x).toBeCloseTo(zoomed['#3'].x - 100, 0);
});

test('a long log is shown as density, searched, bookmarked, and followed as it grows', async () => {
  const { text } = randomLog(4, 12_000);
  const [start, rest] = text.replace(/^E # 7000 .*\n/m, '$&- the needle\n').split(/(?=^E # 9000 )/m);
  const { page, canvas, figures, selected, editor, count, rows, goTo, folder, menu } = await openChart({
    'a.elog': start,
  });
  await canvas.press('0');
  expect(await figures()).toEqual({});
  await goTo('4321');
  await eventually(selected).toContain('Event #4321 ');
  expect(await figures()).toHaveProperty(['#4321']);
  await eventually(async () => (await rows()).flat()).toContain('#4321');
  await canvas.press('b');
  await page.getByRole('dialog').getByRole('textbox').fill('odd one');
  await page.keyboard.press('Enter');

  await editor.getByRole('textbox', { name: 'Search the events' }).fill('needle');
  await page.keyboard.press('Enter');
  await eventually(selected).toContain('Event #7000 ');
  await menu('Bookmarks', '#4321 odd one');
  await eventually(selected).toContain('Event #4321 ');
  await editor.getByText('The log has no closing entry').waitFor();

  appendFileSync(join(folder, 'a.elog'), rest.slice(0, 5001));
  await editor.getByRole('button', { name: 'Follow', exact: true }).click();
  appendFileSync(join(folder, 'a.elog'), rest.slice(5001));
  await eventually(count).toBe('12,000 events');
  await eventually(async () => (await rows()).at(-1)[0]).toBe('#11999');
  writeFileSync(join(folder, 'a.elog'), exchange);
  await eventually(async () => eventsAmong(await figures())).toContain('#7');
});

test('two logs are compared, and the parting opens in the chart', async () => {
  const { page, menu, view, selected } = await openChart({
    'a.elog': exchange,
    'b.elog': exchange.replaceAll('2.25', '2.5'),
  });
  await menu('Export and more', 'Compare with Another Log…');
  await page.getByRole('option', { name: 'b.elog' }).click();
  await view('logComparison').getByRole('heading', { name: 'The runs part at event #4' }).waitFor();
  expect(await view('logComparison').getByRole('row', { selected: true }).allInnerTexts()).toEqual([
    'Send frame (Frame), arriving at 2.25 s',
    'Send frame (Frame), arriving at 2.5 s',
  ]);
  await page.getByRole('region', { name: 'b.elog' }).getByRole('button', { name: 'Show in Chart' }).click();
  await eventually(selected).toContain('Event #4 ');
});

test('Explain This Sample replays a run that kept no log, and refuses once the model has changed', async () => {
  const folder = folderWith(ticker('40s'));
  expect(simwright(['batch', '-f', 'omnetpp.ini', '-c', 'General'], { cwd: folder }).status).toBe(0);
  const samples = [
    ...readFileSync(join(folder, 'results/General-0.vec'), 'utf8').matchAll(/^0\t(\d+)\t(\S+)\t(\S+)/gm),
  ];
  const ide = await openIde({ folder, viewport });
  const { page } = ide;
  const { selected, editor, exported } = sequenceChart(ide);
  await ide.runCommand('Analyse Results');
  await page.getByRole('treegrid', { name: 'Results' }).getByText('pause', { exact: true }).dblclick();
  const plot = page.getByRole('img', { name: /^Chart:/ });

  /** Moves down the middle of the plot until a click hits a sample. */
  async function explainASample() {
    const item = page.getByRole('menuitem', { name: 'Explain This Sample' });
    await plot.and(page.locator('[aria-busy=false]')).waitFor();
    const box = await plot.boundingBox();
    for (let y = 20; y < box.height && !(await item.isVisible()); y += 8)
      await page.mouse.click(box.x + box.width / 2, box.y + y);
    await item.click();
  }
  await explainASample();
  await eventually(selected).toContain('in Ticks.ticker, on tick');
  const [, event, time] = /#(\d+) at (\S+) s/.exec(await selected());
  expect(samples.map((sample) => sample.slice(1, 3))).toContainEqual([event, time]);
  expect(Math.abs(time - 20)).toBeLessThan(4);

  await editor.getByRole('button', { name: 'Actions for ticker' }).click();
  await page.getByRole('menuitem', { name: 'Show a Vector as a Curve…' }).click();
  await page.getByRole('option', { name: 'pause' }).click();
  const highest = Number(Math.max(...samples.map((sample) => sample[3])).toPrecision(4));
  await eventually(async () => String(await exported('SVG'))).toContain(`pause: 0 to ${highest}`);

  appendFileSync(join(folder, 'Ticker.ts'), 'export const edited = true;\n');
  await ide.tab('Results').click();
  await explainASample();
  await page.getByText('The model has changed since this run (Ticker.ts)').waitFor();
});

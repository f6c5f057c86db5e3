import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { centerOf, eventually, openIde } from './harness/index.ts';

const parts = `simple Maker {
    double gap @unit(s);
    int jobs = default(1);
    @display("i=block/source");
    gates:
        output out;
}
simple Counter {
    @display("i=block/sink");
    gates:
        input in[];
}
`;
const behaviour = `import { Message, SimpleModule, simTime } from 'simwright';
export class Maker extends SimpleModule {
  initialize() {
    for (let i = 1; i <= this.par('jobs').intValue(); i++) this.scheduleAt(i * this.par('gap').doubleValue(), new Message());
  }
  handleMessage(job) {
    this.send(job, 'out');
  }
}
export class Counter extends SimpleModule {
  count = 0;
  handleMessage() {
    this.count++;
  }
  finish() {
    this.recordScalar('count', this.count);
    this.recordScalar('last', Number(simTime().toString()));
  }
}
`;
const net = (submodules, rest = '') => `network Net {\n  submodules:\n${submodules}${rest}}\n`;
const placed = (name, type, at) => `    ${name}: ${type} { @display("p=${at}"); }\n`;

async function openDesign(text, files = {}) {
  const ide = await openIde({ files: { 'Parts.ned': parts, 'Net.ned': text, ...files } });
  const { page } = ide;
  await ide.openFile('Net.ned');
  await ide.view('ned').getByRole('radio', { name: 'Design' }).click();
  const canvas = page.getByRole('listbox', { name: 'Diagram of Net' });
  const node = (name) => canvas.getByRole('option', { name, exact: true }).locator('.halo');
  const bytes = async () => {
    await page.keyboard.press('ControlOrMeta+S');
    return readFileSync(join(ide.folder, 'Net.ned'));
  };
  return {
    ...ide,
    canvas,
    node,
    bytes,
    panel: page.getByRole('complementary', { name: 'Properties' }),
    saved: () => eventually(async () => (await bytes()).toString()),
    async drag(from, to) {
      await page.mouse.move(...from);
      await page.mouse.down();
      await page.mouse.move(...to, { steps: 4 });
      await page.mouse.up();
    },
  };
}

test('a network is built from nothing with the mouse, given its parameters, and run', async () => {
  const { page, view, canvas, panel, node, drag, folder } = await openDesign('', {
    'Parts.ts': behaviour,
    'omnetpp.ini': '[General]\nnetwork = Net\n',
  });
  await page.getByRole('button', { name: 'Create a Type…' }).click();
  await page.getByRole('dialog').getByRole('textbox').fill('Net');
  await page.getByRole('dialog').getByRole('button', { name: 'Create' }).click();
  const palette = page.getByRole('listbox', { name: 'Types' });
  for (const [type, x] of [
    ['Maker', 120],
    ['Counter', 340],
  ]) {
    await palette.getByRole('option', { name: type }).dragTo(canvas, { targetPosition: { x, y: 200 } });
    await node(type.toLowerCase()).waitFor();
  }
  async function fill(label, value) {
    await panel.getByLabel(label, { exact: true }).fill(value);
    await page.keyboard.press('Enter');
  }
  await node('maker').click({ force: true });
  await fill('gap', '2kg');
  await panel.getByRole('alert').waitFor();
  await fill('gap', '2');
  await eventually(() => panel.getByLabel('gap').inputValue()).toBe('2s');
  await fill('jobs', '3');

  await drag(await centerOf(canvas.locator('[data-handle=wire]')), await centerOf(node('counter')));
  const chooser = page.getByRole('dialog', { name: 'Connect' });
  await chooser.getByLabel('Channel').selectOption('DelayChannel');
  await chooser.getByRole('option', { name: 'maker.out --> counter.in++' }).click();
  await fill('delay', '500ms');
  await panel.locator('label.set', { hasText: 'delay' }).waitFor();

  await page.getByRole('button', { name: 'Run General' }).click();
  await view('runs').getByRole('grid', { name: 'Runs' }).getByText('finished').waitFor();
  const scalars = readFileSync(join(folder, 'results/General-0.sca'), 'utf8');
  expect(scalars).toMatch(/scalar Net\.counter\s+count\s+3\n/);
  expect(scalars).toMatch(/scalar Net\.counter\s+last\s+6\.5\n/);
});

test('the keyboard adds, connects, moves, renames, copies and deletes, and undo restores the bytes', async () => {
  const start = `// Café\n${net(placed('a', 'Maker', '50,50'))}`;
  const original = Buffer.from(start.replaceAll('\n', '\r\n'), 'latin1');
  const { page, canvas, node, bytes, folder } = await openDesign(original, {
    'omnetpp.ini': '[General]\nnetwork = Net\n*.a.gap = 1s\n',
  });
  const holds = (text) =>
    eventually(async () => (await bytes()).toString('latin1')).toContain(text.replaceAll('\n', '\r\n'));
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  async function pick(key, text) {
    await press(key);
    await page.getByRole('dialog').getByRole('textbox').fill(text);
    await page.getByRole('dialog').getByRole('option', { name: text }).waitFor();
    await press('Enter');
  }
  await node('a').waitFor();
  await canvas.focus();
  await press('ArrowRight');
  await pick('a', 'Counter');
  await node('counter').waitFor();
  await press('Shift+ArrowDown', 'Shift+ArrowDown', 'ArrowLeft');
  await holds(placed('counter', 'Counter', '170,70'));
  await pick('c', 'counter');
  await page.getByRole('dialog', { name: 'Connect' }).waitFor();
  await press('Enter');
  await holds('  connections:\n    a.out --> counter.in++;\n');

  await press('ControlOrMeta+A', 'h', 'ControlOrMeta+C', 'ControlOrMeta+V');
  await holds(
    `${placed('counter1', 'Counter', '210,100')}  connections:\n    a.out --> counter.in++;\n    a1.out --> counter1.in++;\n`,
  );
  await press('Delete');
  await node('a1').waitFor({ state: 'detached' });
  await press('ArrowRight', 'F2');
  await page.getByLabel('New name').fill('origin');
  await press('Enter');
  await holds('origin.out --> counter.in++;');
  await eventually(() => readFileSync(join(folder, 'omnetpp.ini'), 'utf8')).toContain('*.origin.gap');

  await press(...Array(10).fill('ControlOrMeta+Z'));
  await eventually(bytes).toEqual(original);
});

test('the mouse selects, moves and resizes; the picture is exported, and locked by a syntax error', async () => {
  const box = '    c: Counter { @display("p=300,200;b=40,40;t=<x>&"); }\n';
  const { page, view, canvas, node, drag, saved, runCommand } = await openDesign(
    net(placed('a', 'Maker', '100,100') + placed('b', 'Maker', '100,200') + box),
  );
  await node('a').waitFor();
  const [a, b] = [await centerOf(node('a')), await centerOf(node('b'))];
  const zoom = (b[1] - a[1]) / 100;
  await drag([a[0] - 50, a[1] - 50], b);
  await drag(a, [a[0] + 52 * zoom, a[1] + 29 * zoom]);
  await saved().toContain(placed('a', 'Maker', '150,130') + placed('b', 'Maker', '150,230'));
  await node('c <x>&').click({ force: true });
  const corner = await centerOf(canvas.locator('[data-handle=resize]'));
  await drag(corner, [corner[0] + 20 * zoom, corner[1] + 10 * zoom]);
  await saved().toContain('b=80,60;');

  async function exported(format) {
    const [download] = await Promise.all([page.waitForEvent('download'), runCommand(`Diagram: Export as ${format}`)]);
    return readFileSync(await download.path());
  }
  const svg = (await exported('SVG')).toString();
  expect(svg).toContain('&lt;x&gt;&amp;</text>');
  expect(svg).not.toMatch(/var\(|color\(|color-mix|class=/);
  expect((await exported('PNG')).readUInt32BE(16)).toBe(Math.floor(2 * Number(/ width="(.*?)"/.exec(svg)[1])));

  await view('ned').getByRole('radio', { name: 'Split' }).click();
  await view('ned').locator('.cm-line').last().click();
  await page.keyboard.type('oops');
  await view('ned').getByText('read-only').waitFor();
  const locked = await centerOf(node('a'));
  await drag(locked, [locked[0] + 40, locked[1] + 40]);
  await page.keyboard.press('Delete');
  await saved().toContain(placed('a', 'Maker', '150,130'));
  expect((await centerOf(node('a'))).map(Math.round)).toEqual(locked.map(Math.round));
});

test('a deletion that breaks another file asks first, and a drag to the edge scrolls', async () => {
  const start = net(placed('a', 'Maker', '50,50') + placed('b', 'Counter', '150,50'));
  const { page, canvas, node, saved, bytes } = await openDesign(start, {
    'Heir.ned': 'network Heir extends Net {\n  connections: a.out --> b.in++;\n}\n',
  });
  const question = page.getByRole('dialog', { name: 'Delete it anyway?' });
  await node('b').click({ force: true });
  await page.keyboard.press('Delete');
  await question.getByText('Heir.ned:2').waitFor();
  await question.getByRole('button', { name: 'Cancel' }).click();
  await page.getByText('Nothing was changed.').waitFor();
  await saved().toBe(start);
  await page.keyboard.press('Delete');
  await question.getByRole('button', { name: 'Delete' }).click();
  await saved().not.toContain('Counter');

  const { x, width } = await canvas.boundingBox();
  const from = await centerOf(node('a'));
  const frameAt = async () => (await canvas.locator('.frame').first().boundingBox()).x;
  const before = await frameAt();
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(x + width - 2, from[1], { steps: 4 });
  await eventually(frameAt).toBeLessThan(before - width);
  await page.mouse.up();
  await eventually(async () => Number(/p=(\d+)/.exec((await bytes()).toString())[1])).toBeGreaterThan(width);
});

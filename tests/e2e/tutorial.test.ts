// Follows docs/tutorial.md step by step, with the texts that it gives.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, projectRoot, simwright } from '../support/product.ts';
import { centerOf, eventually, openIde } from './harness/index.ts';

const tutorial = readFileSync(join(projectRoot, 'docs/tutorial.md'), 'utf8');
const [general, staff, doorNed, doorCode, commands] = Array.from(
  tutorial.matchAll(/^( *)```\w+\n(.*?)^ *```/gms),
  ([, indent, text]) => text.replace(new RegExp(`^${indent}`, 'gm'), ''),
);
const waits = Array.from(tutorial.matchAll(/^\| \d \| ([\d.]+) s \|$/gm), ([, seconds]) => Number(seconds));

test('the tutorial works as it is written', async () => {
  const userHome = folderWith();
  const ide = await openIde({ samples: true, keepsWelcome: true, env: { HOME: userHome, USERPROFILE: userHome } });
  const { page, tab } = ide;
  const button = (name) => page.getByRole('button', { name, exact: true });
  const canvas = page.getByRole('listbox', { name: /^Diagram of/ });
  const block = (name) => canvas.getByRole('option', { name: new RegExp(`^${name}\\b`) }).locator('.halo');

  async function add(type, x, y) {
    const offer = page.getByRole('listbox', { name: 'Types' }).getByRole('option', { name: type, exact: true });
    await offer.dragTo(canvas, { targetPosition: { x, y } });
    await block(type.toLowerCase()).waitFor();
  }
  async function connect(from, to) {
    await block(from).click({ force: true });
    await page.mouse.move(...(await centerOf(canvas.locator('[data-handle=wire]'))));
    await page.mouse.down();
    await page.mouse.move(...(await centerOf(block(to))), { steps: 4 });
    await page.mouse.up();
    await page.getByRole('dialog', { name: 'Connect' }).getByRole('listbox').getByRole('option').first().click();
    await eventually(() => properties.getByLabel('Right end').inputValue()).toMatch(`${to}.in`);
  }
  async function enter(scope, label, text) {
    await scope.getByLabel(label, { exact: true }).fill(text);
    await page.keyboard.press('Enter');
  }
  /** `sign` shows that the list is the new one, and will not move between the two clicks. */
  async function chart(result, sign = result) {
    await button('Chart').click();
    await ide.view('analysis').getByText(sign).first().waitFor();
    await page.getByRole('treegrid', { name: 'Results' }).getByText(result).dblclick();
    await page.getByRole('img', { name: `Chart: ${result}` }).waitFor();
  }
  const charted = () =>
    page
      .getByRole('grid', { name: 'Charted values' })
      .filter({ visible: true })
      .locator('.ui-row')
      .evaluateAll((rows) => rows.map((row) => Number(row.children[1].textContent)));
  const properties = page.getByRole('complementary', { name: 'Properties' });

  await button('Empty').click();
  await eventually(() => page.getByRole('dialog').getByLabel('Start from').inputValue()).toBe('template empty');
  await page.keyboard.type('cafe');
  await button('Create').click();
  await page.getByRole('listbox', { name: 'Diagram of Model' }).waitFor();
  await enter(properties, 'Name', 'Cafe');
  await page.getByRole('listbox', { name: 'Diagram of Cafe' }).waitFor();
  await page.keyboard.press('ControlOrMeta+J');
  for (const [index, type] of ['Source', 'Queue', 'Server', 'Sink'].entries()) await add(type, 90 + 125 * index, 250);
  await connect('source', 'queue');
  await connect('queue', 'server');
  await connect('server', 'sink');
  await block('source').click({ force: true });
  await enter(properties, 'interval', 'exponential(60s)');
  await block('server').click({ force: true });
  await enter(properties, 'serviceTime', 'exponential(50s)');
  await page.getByRole('radio', { name: 'Split' }).click();
  await page.locator('.cm-line', { hasText: 'exponential(50s)' }).waitFor();
  await page.getByRole('radio', { name: 'Design' }).click();

  await tab('omnetpp.ini').click();
  await page.locator('.cm-line', { hasText: 'network = Cafe' }).click();
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.insertText(general);
  await button('Run General').click();
  await button('1 finished').waitFor({ timeout: 60_000 });
  await chart('queueLength:vector');
  await button('Sequence chart').click();
  await page.getByRole('list', { name: 'Axes' }).getByText('server').waitFor({ timeout: 60_000 });

  await tab('omnetpp.ini').click();
  await page.locator('.cm-line', { hasText: 'network = Cafe' }).click();
  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.insertText(staff);
  await eventually(() => page.getByRole('combobox', { name: 'Section shown' }).inputValue()).toBe('Staff');
  expect(await page.getByRole('treeitem', { name: 'results' }).getAttribute('aria-expanded')).toBe('false');
  await page.keyboard.press('ControlOrMeta+S');
  await page.getByRole('combobox', { name: 'Configuration' }).last().selectOption('Staff');
  await button('15 not run').waitFor();
  await button('Run').click();
  await button('15 finished').waitFor({ timeout: 150_000 });
  await chart('waitingTime:mean', 'baristas');
  await eventually(async () =>
    (await charted()).map((mean, index) => Math.abs(mean / waits[index] - 1) < 0.15),
  ).toEqual([true, true, true]);
  await button('Save Analysis').click();
  await enter(page.getByRole('dialog'), 'File', 'staff');
  await tab('staff.analysis').waitFor();

  for (const [name, text] of Object.entries({ 'Door.ned': doorNed, 'Door.ts': doorCode })) {
    await page.getByRole('menuitem', { name: 'File', exact: true }).click();
    await page.getByRole('menuitem', { name: 'New File…' }).click();
    await page.getByRole('dialog').getByRole('textbox').fill(name);
    await page.keyboard.press('Enter');
    await tab(name).waitFor();
    await page.locator('.cm-content:focus').waitFor();
    await page.keyboard.insertText(text);
  }
  await tab('Model.ned').click();
  const [[left, y], [right]] = [await centerOf(block('source')), await centerOf(block('queue'))];
  await page.mouse.click((left + right) / 2, y);
  await properties.getByLabel('Right end').waitFor();
  await page.keyboard.press('Delete');
  await properties.getByLabel('Right end').waitFor({ state: 'detached' });
  await add('Door', 120, 60);
  await connect('source', 'door');
  await connect('door', 'queue');
  await page.keyboard.press('F5');
  await button('15 finished').waitFor({ state: 'detached' });
  await button('15 finished').waitFor({ timeout: 150_000 });
  await chart('lost:mean');
  await eventually(async () => (await charted())[0]).toBeCloseTo(0.15, 2);
  await tab('staff.analysis').click();
  await eventually(async () => (await charted())[0]).toBeCloseTo(65, -1);

  const cwd = join(userHome, 'cafe');
  const outcomes = commands
    .trim()
    .split('\n')
    .map((line) => simwright(line.split(' ').slice(1), { cwd }));
  expect(outcomes).toMatchObject(Array(3).fill({ status: 0, stderr: '' }));
  expect(outcomes[1].stdout).toMatch(/up to date/);
  expect(readFileSync(join(cwd, 'staff.pdf'), 'latin1')).toMatch(/^%PDF/);
}, 600_000);

test('the tutorial gives the code of its sample', () => {
  const sample = (name) => readFileSync(join(projectRoot, 'resources/samples/tutorial', name), 'utf8');
  expect(sample('Door.ts')).toBe(doorCode);
  expect(sample('CafeWithDoor.ned')).toContain(doorNed);
});

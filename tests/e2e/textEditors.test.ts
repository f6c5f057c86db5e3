import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { model } from '../language/project.ts';
import { eventually, openIde } from './harness/index.ts';

/** Moves the mouse onto a word, which may be a part of a highlighted token. */
async function pointAt(editor, lineText, word) {
  const { x, y } = await editor
    .locator('.cm-line', { hasText: lineText })
    .first()
    .evaluate((line, wanted) => {
      const nodes = line.ownerDocument.createTreeWalker(line, 4);
      while (nodes.nextNode() && !nodes.currentNode.data.includes(wanted));
      const range = line.ownerDocument.createRange();
      range.setStart(nodes.currentNode, nodes.currentNode.data.indexOf(wanted) + 1);
      return range.getBoundingClientRect().toJSON();
    }, word);
  await editor.page().mouse.move(x, y + 7, { steps: 2 });
}

async function clickOn(editor, lineText, word) {
  await pointAt(editor, lineText, word);
  await editor.page().mouse.down();
  await editor.page().mouse.up();
}

async function accept(page, label) {
  await page.locator('.cm-tooltip-autocomplete [aria-selected]', { hasText: label }).waitFor();
  // CodeMirror ignores keys that come right after its list has opened.
  await page.waitForTimeout(150);
  await page.keyboard.press('Enter');
}

const tall = { width: 1280, height: 1000 };

test('completes, explains, finds and renames in NED', async () => {
  const { page, view, openFile, runCommand, folder, tab } = await openIde({ files: model, viewport: tall });
  await openFile('Net.ned');
  await page.getByRole('radio', { name: 'Source' }).click();
  const ned = view('ned');

  await pointAt(ned, 'like IApp', 'IApp');
  await page.locator('.cm-hover').getByText('Anything that a Host runs.').waitFor();

  await clickOn(ned, 'sink: Sink', 'sink');
  await page.keyboard.press('End');
  await page.keyboard.type('\nextra: Bul');
  await accept(page, 'Bulk');
  await page.keyboard.type(';');
  await eventually(() => ned.locator('.cm-content').innerText()).toMatch(/^import apps.Bulk;[^]*extra: Bulk;/);
  await page.keyboard.press('ControlOrMeta+S');

  await runCommand('Outline');
  await view('outline').getByText('host', { exact: true }).dblclick();
  await eventually(() => page.locator('[data-status=cursor]').innerText()).toBe('Ln 24, Col 9');
  await page.keyboard.press('Shift+F12');
  await view('references').getByText('Net.host[0].app.gap = 5s').waitFor();

  const ini = () => readFileSync(join(folder, 'omnetpp.ini'), 'utf8');
  await clickOn(ned, 'host[n]', 'host');
  await page.keyboard.press('F2');
  await page.getByRole('textbox', { name: 'New name' }).fill('sink');
  await page.keyboard.press('Enter');
  await page.getByRole('dialog').getByText('already taken').waitFor();
  await page.getByRole('textbox', { name: 'New name' }).fill('node');
  await page.keyboard.press('Enter');
  await eventually(ini).toContain('Net.node[0].app.gap');
  await page.getByRole('button', { name: 'Undo' }).click();
  await eventually(ini).toBe(model['omnetpp.ini']);

  await clickOn(ned, 'sink: Sink', 'Sink');
  await page.keyboard.press('F12');
  await tab('Apps.ned').waitFor();
  await eventually(() => page.locator('[data-status=cursor]').innerText()).toBe('Ln 32, Col 8');
});

test('shows what an ini file does, and edits its options', async () => {
  const { page, view, openFile } = await openIde({ files: model });
  await openFile('omnetpp.ini');
  const ini = view('ini');
  const hints = () => ini.locator('.cm-hint').evaluateAll((all) => all.map(({ dataset }) => dataset.hint));
  await eventually(hints).toContain('sets 1 of 2 parameters');

  await page.getByRole('radio', { name: 'Runs' }).click();
  await clickOn(ini, 'repeat = 2', 'repeat');
  await ini.getByRole('grid').getByRole('row').nth(4).dblclick();
  await eventually(hints).toContain('sets 3 of 4 parameters');
  await page.getByRole('textbox', { name: 'Filter parameters' }).fill('host[3].app.gap');
  await eventually(() => ini.getByRole('row').last().innerText()).toMatch(/gap\s+6s\s+omnetpp.ini:4/);
  await ini.getByRole('button', { name: 'omnetpp.ini:4' }).click();
  await eventually(() => page.locator('[data-status=cursor]').innerText()).toBe('Ln 4, Col 10');

  await page.getByRole('radio', { name: 'Options' }).click();
  await ini.getByRole('combobox', { name: 'Section shown' }).selectOption('More');
  const repetitions = ini.getByRole('textbox', { name: 'Repetitions' });
  await eventually(() => repetitions.getAttribute('placeholder')).toBe('2 (from Many)');
  await repetitions.fill('5');
  await repetitions.press('Enter');
  await eventually(() => ini.locator('.cm-content').innerText()).toMatch(/extends = Many\s+repeat = 5/);
  await eventually(hints).toContain('10 runs');
});

test('creates a missing class, and checks it as TypeScript', async () => {
  const files = { 'Node.ned': 'simple Node {\n    int size = default(1);\n}\n', 'a.msg': 'packet A {int x;}\n' };
  const { page, view, openFile, runCommand, tab } = await openIde({ files });
  await openFile('Node.ned');
  await clickOn(view('ned'), 'simple Node', 'Node');
  await page.keyboard.press('Alt+O');
  await page.getByRole('option', { name: 'Create class Node in Node.ts' }).click();
  const code = view('code');
  await clickOn(code, 'has arrived', 'arrived');
  await page.keyboard.press('End');
  await page.keyboard.type('\nthis.scheduleAf');
  await accept(page, 'scheduleAfter');
  await page.keyboard.type('();');
  await code.locator('.cm-lintRange-error', { hasText: 'scheduleAfter' }).waitFor();
  await pointAt(code, 'has arrived', 'getName');
  await page.locator('.cm-hover', { hasText: 'getName(): string' }).waitFor();
  await page.keyboard.press('Alt+O');
  await view('ned').waitFor();

  await openFile('a.msg');
  await tab('a.msg').waitFor();
  await view('msg').getByText('packet').click();
  await runCommand('Format Document');
  await eventually(() => view('msg').locator('.cm-line').allTextContents()).toEqual([
    'packet A {',
    '    int x;',
    '}',
    '',
  ]);
});

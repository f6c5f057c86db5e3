import { expect, test } from 'vitest';
import { eventually, expectAccessible, openIde } from './harness/index.ts';

const files = {
  'Node.ned':
    'simple Node {\n    double delay @unit(s) = default(1s);\n    @display("i=block/queue");\n    gates:\n        inout port[];\n}\n',
  'Star.ned': `network Star {
    submodules:
        hub: Node;
        leaf[3]: Node;
    connections:
        for i=0..2 { hub.port++ <--> leaf[i].port++; }
}
`,
  'omnetpp.ini': '[General]\nnetwork = Star\n',
};

test('draws a network, in step with its source', async () => {
  const { page, view, openFile, tab } = await openIde({ files });
  await openFile('Star.ned');
  const diagram = page.getByRole('listbox', { name: 'Diagram of Star' });
  const names = (filter) =>
    diagram.getByRole('option', filter).evaluateAll((nodes) => nodes.map((node) => node.ariaLabel));
  const node = (name) => diagram.getByRole('option', { name }).locator('.halo');
  await eventually(names).toEqual(['hub', 'leaf[0]', 'leaf[1]', 'leaf[2]']);
  expect(await diagram.locator('.link').count()).toBe(3);

  await node('hub').click({ force: true });
  await eventually(() => page.locator('[data-status=cursor]').innerText()).toBe('Ln 3, Col 9');
  await view('ned').locator('.cm-line').nth(3).getByText('leaf').click();
  await eventually(() => names({ selected: true })).toEqual(['leaf[0]', 'leaf[1]', 'leaf[2]']);

  const before = await node('hub').boundingBox();
  await page.keyboard.press('End');
  await page.keyboard.type('\nextra: ');
  await view('ned').getByText('once the syntax error is fixed').waitFor();
  expect(await node('hub').boundingBox()).toEqual(before);
  await page.keyboard.type('Node;');
  await eventually(names).toContain('extra');
  expect(await view('ned').locator('.cm-line').nth(4).textContent()).toBe('        extra: Node;');

  const fitted = await node('hub').boundingBox();
  await diagram.hover();
  await page.mouse.wheel(0, -200);
  await eventually(async () => (await node('hub').boundingBox()).width).toBeGreaterThan(fitted.width * 1.2);
  await view('ned').getByRole('button', { name: 'Fit' }).click();
  await eventually(() => node('hub').boundingBox()).toEqual(fitted);

  await node('hub').dblclick({ force: true });
  await tab('Node.ned').waitFor();
  await view('ned').getByRole('row', { name: 'delay double (s) default(1s)' }).waitFor();
  await view('ned').getByRole('button', { name: 'Star' }).click();
  await eventually(() => names({ selected: true })).toEqual(['hub']);
});

test('two views of a file share its text and its undo history', async () => {
  const { page, view, openFile, runCommand } = await openIde({ files });
  await openFile('Node.ned');
  await page.getByRole('treeitem', { name: 'Node.ned' }).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Open as Text' }).click();
  await view('text').locator('.cm-content').waitFor();
  await runCommand('Move Tab to the Side');
  const firstLines = () => page.locator('.cm-line:first-child').allTextContents();
  await view('text').locator('.cm-line').first().click();
  await page.keyboard.type(' // note');
  await eventually(firstLines).toEqual(['simple Node { // note', 'simple Node { // note']);
  await view('ned').locator('.cm-line').first().click();
  await page.keyboard.press('ControlOrMeta+Z');
  await eventually(firstLines).toEqual(['simple Node {', 'simple Node {']);
});

test('lists and underlines problems while typing', async () => {
  const { page, view } = await openIde({
    files: { ...files, 'omnetpp.ini': '[General]\r\nnetwork = Star\r\nsim-time-limt = 5s\r\n' },
  });
  await page.keyboard.press('ControlOrMeta+Shift+M');
  await view('problems').getByText('Did you mean "sim-time-limit"?').dblclick();
  const mark = view('ini').locator('.cm-lintRange');
  await eventually(() => mark.allInnerTexts()).toEqual(['sim-time-limt']);
  await mark.hover();
  await page.getByRole('button', { name: 'Change to "sim-time-limit"' }).click();
  await view('problems').getByText('No problems').waitFor();
});

test('the texts of a display string stay text, and are read out with the name', async () => {
  const ned = `simple S {}
network N { submodules:
  a: S { @display("t=<b>busy</b> 50%;q=line;tt=<img src=x>"); }
  b[2]: S { @display("t=two\\nlines;i2=status/busy"); }
}`;
  const { page, openFile } = await openIde({ files: { 'N.ned': ned } });
  await openFile('N.ned');
  await page.getByRole('option', { name: 'a <b>busy</b> 50% q: line' }).waitFor();
  expect(await page.locator('.scene b, .scene img').count()).toBe(0);
  await expectAccessible(page, 'nodes with texts');
});

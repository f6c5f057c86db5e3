import { expect, test } from 'vitest';
import { folderWith } from '../support/product.ts';
import { headlessFingerprint, shop, shopCode, shopNed } from '../live/support.ts';
import { expectAccessible } from './harness/accessibility.ts';
import { eventually, openIde } from './harness/index.ts';

async function openLive(files) {
  const ide = await openIde({ folder: folderWith(files) });
  const { page } = ide;
  const live = ide.view('live');
  const figure = (name) => live.locator(`[data-figure=${name}]`).innerText();
  const inspector = live.getByRole('region', { name: 'Inspector' });
  const row = (name) => inspector.getByRole('treeitem').filter({ has: page.getByText(name, { exact: true }) });
  await ide.view('runs').getByRole('button', { name: 'Live', exact: true }).click();
  return {
    ...ide,
    live,
    figure,
    row,
    dialog: page.getByRole('dialog'),
    button: (name) => live.getByRole('button', { name, exact: true }),
    node: (name) => live.getByRole('option', { name }),
    details: (name) => live.getByRole('radio', { name }).click(),
    isAt: (event) => eventually(() => figure('event')).toBe(`#${event}`),
    is: (phase) => eventually(() => live.locator('.phase').innerText()).toBe(phase),
    shows: (name, value) => eventually(() => row(name).locator('span.value').innerText()).toBe(value),
  };
}

test('a run is stepped, inspected, changed, stopped at breakpoints and stepped back', async () => {
  const { page, live, folder, dialog, button, node, details, row, figure, isAt, is, shows } = await openLive(
    shop(
      { 'Shop.ts': shopCode('', `Packet.prototype.getDisplayString = () => 'b=15,15,rect,gold;tt=<b>shopper</b>';`) },
      '**.gap = 1s',
    ),
  );
  await isAt(1);
  await button('Step').click();
  await isAt(2);
  await live.locator('.flight rect[width="15"][style*="gold"]').waitFor();
  expect(await live.locator('.flight title').textContent()).toBe('<b>shopper</b>');
  await live.locator('.flight', { hasText: 'customer-1' }).click();
  await eventually(() => row('name').allInnerTexts()).toEqual([
    expect.stringContaining('customer-1'),
    expect.stringContaining('basket'),
  ]);

  await node('counter').dblclick();
  await node('till').click();
  await shows('line', 'empty');
  await page.keyboard.press('F4');
  await shows('line', 'length=1');
  await node('till').getByText('q: 1').waitFor();
  await live.getByRole('grid', { name: 'Log' }).getByText('welcome, customer-1').waitFor();
  await expectAccessible(page, 'a paused run');
  const early = await figure('fingerprint');

  await row('service').dblclick();
  await page.keyboard.type('3 kg\n');
  await live.getByRole('alert').getByText(/kg/).waitFor();
  await live.getByRole('textbox', { name: 'New value of service' }).fill('4s');
  await page.keyboard.press('Enter');
  await shows('service', '4s');

  await button('Chart waiting').click();
  await button('Break on waiting').click();
  await dialog.getByRole('textbox', { name: 'Value' }).fill('9');
  await expectAccessible(page, 'the breakpoint dialog');
  await dialog.getByRole('button', { name: 'Set' }).click();
  await button('Express').click();
  await is('At a breakpoint');
  await shows('line', 'length=10');
  const hit = Number((await figure('event')).slice(1));
  await button('Back').click();
  await isAt(hit - 1);
  await shows('line', 'length=9');
  await shows('service', '4s');
  await expectAccessible(page, 'the breakpoints');
  await button('Remove the Breakpoint').click();
  await details('Charts');
  await live.locator('[aria-label="Signal waiting"] [role=img][aria-busy=false]').waitFor();
  await expectAccessible(page, 'the charts');
  await details('Future');
  await live.getByRole('grid').getByText('done').waitFor();
  await expectAccessible(page, 'the future events');

  await node('till').click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Add Breakpoint' }).click();
  await button('Run').click();
  await is('At a breakpoint');
  await button('Break Before Its Events').click();

  await details('Log');
  await live.getByRole('textbox', { name: 'Search the log' }).fill('customer-2 (');
  await eventually(() => live.getByRole('grid', { name: 'Log' }).getByRole('row').count()).toBe(2);
  await live.getByRole('grid', { name: 'Log' }).getByRole('row').last().dblclick();
  await isAt(4);
  await page.keyboard.press('Shift+F4');
  await isAt(3);
  expect(await figure('fingerprint')).toBe(early);

  await details('Changes');
  await expectAccessible(page, 'the changes');
  await button('Undo the Change, and Replay Without It').click();
  await shows('service', '1.5s');
  await button('Fast').click();
  await is('Finished');
  expect(await figure('fingerprint')).toBe(headlessFingerprint(folder));
  await details('Traffic');
  await live.getByRole('grid', { name: 'Message traffic' }).getByText('customer-201').waitFor();
  await expectAccessible(page, 'a finished run');
});

test('a parameter is asked for, the sequence chart follows, and an error leads to its line', async () => {
  const { page, live, dialog, button, tab, view, isAt, is, shows, runCommand } = await openLive(
    shop({
      'Shop.ned': shopNed.replace(' = default(1.5s)', ''),
      'Shop.ts': shopCode(`if (message.getName() === 'customer-40') throw new Error('The till is closed.');`),
    }),
  );
  await dialog.getByText('Shop.counter.till.service').waitFor();
  await expectAccessible(page, 'the question for a parameter');
  await page.keyboard.type('2s\n');
  await isAt(1);

  await button('Record an Event Log').click();
  await button('Until…').click();
  await dialog.getByRole('textbox', { name: 'Event' }).fill('12');
  await expectAccessible(page, 'the Until dialog');
  await page.keyboard.press('Enter');
  await isAt(12);
  await button('Show the Sequence Chart').click();
  await view('sequenceChart').getByText('#11', { exact: true }).first().waitFor();
  await button('Step').click();
  await view('sequenceChart').getByText('#12', { exact: true }).first().waitFor();
  await tab('General-0.elog').click({ button: 'middle' });

  await runCommand('Live: Run Express');
  await is('Failed');
  await shows('service', '2s');
  await live.getByRole('grid', { name: 'Log' }).getByText('welcome, customer-40').waitFor();
  await expectAccessible(page, 'a failed run');
  await button('Shop.ts:23').click();
  await eventually(() => page.locator('.cm-activeLine').innerText()).toContain('The till is closed.');
  await tab('Live: General #0').click();
  await live.getByRole('grid', { name: 'Log' }).getByText('welcome, customer-40').hover();
  await page.mouse.wheel(0, -10_000);
  await live.getByRole('grid', { name: 'Log' }).getByText('welcome, customer-1', { exact: true }).waitFor();
});

test('a model stuck in a loop is stopped, the page can be loaded again, and closing the view ends the run', async () => {
  const { page, live, button, tab, view, isAt, is } = await openLive(
    shop({ 'Shop.ts': shopCode(`while (message.getName() === 'customer-3');`) }, '**.gap = 1s'),
  );
  await isAt(1);
  await button('Express').click();
  await button('Shop.ts:23').waitFor();
  await button('Stop It').click();
  await is('Paused');
  await live.getByText(/was stopped in module Shop.counter.till at event #7/).waitFor();
  await page.reload();
  await isAt(7);

  await tab('Live: General #0').click({ button: 'middle' });
  await page.getByText(/^Live General #0/).waitFor({ state: 'detached' });
  await view('runs').waitFor();
});

test('the palette offers the runs of a study', async () => {
  const { page, view, tab } = await openIde({ files: shop({}, '**.service = ${service=1, 2}s') });
  await page.getByRole('button', { name: 'Run General' }).waitFor();
  await page.keyboard.press('F1');
  await page.getByRole('dialog').getByRole('textbox').pressSequentially('Watch Live');
  await page.getByRole('option', { name: /Watch Live/ }).click();
  await page.getByRole('option', { name: /General #1/ }).click();
  await tab('Live: General #1').waitFor();
  await view('live').getByRole('textbox', { name: 'Find objects' }).fill('service');
  await view('live').getByRole('treeitem', { name: 'counter.till.service' }).click();
  await view('live').getByRole('region', { name: 'Inspector' }).getByText('2s', { exact: true }).waitFor();
});

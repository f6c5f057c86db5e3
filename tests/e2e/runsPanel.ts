import { eventually, openIde } from './harness/index.ts';

/** The IDE, with handles on its Run panel. */
export async function openRuns(folder, options = {}) {
  const ide = await openIde({ folder, ...options });
  const panel = ide.view('runs');
  const button = (name) => panel.getByRole('button', { name, exact: true });
  const rows = panel
    .getByRole('grid', { name: 'Runs' })
    .getByRole('row')
    .filter({ has: ide.page.getByRole('gridcell') });
  const states = async () =>
    (await rows.allInnerTexts())
      .map((text) => /not run|out of date|queued|running|finished|failed|stopped/.exec(text)?.[0])
      .join(', ');
  return {
    ...ide,
    panel,
    button,
    rows,
    shows: (expected) => eventually(states).toBe(expected),
    choose: (label) => panel.getByLabel('Configuration', { exact: true }).selectOption({ label }),
    async settings(page, fields, ...clicks) {
      await button('Launch settings').click();
      const dialog = ide.page.getByRole('dialog');
      for (const text of [page, ...clicks]) await dialog.getByText(text, { exact: true }).click();
      for (const [name, value] of Object.entries(fields)) await dialog.getByRole('textbox', { name }).fill(value);
      await dialog.getByRole('button', { name: 'Save' }).click();
      await dialog.waitFor({ state: 'detached' });
    },
  };
}

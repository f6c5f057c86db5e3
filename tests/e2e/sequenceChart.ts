import { readFileSync } from 'node:fs';

/** The parts of the sequence chart in view. */
export function sequenceChart({ page, view }) {
  const editor = view('sequenceChart');
  const canvas = editor.getByRole('application', { name: 'Sequence chart' });
  const settle = () => canvas.and(page.locator('[aria-busy=false]')).waitFor();

  async function menu(button, item) {
    await editor.getByRole('button', { name: button, exact: true }).click();
    await page.getByRole('menu').getByText(item, { exact: true }).click();
  }

  async function exported(format) {
    await settle();
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      menu('Export and more', `Export as ${format}`),
    ]);
    return readFileSync(await download.path());
  }

  /** Reads the exported picture: for each event and arrow, by its title, the middle of its figure on the canvas. */
  async function figures() {
    const found = await page.evaluate(
      (svg) => {
        const titles = new DOMParser().parseFromString(svg, 'image/svg+xml').querySelectorAll(':not(polygon) > title');
        return [...titles].map(({ parentElement: figure, textContent }) => {
          if (figure.cx) return [textContent, { x: figure.cx.baseVal.value, y: figure.cy.baseVal.value }];
          const points = [...figure.points];
          const [a, b] = [points[(points.length - 1) >> 1], points[points.length >> 1]];
          return [textContent, { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 }];
        });
      },
      String(await exported('SVG')),
    );
    return Object.fromEntries(found);
  }

  return {
    editor,
    canvas,
    settle,
    menu,
    exported,
    figures,
    selection: editor.getByRole('region', { name: 'Selection' }),
    selected: () => editor.getByRole('region', { name: 'Selection' }).getByRole('heading').allInnerTexts().then(String),
    axes: () => editor.getByRole('list', { name: 'Axes' }).locator('.name').allInnerTexts(),
    count: () => editor.getByRole('status', { name: 'Events in the log' }).innerText(),
    /** The table's rows in view, as lists of cells. */
    rows: () =>
      editor
        .getByRole('row')
        .evaluateAll((rows) =>
          rows.map((row) => [...row.querySelectorAll('[role=gridcell]')].map((cell) => cell.textContent)),
        ),
    async goTo(text, choice = 0) {
      await canvas.press('g');
      await page.getByRole('dialog').getByRole('textbox').fill(text);
      await page.getByRole('dialog').getByRole('option').nth(choice).click();
      await page.getByRole('dialog').waitFor({ state: 'detached' });
    },
  };
}

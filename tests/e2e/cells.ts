/** The texts of the rows in view. */
export const cellsOf = (grid) =>
  grid
    .locator('.ui-row')
    .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent.trim())));

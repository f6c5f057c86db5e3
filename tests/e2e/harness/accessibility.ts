import axe from 'axe-core';
import { expect } from 'vitest';

/** Colours are measured as they are, so one that is still fading would be judged halfway. */
const transitionsEnded = () =>
  Promise.allSettled(
    document
      .getAnimations()
      .filter((animation) => animation.effect.getComputedTiming().endTime !== Infinity)
      .map((animation) => animation.finished),
  );

/** One line for each element of the page that breaks a serious or critical rule of axe. */
async function accessibilityFaults(page) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  await page.evaluate(transitionsEnded);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
  return violations.flatMap(({ id, nodes }) =>
    nodes
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .map(({ html, failureSummary }) => `${id}: ${html.slice(0, 200)} ${failureSummary.replace(/\s+/g, ' ')}`),
  );
}

/** Checks what the page shows now, in both themes. The test goes on after a fault, so that one run lists them all. */
export async function expectAccessible(page, screen = 'the page') {
  const wasDark = await page.evaluate(() => matchMedia('(prefers-color-scheme: dark)').matches);
  for (const colorScheme of wasDark ? ['light', 'dark'] : ['dark', 'light']) {
    await page.emulateMedia({ colorScheme });
    await page.waitForFunction((name) => (document.documentElement.dataset.theme ?? name) === name, colorScheme);
    expect.soft(await accessibilityFaults(page), `${screen}, ${colorScheme}`).toEqual([]);
  }
}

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

/** One line for each element of a frame that breaks a serious or critical rule of axe. */
async function accessibilityFaults(frame) {
  if (!(await frame.evaluate(() => 'axe' in window))) await frame.evaluate(axe.source);
  await frame.evaluate(transitionsEnded);
  // Preloading fetches style sheets for experimental rules, which the documentation's policy forbids.
  const options = { resultTypes: ['violations'], iframes: false, preload: false };
  const { violations } = await frame.evaluate((given) => window.axe.run(given), options);
  return violations.flatMap(({ id, nodes }) =>
    nodes
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .map(({ html, failureSummary }) => `${id}: ${html.slice(0, 200)} ${failureSummary.replace(/\s+/g, ' ')}`),
  );
}

export async function setTheme(page, colorScheme) {
  await page.emulateMedia({ colorScheme });
  for (const frame of page.frames())
    await frame.waitForFunction((name) => (document.documentElement.dataset.theme ?? name) === name, colorScheme);
}

/** Checks the page and its frames in both themes. The test goes on after a fault, so that one run lists them all. */
export async function expectAccessible(page, screen = 'the page') {
  const wasDark = await page.evaluate(() => matchMedia('(prefers-color-scheme: dark)').matches);
  for (const colorScheme of wasDark ? ['light', 'dark'] : ['dark', 'light']) {
    await setTheme(page, colorScheme);
    for (const frame of page.frames()) {
      expect.soft(await accessibilityFaults(frame), `${screen}, ${colorScheme}`).toEqual([]);
    }
  }
}

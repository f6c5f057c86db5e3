import { expect, test } from 'vitest';
import { pair } from '../parallel/support.ts';
import { eventually } from './harness/index.ts';
import { openRuns } from './runsPanel.ts';

test('the Run panel starts all partitions, and shows the progress and the waiting of each', async () => {
  const { panel, button, shows } = await openRuns(pair('', { ini: 'sim-time-limit = 100d' }).cwd);
  await shows('not run');
  await button('Run').click();
  await panel.getByText('Partitions', { exact: true }).click();
  const table = panel.getByRole('grid', { name: 'Partitions' });
  await eventually(async () => (await table.innerText()).match(/[1-9]\d* s\s+[\d.]+s \([1-9]\d*%\)/g)).toHaveLength(2);
  expect(await table.getByRole('progressbar').count()).toBe(2);
  await button('Stop').click();
  await shows('stopped');
});

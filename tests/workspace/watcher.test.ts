import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { watchFolder } from '../../src-main/workspace/watcher.ts';
import { folderWith } from '../support/product.ts';

test('files that are written during the first scan are reported, and no others', async () => {
  const root = folderWith({ 'old.ned': '', 'deep/old.ini': '', 'deep/edited.ini': '' });
  // The files must be older than a tick of the clock.
  await sleep(50);
  const reported = new Set();
  onTestFinished(watchFolder(root, (changes) => changes.forEach(({ path }) => reported.add(path))));
  const written = ['deep/edited.ini', 'new.ned'].map((name) => join(root, name));
  for (const path of written) writeFileSync(path, 'text');
  await expect.poll(() => reported.has(root), { timeout: 60_000 }).toBe(true);
  expect(reported).toEqual(new Set([root, ...written]));
});

import { chmodSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { startBackendProcess } from '../../src-main/electron/backendProcess.ts';
import { runDesktop } from '../../src-main/electron/launch.ts';
import { shellArguments } from '../../src-main/electron/shellArguments.ts';
import { placeToOpen } from '../../src-main/workspace/placeToOpen.ts';
import { folderWith } from '../support/product.ts';

afterEach(() => vi.unstubAllEnvs());

test("the window's backend starts, serves and stops", async () => {
  vi.stubEnv('SIMWRIGHT_HOME', folderWith());
  const backend = startBackendProcess([folderWith(), '--port=0']);
  onTestFinished(() => backend.stop());
  const url = await backend.url;
  expect((await fetch(url)).status).toBe(200);
  await backend.stop();
  await expect(fetch(url)).rejects.toThrow();
});

test('a backend that cannot start says why', async () => {
  await expect(startBackendProcess([join(folderWith(), 'missing')]).url).rejects.toThrow('is not a folder');
});

test.skipIf(process.platform === 'win32')('the launcher tells whether Electron ran', async () => {
  const folder = folderWith({
    works: '#!/bin/sh\necho "$2 $SIMWRIGHT_NODE [$ELECTRON_RUN_AS_NODE]" > "$0.seen"',
    fails: '#!/bin/sh\nexit 5',
  });
  for (const name of ['works', 'fails']) chmodSync(join(folder, name), 0o755);
  vi.stubEnv('ELECTRON_RUN_AS_NODE', '1');
  for (const name of ['works', 'fails', 'missing']) {
    vi.stubEnv('SIMWRIGHT_ELECTRON', join(folder, name));
    expect(await runDesktop(['/project']), name).toBe(name === 'works');
  }
  expect(readFileSync(join(folder, 'works.seen'), 'utf8')).toBe(`/project ${process.execPath} []\n`);
});

test("the shell finds its own arguments among Chromium's", () => {
  const path = resolve('größe 1/a#1.ned');
  const unpackaged = ['electron', '--inspect=0', '/app', '--no-sandbox', 'größe 1/a#1.ned', '--port=8'];
  expect(shellArguments(unpackaged, false)).toEqual({ path, port: '--port=8' });
  expect(shellArguments(['app', '--no-sandbox', pathToFileURL(path).href], true)).toEqual({ path });
  expect(shellArguments(['app', '-psn_0_123'], true)).toEqual({});
});

test.for([
  ['own/results/a.sca', 'own'],
  ['ported/examples/one/results/a.sca', 'ported'],
  ['loose/a.sca', 'loose'],
])('%s opens in the folder %s', async ([file, root]) => {
  const projects = { 'own/omnetpp.ini': '', 'ported/.nedfolders': '', 'ported/examples/one/omnetpp.ini': '' };
  const folder = folderWith({ ...projects, [file]: '' });
  expect(await placeToOpen(join(folder, file))).toEqual({ root: join(folder, root), file: join(folder, file) });
});

import { exec, execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, expect } from 'vitest';
import { eventually, openIde } from '../e2e/harness/index.ts';

/** Installing takes long on a busy machine with an empty cache. */
export const patience = 900_000;

/** A folder for the whole test file, with a space and letters beyond ASCII in its path. */
export function awkwardFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'simwright größe 模型-')));
  afterAll(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

/** Without what `npm test` tells its scripts about this checkout. */
const userEnv = Object.fromEntries(
  Object.entries({ ...process.env, NO_UPDATE_NOTIFIER: '1' }).filter(
    ([name]) => !/^npm_(?:package|lifecycle|config_local_prefix)|^NODE_ENV$/i.test(name),
  ),
);

/** Some tools tell their faults on standard output. */
const outputOf = (ending) =>
  ending.then(
    ({ stdout }) => stdout,
    ({ message, stdout }) => Promise.reject(new Error(`${message}\n${stdout}`)),
  );

export const shell = (command, cwd, env = {}) =>
  outputOf(promisify(exec)(command, { cwd, env: { ...userEnv, ...env } }));

export const run = ([file, ...args], cwd) => outputOf(promisify(execFile)(file, args, { cwd, env: userEnv }));

/** A first hour with the command line `program`. It touches each package that is more than JavaScript. */
export async function expectToWork(program, cwd) {
  const project = join(cwd, 'mein café');
  await run([...program, 'new', 'mein café', '--sample', 'tutorial'], cwd);
  await run([...program, 'batch', '-c', 'Step3', '-r', '0,5', '--sim-time-limit=10h'], project);
  await run([...program, 'results', 'chart', 'results', '-p', 'waitingTime:mean', '-o', 'wait ü.png'], project);
  expect(readFileSync(join(project, 'wait ü.png')).toString('latin1', 1, 4)).toBe('PNG');

  const { page, openFile } = await openIde({ folder: project, program });
  await openFile('Cafe.ned');
  await page.getByRole('listbox', { name: 'Diagram of Cafe' }).getByRole('option', { name: 'queue' }).waitFor();
  await openFile('Door.ts');
  await page.locator('.cm-line', { hasText: 'private waiting' }).click();
  await page.keyboard.press('End');
  await page.keyboard.insertText(' wrong: string = this.getIndex() + process.pid;');
  // One fault and no other: the types of the kernel, of Node and of the language are all there.
  await eventually(() => page.locator('.cm-lintRange-error').allInnerTexts(), 90_000).toEqual(['wrong']);
}

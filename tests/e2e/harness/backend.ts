import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { onTestFinished } from 'vitest';
import { folderWith, launcher } from '../../support/product.ts';

/**
 * Starts `simwright ide` on a folder, or on the samples if it is undefined, and stops it when the test ends.
 * `home` takes the place of the user's settings folder, and `program` that of this checkout's command line.
 */
export async function startBackend(
  folder,
  { home = folderWith(), args = [], env = {}, program = [process.execPath, launcher] } = {},
) {
  const command = [...program.slice(1), 'ide', ...(folder ? [folder] : []), '--browser', '--no-open', ...args];
  const child = spawn(program[0], command, { env: { ...process.env, SIMWRIGHT_HOME: home, ...env } });
  const exited = once(child, 'exit');
  async function stop(signal = 'SIGTERM') {
    child.kill(signal);
    return (await exited)[0];
  }
  onTestFinished(() => stop());

  let printed = '';
  const url = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text) => {
        printed += text;
        const address = /(http:\/\/\S+)\s/.exec(printed)?.[1];
        if (address) resolve(address);
      });
    }
    exited.then(() => reject(new Error(`The IDE ended at its start:\n${printed}`)));
  });
  return { url, home, stop, output: () => printed };
}

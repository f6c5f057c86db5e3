import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { InvalidArgumentError } from 'commander';
import { refusal } from '../../../src-kernel/lang/diagnostic.ts';
import { runDesktop } from '../../electron/launch.ts';
import { provideSamples } from '../../workspace/userData.ts';
import { createProgram, runProgram } from '../options.ts';

interface IdeOptions {
  readonly browser?: boolean;
  readonly port: number;
  readonly open: boolean;
}

function parsePort(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError('Give a number up to 65535.');
  return Number(text);
}

function hasDisplay(): boolean {
  const { CI, DISPLAY, WAYLAND_DISPLAY, SSH_CONNECTION } = process.env;
  if (CI) return false;
  return ['darwin', 'win32'].includes(process.platform) ? !SSH_CONNECTION : Boolean(DISPLAY || WAYLAND_DISPLAY);
}

async function serveBrowser(folder: string, options: IdeOptions): Promise<void> {
  const { startServer } = await import('../../server/server.ts');
  const server = await startServer(folder, options.port);
  const stopped = new Promise((stop) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, stop);
    // Only the desktop window starts this command with a channel to it.
    if (process.send) process.on('disconnect', stop).send!({ url: server.url }, (error) => error && stop(error));
  });
  console.log(`Simwright is at ${server.url}\nPress Ctrl+C to stop it.`);
  if (options.open && hasDisplay()) {
    const { default: open } = await import('open');
    await open(server.url).catch(() => console.error('warning: No browser could be started. Open the address above.'));
  }
  await stopped;
  await server.close();
  if (process.connected) process.disconnect!();
}

export function main(args: string[]): Promise<number> {
  const program = createProgram('ide')
    .description('Opens the IDE on a folder, on a file within its project, or on your own copy of the samples.')
    .argument('[FOLDER|FILE]')
    .option('--browser', 'use a web browser instead of a desktop window')
    .option('--port <N>', 'the loopback port to serve on; 0 takes a free one', parsePort, 0)
    .option('--no-open', 'only print the address')
    .action(async (folder: string | undefined, options: IdeOptions) => {
      const root = resolve(folder ?? provideSamples());
      if (!existsSync(root)) throw refusal(`"${folder}" is not a folder or a file.`);
      if (!options.browser && options.open && hasDisplay()) {
        if (await runDesktop([root, `--port=${options.port}`])) return;
        console.log('Electron is not available, so the IDE opens in your browser.');
      }
      await serveBrowser(root, options);
    });
  return runProgram(program, args);
}

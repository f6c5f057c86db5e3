import { InvalidArgumentError } from 'commander';
import { startServer } from '../../server/server.ts';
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
  const server = await startServer(folder, options.port);
  const stopped = new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, resolve);
  });
  console.log(`Simwright is at ${server.url}\nPress Ctrl+C to stop it.`);
  if (options.open && hasDisplay()) {
    const { default: open } = await import('open');
    await open(server.url).catch(() => console.error('warning: No browser could be started. Open the address above.'));
  }
  await stopped;
  await server.close();
}

export function main(args: string[]): Promise<number> {
  const program = createProgram('ide')
    .description('Opens the IDE on a folder, or on your own copy of the samples.')
    .argument('[FOLDER]')
    .option('--browser', 'use a web browser instead of a desktop window')
    .option('--port <N>', 'the loopback port to serve on; 0 takes a free one', parsePort, 0)
    .option('--no-open', 'only print the address')
    .action(async (folder: string | undefined, options: IdeOptions) => {
      await serveBrowser(folder ?? (await provideSamples()), options);
    });
  return runProgram(program, args);
}

import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { findPackageJSON } from 'node:module';
import { dirname, join } from 'node:path';
import { installationRoot } from '../../src-kernel/project/installation.ts';

const downloadPatienceMs = 180_000;

/** The `electron` package is only looked at: importing it would start a download. */
function packageFolder(): string | undefined {
  try {
    return dirname(findPackageJSON('electron', import.meta.url)!);
  } catch {
    return undefined;
  }
}

function binaryIn(folder: string): string | undefined {
  const note = join(folder, 'path.txt');
  const binary = existsSync(note) ? join(folder, 'dist', readFileSync(note, 'utf8')) : undefined;
  return binary && existsSync(binary) ? binary : undefined;
}

/** SIMWRIGHT_ELECTRON, or the package's binary. Only a person who types `npm start` gets it downloaded. */
export function findElectron(): string | undefined {
  if (process.env.SIMWRIGHT_ELECTRON) return process.env.SIMWRIGHT_ELECTRON;
  const folder = packageFolder();
  if (!folder) return undefined;
  if (!binaryIn(folder) && process.env.npm_lifecycle_event === 'start' && process.stdin.isTTY) {
    console.log('Downloading Electron for the desktop window. "npm start -- --browser" does without it.');
    spawnSync(process.execPath, [join(folder, 'install.js')], {
      stdio: ['ignore', 'inherit', 'ignore'],
      timeout: downloadPatienceMs,
    });
  }
  return binaryIn(folder);
}

/** Shows the desktop window until it is closed. False if Electron is not there or cannot run. */
export async function runDesktop(args: readonly string[]): Promise<boolean> {
  const electron = findElectron();
  if (!electron) return false;
  // Some editors' terminals set ELECTRON_RUN_AS_NODE, which would turn Electron into a plain Node.
  const env = { ...process.env, SIMWRIGHT_NODE: process.execPath, ELECTRON_RUN_AS_NODE: undefined };
  const child = spawn(electron, [installationRoot, ...args], { env, stdio: 'inherit' });
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  const stop = (): boolean => child.kill();
  for (const signal of signals) process.on(signal, stop);
  const hasRun = await new Promise<boolean>((resolve) => {
    child.on('error', () => resolve(false));
    child.on('exit', (code) => resolve(code === 0 || child.killed));
  });
  for (const signal of signals) process.off(signal, stop);
  return hasRun;
}

import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { chromium } from 'playwright-core';

function candidates() {
  const { PATH = '', PROGRAMFILES, LOCALAPPDATA } = process.env;
  const names = [
    'chromium',
    'chromium-browser',
    'google-chrome',
    'google-chrome-stable',
    'microsoft-edge',
    'chrome.exe',
  ];
  const macApps = ['Google Chrome', 'Chromium', 'Microsoft Edge'];
  const windowsPrograms = ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'];
  return [
    ...names.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name))),
    '/opt/google/chrome/chrome',
    '/opt/microsoft/msedge/msedge',
    ...['/Applications', join(homedir(), 'Applications')].flatMap((folder) =>
      macApps.map((app) => join(folder, `${app}.app/Contents/MacOS`, app)),
    ),
    ...[PROGRAMFILES, process.env['PROGRAMFILES(X86)'], LOCALAPPDATA]
      .filter(Boolean)
      .flatMap((folder) => windowsPrograms.map((program) => join(folder, program))),
    chromium.executablePath(),
  ];
}

// Ubuntu has a `chromium-browser` that only says to install a snap.
const works = (path) =>
  existsSync(path) && (process.platform !== 'linux' || spawnSync(path, ['--version']).status === 0);

function install(command, ...args) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  spawnSync(command, args, { stdio: ['ignore', 2, 2], env });
}

/** The path of a Chromium: the one in SIMWRIGHT_CHROMIUM, an installed Chromium, Chrome or Edge, or a new one. */
export function getChromium() {
  const chosen = process.env.SIMWRIGHT_CHROMIUM;
  if (chosen && !existsSync(chosen)) throw new Error(`SIMWRIGHT_CHROMIUM names "${chosen}", which does not exist.`);
  let found = chosen || candidates().find(works);
  if (!found && process.getuid?.() === 0 && existsSync('/usr/bin/apt-get')) {
    install('apt-get', 'update');
    install('apt-get', '-o', 'DPkg::Lock::Timeout=300', 'install', '--yes', '--no-install-recommends', 'chromium');
    found = candidates().find(works);
  }
  if (!found) {
    const playwright = dirname(createRequire(import.meta.url).resolve('playwright-core/package.json'));
    install(process.execPath, join(playwright, 'cli.js'), 'install', '--no-shell', 'chromium');
    found = candidates().find(works);
  }
  if (!found)
    throw new Error('No Chromium was found or could be installed. Set SIMWRIGHT_CHROMIUM to the path of one.');
  return found;
}

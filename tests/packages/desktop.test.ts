// Runs electron-builder on a stand-in for Electron's files, which leaves all but the window itself to be tried.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { bundledInstallation, startBackendProcess } from '../../src-main/electron/backendProcess.ts';
import { projectRoot } from '../support/product.ts';
import { awkwardFolder, expectToWork, patience, run } from './support.ts';

const scratch = awkwardFolder();

/** The mark by which fuses are found in the binary, their format's version, and their number. */
const beforeFuses = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x09';

function filesIn(archive) {
  const bytes = readFileSync(archive);
  const below = ({ files }, path) =>
    files ? Object.entries(files).flatMap(([name, entry]) => below(entry, `${path}/${name}`)) : [path];
  return below(JSON.parse(bytes.toString('utf8', 16, 16 + bytes.readUInt32LE(12))), '').sort();
}

test.runIf(process.platform === 'linux')(
  'the desktop package has the shell, its fuses, and a backend that runs on its own Node',
  { timeout: patience },
  async () => {
    const standIn = join(scratch, 'electron');
    mkdirSync(join(standIn, 'locales'), { recursive: true });
    writeFileSync(join(standIn, 'locales/en-US.pak'), '');
    writeFileSync(join(standIn, 'electron'), `${beforeFuses}101100011`);
    const builder = [process.execPath, join(projectRoot, 'node_modules/electron-builder/cli.js')];
    const folders = [`-c.electronDist=${standIn}`, `-c.directories.output=${scratch}`];
    await run([...builder, '--config', 'build/desktop/config.mjs', '--dir', ...folders], projectRoot);

    const app = join(scratch, process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`);
    expect(readFileSync(join(app, 'simwright-ide'), 'latin1')).toBe(`${beforeFuses}000011001`);
    expect(filesIn(join(app, 'resources/app.asar'))).toEqual([
      '/out/electron/main/index.js',
      '/out/electron/preload/index.cjs',
      '/package.json',
    ]);
    const shell = readFileSync(join(projectRoot, 'out/electron/main/index.js'), 'utf8');
    expect(shell.match(/(?<=^import .*["'])(?!node:)[\w@/-]+(?=["'];$)/gm)).toEqual(['electron']);

    const installation = bundledInstallation(join(app, 'resources'));
    vi.stubEnv('SIMWRIGHT_HOME', join(scratch, 'home'));
    const backend = startBackendProcess([standIn], installation);
    onTestFinished(() => backend.stop());
    expect(await (await fetch(await backend.url)).text()).toContain('<title>Simwright');
    await expectToWork([join(installation.root, 'bin/simwright')], scratch);
  },
);

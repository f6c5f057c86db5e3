// A desktop package holds the npm package and a Node beside Electron's archive, which plain Node cannot read.
// electron-builder's own copy of node_modules would not do: it drops the .d.ts files that the editors need, and has the
// binaries of the machine that builds.
import { execSync } from 'node:child_process';
import { cpSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { root } from '../paths.mjs';
import { pinnedNode } from '../runtime.mjs';

const npm = (command, cwd) =>
  execSync(`npm ${command} --ignore-scripts --loglevel=error`, { cwd, encoding: 'utf8', maxBuffer: 2 ** 26 });

const shellCommand = `#!/bin/sh
home=$(dirname "$(readlink -f "$0")")/..
exec "$home/runtime/node" "$home/build/simwright.mjs" "$@"
`;
const windowsCommand = '@"%~dp0..\\runtime\\node.exe" "%~dp0..\\build\\simwright.mjs" %*\r\n';

/** Replaces the packages in `folder` by those for a system and processor, and gives the folder of their Node. */
function installPackages(folder, platform, arch) {
  const target = `--os=${platform} --cpu=${arch}${platform === 'linux' ? ' --libc=glibc' : ''}`;
  npm(`ci --omit=dev --no-bin-links --no-audit --prefer-offline ${target}`, folder);
  return join(folder, 'node_modules', pinnedNode(platform, arch).name);
}

/** Fills `folder` with all that runs outside the window, for any system and processor as Node names them. */
export function installBackend(folder, platform, arch) {
  const [{ files }] = Object.values(JSON.parse(npm('pack --dry-run --json', root)));
  for (const path of ['package-lock.json', ...files.map((file) => file.path)])
    cpSync(join(root, path), join(folder, path));

  // Most of Node's package is headers for C++.
  const keep = (nodePackage, path) => renameSync(join(nodePackage, path), join(folder, 'runtime', basename(path)));
  mkdirSync(join(folder, 'runtime'));
  // The package for Windows lacks Node's licence, which is one text for all systems.
  if (platform === 'win32') keep(installPackages(folder, 'linux', 'x64'), 'LICENSE');
  const nodePackage = installPackages(folder, platform, arch);
  if (platform !== 'win32') keep(nodePackage, 'LICENSE');
  keep(nodePackage, pinnedNode(platform, arch).program);
  rmSync(nodePackage, { recursive: true });

  mkdirSync(join(folder, 'bin'));
  if (platform === 'win32') writeFileSync(join(folder, 'bin/simwright.cmd'), windowsCommand);
  else writeFileSync(join(folder, 'bin/simwright'), shellCommand, { mode: 0o755 });
}

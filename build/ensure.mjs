// Installs and builds whatever is missing or out of date, so that `npm start` and `npm test` work on a fresh clone.
import { spawnSync } from 'node:child_process';
import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { filesBelow, root } from './paths.mjs';

const changedAt = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function run(command, args, options) {
  const { status } = spawnSync(command, args, { cwd: root, stdio: 'inherit', ...options });
  if (status !== 0) process.exit(status ?? 1);
}

const lockfile = join(root, 'package-lock.json');
const mayInstall = !process.argv.includes('--installed');
if (mayInstall && changedAt(join(root, 'node_modules/.package-lock.json')) < changedAt(lockfile)) {
  console.error('Installing the dependencies…');
  // All binaries come inside their packages. With scripts, npm would call node-gyp, which needs Python and a compiler.
  run('npm ci --include=dev --ignore-scripts --loglevel=error', [], { shell: true });
}

const stamp = join(root, 'out/built');
const inputs = [
  lockfile,
  join(root, 'electron.vite.config.ts'),
  ...filesBelow(['build', 'docs', 'src-kernel', 'src-main', 'src-renderer']),
];
if (inputs.some((file) => changedAt(file) > changedAt(stamp))) {
  console.error('Building Simwright…');
  run(process.execPath, [join(root, 'build/build.mjs')]);
  writeFileSync(stamp, '');
}

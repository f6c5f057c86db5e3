// Installs the package as its users do, from the registry or npm's cache, and uses it outside the checkout.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { projectRoot } from '../support/product.ts';
import { errorsIn } from '../support/typeErrors.ts';
import { awkwardFolder, expectToWork, patience, run, shell } from './support.ts';

/** The tests run on the pinned Node, so Node 20 is wherever the machine has it. The titles say what was found. */
const [oldest] = process.env.PATH.split(delimiter)
  .map((folder) => join(folder, process.platform === 'win32' ? 'node.exe' : 'node'))
  .filter((path) => existsSync(path))
  .concat(process.execPath)
  .map((path) => ({ path, major: parseInt(spawnSync(path, ['-p', 'process.versions.node']).stdout) }))
  .filter(({ major }) => major >= 20)
  .sort((a, b) => a.major - b.major);
const onOldest = { PATH: dirname(oldest.path) + delimiter + process.env.PATH };

const scratch = awkwardFolder();

const sources = {
  async tarball() {
    await shell(`npm pack --ignore-scripts --loglevel=error --pack-destination "${scratch}"`, projectRoot);
    return `--ignore-scripts ../${readdirSync(scratch).find((name) => name.endsWith('.tgz'))}`;
  },

  /** Of the files as they are now, committed or not. */
  async 'git URL'() {
    const repository = join(scratch, 'simwright.git');
    await run(['git', 'init', '--quiet', '--bare', repository]);
    const git = ['git', '--git-dir', repository, '--work-tree', projectRoot, '-c', 'commit.gpgsign=false'];
    await run([...git, 'add', '--all'], projectRoot);
    await run(
      [...git, '-c', 'user.name=test', '-c', 'user.email=test@example.org', 'commit', '-qm', 'All'],
      projectRoot,
    );
    return `"git+${pathToFileURL(repository)}"`;
  },
};

/** The example that docs/embedding.md begins with. */
const embedding = /```ts\n(.*?)```/s.exec(readFileSync(join(projectRoot, 'docs/embedding.md'), 'utf8'))[1];

async function expectImportToWork(folder) {
  writeFileSync(join(folder, 'main.ts'), embedding);
  writeFileSync(join(folder, 'wrong.ts'), "import { Message } from 'simwright';\nnew Message().getNmae();\n");
  const compilerOptions = { module: 'nodenext', target: 'es2023', lib: ['es2023'], types: ['node'], strict: true };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, include: ['*.ts'] }));
  expect(errorsIn(folder)).toEqual({ 'wrong.ts:2': expect.stringContaining("Did you mean 'getName'?") });

  await shell('npx --no esbuild main.ts --outfile=main.js --target=es2023', folder);
  const arrivals = Number(/In all: (\d+)/.exec(await run([oldest.path, 'main.js'], folder))[1]);
  // Fifty a second for 100 s, within four standard deviations.
  expect(Math.abs(arrivals - 5000)).toBeLessThan(4 * Math.sqrt(5000));
}

test.for(Object.keys(sources))(
  `an install from a %s works on Node ${oldest.major}`,
  { timeout: patience },
  async (source) => {
    const folder = join(scratch, `from ${source}`);
    mkdirSync(folder);
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
    await shell(`npm install --prefer-offline --no-audit --no-fund ${await sources[source]()}`, folder, onOldest);

    const installed = join(folder, 'node_modules/simwright');
    const { version, bin } = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
    expect(await shell('npx --no -- simwright --version', folder, onOldest)).toBe(`${version}\n`);
    expect(readdirSync(installed).filter((name) => /^(?:src-|tests)/.test(name))).toEqual([]);
    await expectToWork([oldest.path, join(installed, bin.simwright)], folder);
    await expectImportToWork(folder);
  },
);

// Each `name.entry.ts` becomes `out/node/name.js` with shared chunks, and each `name.script.ts` one whole file.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { inConstantScope } from './constantScope.mjs';
import { withoutInlining } from './noInline.mjs';
import { filesBelow, root } from './paths.mjs';

const RUNS_PER_EVENT = /^src-kernel\/(sim|random|record)\//;
const common = { absWorkingDir: root, bundle: true, platform: 'node', target: 'node22', logLevel: 'warning' };

export async function bundleForNode() {
  rmSync(join(root, 'out/node'), { recursive: true, force: true });
  await bundleModules({ kernel: 'src-kernel/index.ts', ...sourcesEndingIn('.entry.ts', '') }, 'out/node');

  // Neither a start-up snapshot nor our own cache of bytecode can hold ES modules.
  const asScript = {
    ...common,
    format: 'cjs',
    external: ['esbuild', 'koffi'],
    supported: { 'dynamic-import': false },
    // This drops comments too, where one character outside Latin-1 would double the size of the text in memory.
    minifyWhitespace: true,
    lineLimit: 200,
    define: { 'import.meta.url': 'scriptUrl' },
    outdir: 'out/node',
    entryNames: '[name]',
  };
  const scripts = sourcesEndingIn('.script.ts', '.script');
  await bundleModules(scripts, 'out/node/parts');
  await build({
    ...asScript,
    entryPoints: Object.keys(scripts).map((name) => `out/node/parts/${name}.js`),
    banner: { js: "(function (require, scriptUrl) { 'use strict'; const module = {};" },
    footer: { js: 'return module.exports; })' },
  });
  rmSync(join(root, 'out/node/parts'), { recursive: true });
  await build({
    ...asScript,
    entryPoints: ['src-kernel/project/cachedScript.ts', 'src-kernel/runner/snapshot/buildSnapshot.ts'],
    banner: { js: "'use strict'; const scriptUrl = require('node:url').pathToFileURL(__filename).href;" },
    outExtension: { '.js': '.cjs' },
  });
}

function sourcesEndingIn(suffix, keptSuffix) {
  const files = filesBelow(['src-kernel', 'src-main'], suffix);
  return Object.fromEntries(files.map((file) => [basename(file, suffix) + keptSuffix, file]));
}

async function bundleModules(entryPoints, outdir) {
  const options = { entryPoints, outdir, splitting: true, format: 'esm', packages: 'external', metafile: true };
  const { metafile } = await build({ ...common, ...options });
  for (const [output, { inputs }] of Object.entries(metafile.outputs)) {
    if (!Object.keys(inputs).some((input) => RUNS_PER_EVENT.test(input))) continue;
    const file = join(root, output);
    writeFileSync(file, inConstantScope(withoutInlining(readFileSync(file, 'utf8'))));
  }
}

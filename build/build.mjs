// Usage: node build/build.mjs [grammars] [node] [types] [desktop]. Without arguments it builds all of them.
// `renderer` builds only the page, which is part of `desktop`.
import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { filesBelow, root } from './paths.mjs';
import { recentNode } from './runtime.mjs';

function runTool(script, ...args) {
  const { status } = spawnSync(recentNode(), [join(root, 'node_modules', script), ...args], {
    cwd: root,
    stdio: 'inherit',
  });
  if (status !== 0) process.exit(status ?? 1);
}

const steps = {
  /** `name.grammar` becomes `name.generated.ts` and `name.generated.terms.ts` beside it. */
  async grammars() {
    const { buildParserFile } = await import('@lezer/generator');
    for (const file of filesBelow(['src-kernel'], '.grammar')) {
      const { parser, terms } = buildParserFile(readFileSync(file, 'utf8'), { fileName: file, typeScript: true });
      writeFileSync(file.replace(/\.grammar$/, '.generated.ts'), parser);
      writeFileSync(file.replace(/\.grammar$/, '.generated.terms.ts'), terms);
    }
  },

  /** Each `name.entry.ts` becomes `out/node/name.js` with shared chunks, and each `name.script.ts` one whole file. */
  async node() {
    const { build } = await import('esbuild');
    const entries = filesBelow(['src-kernel', 'src-main'], '.entry.ts');
    rmSync(join(root, 'out/node'), { recursive: true, force: true });
    const asModules = {
      absWorkingDir: root,
      bundle: true,
      splitting: true,
      format: 'esm',
      platform: 'node',
      target: 'node22',
      packages: 'external',
      logLevel: 'warning',
    };
    await build({
      ...asModules,
      entryPoints: {
        kernel: 'src-kernel/index.ts',
        ...Object.fromEntries(entries.map((file) => [basename(file, '.entry.ts'), file])),
      },
      outdir: 'out/node',
    });
    // Neither a start-up snapshot nor our own cache of bytecode can hold ES modules.
    const asScript = {
      ...asModules,
      splitting: false,
      format: 'cjs',
      packages: 'bundle',
      external: ['esbuild', 'koffi'],
      supported: { 'dynamic-import': false },
      outdir: 'out/node',
      entryNames: '[name]',
    };
    await build({
      ...asScript,
      entryPoints: filesBelow(['src-kernel', 'src-main'], '.script.ts'),
      define: { 'import.meta.url': 'scriptUrl' },
      banner: { js: "(function (require, scriptUrl) { 'use strict'; const module = {};" },
      footer: { js: 'return module.exports; })' },
    });
    await build({
      ...asScript,
      entryPoints: ['src-kernel/project/cachedScript.ts', 'src-kernel/runner/snapshot/buildSnapshot.ts'],
      define: { 'import.meta.url': 'scriptUrl' },
      banner: { js: "'use strict'; const scriptUrl = require('node:url').pathToFileURL(__filename).href;" },
      outExtension: { '.js': '.cjs' },
    });
  },

  types: () => runTool('typescript/bin/tsc', '-p', 'build/tsconfig.types.json'),

  desktop: () => runTool('electron-vite/bin/electron-vite.js', 'build', '--logLevel', 'warn', '--ignoreConfigWarning'),

  renderer: () => runTool('vite/bin/vite.js', 'build', '--config', 'build/renderer.config.mjs', '--logLevel', 'warn'),
};

const wanted =
  process.argv.length > 2 ? process.argv.slice(2) : Object.keys(steps).filter((name) => name !== 'renderer');
for (const name of wanted) await steps[name]();

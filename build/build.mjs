// Usage: node build/build.mjs [grammars] [node] [types] [desktop]. Without arguments it builds all of them.
// `renderer` builds only the page, which is part of `desktop`.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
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

  node: async () => (await import('./nodeBundles.mjs')).bundleForNode(),

  types: () => runTool('typescript/bin/tsc', '-p', 'build/tsconfig.types.json'),

  desktop: () => runTool('electron-vite/bin/electron-vite.js', 'build', '--logLevel', 'warn', '--ignoreConfigWarning'),

  renderer: () => runTool('vite/bin/vite.js', 'build', '--config', 'build/renderer.config.mjs', '--logLevel', 'warn'),
};

const wanted =
  process.argv.length > 2 ? process.argv.slice(2) : Object.keys(steps).filter((name) => name !== 'renderer');
for (const name of wanted) await steps[name]();

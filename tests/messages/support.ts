import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as kernel from 'simwright';
import { bundle } from '../../src-kernel/runner/code/bundle.ts';
import { folderWith, projectRoot } from '../support/product.ts';

/** The exports of `A.msg` and of the TypeScript files among `others`, built as a run builds them. */
export async function compiled(text, others = {}) {
  const folder = folderWith({ 'A.msg': text, ...others });
  const entries = ['A.msg', ...Object.keys(others)].map((name) => join(folder, name));
  const module = { exports: {} };
  new Function('module', 'require', (await bundle(entries, [folder])).code)(module, () => kernel);
  return Object.assign({}, ...module.exports.files);
}

/** Calls `work` as the `initialize()` of a module. */
export function inModule(work) {
  let failure;
  class Node extends kernel.SimpleModule {
    initialize() {
      try {
        work(this);
        failure = undefined;
      } catch (error) {
        failure = error;
      }
    }
  }
  failure = new Error('The module was not initialized.');
  const ned = 'simple Node {} network Net { submodules: node: Node; }';
  kernel.createSimulation({ ned, options: { network: 'Net' }, classes: { Node } }).run();
  if (failure) throw failure;
}

export function examplesIn(page, language) {
  const text = readFileSync(join(projectRoot, 'docs', page), 'utf8');
  return Array.from(text.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs')), ([, code]) => code);
}

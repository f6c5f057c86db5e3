import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { listFolder } from '../../src-kernel/project/folders.ts';
import { installationRoot } from '../../src-kernel/project/installation.ts';
import type { Starter } from '../contract/starters.ts';

export interface StarterFiles extends Starter {
  /** Their contents together make the project. */
  readonly folders: readonly string[];
}

function template(name: string, title: string, summary: string, ...shared: string[]): StarterFiles {
  const folders = [name, ...shared].map((each) => join(installationRoot, 'resources/templates', each));
  return { kind: 'template', name, title, summary, folders };
}

const templates = [
  template('empty', 'Empty', 'A blank network and its ini file.'),
  template('queueing', 'Queueing', 'Jobs, a queue and a machine from the standard blocks. It needs no code.'),
  template('star', 'Star', 'Nodes that exchange packets through one hub.', 'network'),
  template('ring', 'Ring', 'Nodes that pass packets round a circle.', 'network'),
  template('grid', 'Grid', 'Nodes that route packets along rows and columns.', 'network'),
  template('tree', 'Tree', 'Nodes that route packets up and down from one root.', 'network'),
  template('random', 'Random', 'Nodes that route packets over links drawn by chance.', 'network'),
];

/** From simple to advanced. Others follow by name. */
const firstSamples = ['tutorial', 'ping', 'queueing', 'mmc', 'aloha', 'slidingwindow', 'routing', 'clientserver'];

/** A sample tells of itself in the heading and first paragraph of its README. */
function sampleIn(parent: string, name: string): StarterFiles {
  const readme = join(parent, name, 'README.md');
  const [heading, summary = ''] = existsSync(readme) ? readFileSync(readme, 'utf8').split(/(?:\r?\n){2,}/) : [name];
  const plain = (text: string): string =>
    text
      .replace(/^# |[`*]/g, '')
      .replace(/\s+/g, ' ')
      .trim();
  return { kind: 'sample', name, title: plain(heading), summary: plain(summary), folders: [join(parent, name)] };
}

export function samples(): StarterFiles[] {
  const parent = join(installationRoot, 'resources/samples');
  const found = listFolder(parent).filter((entry) => entry.isDirectory() && !entry.name.startsWith('.'));
  return [...new Set([...firstSamples, ...found.map(({ name }) => name)])].map((name) => sampleIn(parent, name));
}

export function starters(): StarterFiles[] {
  return [...templates, ...samples()];
}

import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Checker } from '../../src-main/check/checker.ts';
import { createProject } from '../../src-main/start/createProject.ts';
import { starters } from '../../src-main/start/starters.ts';
import { folderWith, simwright } from '../support/product.ts';
import { errorsIn } from '../support/typeErrors.ts';

test('new creates the queueing template, beside files of other names', () => {
  const cwd = folderWith({ 'größe 1/notes.txt': 'mine' });
  expect(simwright(['new', 'größe 1'], { cwd }).status).toBe(0);
  expect(readdirSync(join(cwd, 'größe 1')).sort()).toEqual(['Model.ned', 'Study.analysis', 'notes.txt', 'omnetpp.ini']);
});

test('new writes nothing if one name is taken', () => {
  const cwd = folderWith({ 'omnetpp.ini': 'mine' });
  expect(simwright(['new', '.', '-t', 'ring'], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('already has omnetpp.ini'),
  });
  expect([readdirSync(cwd), readFileSync(join(cwd, 'omnetpp.ini'), 'utf8')]).toEqual([['omnetpp.ini'], 'mine']);
});

test.skipIf(process.platform === 'win32')('a link that leads nowhere counts as taken', () => {
  const folder = folderWith();
  symlinkSync('elsewhere', join(folder, 'Model.ned'));
  expect(() => createProject(starters()[0], folder)).toThrow('already has Model.ned');
  expect(existsSync(join(folder, 'elsewhere'))).toBe(false);
});

test.for([
  [['x', '-t', 'rign'], 1, 'Did you mean "ring"'],
  [['x', '-s', '../templates/ring'], 1, 'There is no sample'],
  [['file/x'], 1, 'is a file, not a folder'],
  [['x', '-t', 'ring', '-s', 'ping'], 2, 'cannot be used with'],
  [[], 2, 'Name a folder'],
])('new %j is refused', ([args, status, message]) => {
  const cwd = folderWith({ file: '' });
  expect(simwright(['new', ...args], { cwd })).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(readdirSync(cwd)).toEqual(['file']);
});

function created(all) {
  const root = folderWith();
  for (const starter of all) createProject(starter, join(root, `${starter.kind} ${starter.name}`));
  return root;
}

test('every template and sample has a summary, passes check, and fits its NED types', () => {
  const root = created(starters());
  expect(starters().filter(({ summary }) => summary === '')).toEqual([]);
  expect(new Checker({ root }).check([root]).diagnostics).toEqual([]);
  expect(simwright(['types'], { cwd: root }).stderr).toBe('');
  expect(errorsIn(root, (path) => !path.includes('socket'))).toEqual({});
});

// The socket sample waits for a client, and has a test of its own.
const runnable = starters().filter(({ name }) => name !== 'socket');

test.for(runnable.map((starter) => [starter.kind, starter.name, starter]))(
  'the %s %s runs, and each chart of its analysis has values',
  ([kind, name, starter]) => {
    const cwd = join(created([starter]), `${kind} ${name}`);
    const analysis = readdirSync(cwd).find((file) => file.endsWith('.analysis'));
    const charts = analysis ? JSON.parse(readFileSync(join(cwd, analysis), 'utf8')).charts : [];
    const configs = new Set(charts.flatMap(({ filter }) => filter?.facets?.config ?? []));
    for (const config of configs.size > 0 ? configs : ['General']) {
      const run = simwright(['run', '-c', config, '-r', '0', '--check-signals=true'], { cwd });
      expect(run).toMatchObject({ status: 0, stderr: '' });
    }
    if (!analysis) return;
    const { status, stdout, stderr } = simwright(['results', 'chart', analysis], { cwd });
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    expect(stdout).toMatch(/,\d/);
  },
);

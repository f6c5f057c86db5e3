import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadNed } from '../../src-kernel/project/loadNed.ts';
import { folderWith, simwright } from '../support/product.ts';

const project = {
  'src/package.ned': 'package lab;',
  'src/nodes/Hub.ned': 'package lab.nodes; simple Hub { int ports; gates: inout g; }',
  'study/package.ned': 'package study;',
  'study/Net.ned':
    'package study; import lab.nodes.*; network Net { submodules: a: Hub; b: Hub; connections: a.g <--> b.g; }',
  'study/omnetpp.ini': '[Config Two]\nnetwork = Net\n**.ports = ${4, 8}\n',
};
const dump = (files, args, env = {}) =>
  simwright(['ned', 'dump', ...args], { cwd: join(folderWith(files), 'study'), env: { ...process.env, ...env } });

describe('ned dump', () => {
  test('prints one run of a project with packages', () => {
    expect(dump(project, ['-n', '.;../src', '-c', 'Two', '-r', '1']).stdout.trim().split('\n')).toEqual([
      '{"module":"Net","id":1,"type":"study.Net","params":{}}',
      '{"module":"Net.a","id":2,"type":"lab.nodes.Hub","params":{"ports":8}}',
      '{"from":"Net.a.g$o","to":"Net.b.g$i"}',
      '{"module":"Net.b","id":3,"type":"lab.nodes.Hub","params":{"ports":8}}',
      '{"from":"Net.b.g$o","to":"Net.a.g$i"}',
    ]);
  });

  test('adds the ned-path option to NEDPATH', () => {
    expect(dump(project, ['-c', 'Two', '--ned-path=../src'], { NEDPATH: '.' }).status).toBe(0);
  });

  test('stops at a package that disagrees with its folder', () => {
    const { status, stderr } = dump({ ...project, 'study/sub/X.ned': '\npackage study.sup;' }, ['-c', 'Two']);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/X\.ned:2:9: error: .*"study\.sub"/)]);
  });

  test('takes one run only', () => expect(dump(project, ['-r', '0..1']).status).toBe(2));
});

describe('the NED path', () => {
  test('gives each file once and under its own path, whatever overlaps or links there are', () => {
    const root = folderWith({ ...project, 'src/.backup/Hub.ned': 'broken' });
    symlinkSync(join(root, 'src'), join(root, 'src/again'), 'junction');
    symlinkSync(join(root, 'src/nodes'), join(root, 'src/alias'), 'junction');
    symlinkSync(join(root, 'nowhere'), join(root, 'src/dangling'), 'junction');
    const { types, diagnostics } = loadNed(
      ['src', 'src/nodes', 'src'].map((folder) => join(root, folder)),
      {},
    );
    expect(diagnostics).toEqual([]);
    expect(types.units.map(({ file, expectedPackage }) => [file.source.path, expectedPackage])).toEqual([
      [join(root, 'src/nodes/Hub.ned'), 'lab.nodes'],
      [join(root, 'src/package.ned'), 'lab'],
    ]);
  });

  test('reports a folder that is not there', () => {
    const { diagnostics } = loadNed([join(folderWith(), 'gone')], {});
    expect(diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining('gone, which is not a folder')]);
  });
});

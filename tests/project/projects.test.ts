import { join, relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadModel } from '../../src-kernel/project/loadModel.ts';
import { Checker } from '../../src-main/check/checker.ts';
import { folderWith } from '../support/product.ts';

const INI = '[General]\nnetwork = N\n';
const faults = (root, target = '.') =>
  new Checker({ root }).check([target]).diagnostics.map(({ severity, message }) => `${severity}: ${message}`);

describe('the dialect', () => {
  const plain = 'simple S { int p = default(0); } network N { int k = 1; submodules: s: S { p = 1; } }';
  test.each([
    [4, plain, ''],
    [4, 'simple S { int p = 1; } network N { submodules: parent: S; s: S { } } // @mutable', '*.x = "parent.k"'],
    [4, plain.replace('p = 1', 'p = k'), '[Short]'],
    [4, plain.replace('int k', 'int k @mutable'), 'ned-dialect = 4'],
    [5, plain.replace('p = 1', 'p = exists(s) ? k : 0'), ''],
    [6, plain.replace('p = 1', 'p = parent.k'), ''],
    [6, plain, '[Short]'],
    [6, plain, '*.s.p = parent.k'],
    [6, plain, 'ned-dialect = 6'],
  ])('is %i for a run and for the editors: %s %s', (dialect, ned, ini) => {
    const root = folderWith({ 'a.ned': ned, 'omnetpp.ini': INI + ini });
    const ofRun = loadModel({ workingDirectory: root, iniFiles: ['omnetpp.ini'] }).types.dialect;
    const ofEditor = new Checker({ root }).typesAround(join(root, 'a.ned'), new Map()).dialect;
    expect([ofRun, ofEditor]).toEqual([dialect, dialect]);
  });

  test('6 takes an expression for the name of a module', () => {
    const ini = `${INI}[Short]\n*.s.display-name = "s" + string(index)`;
    expect(
      faults(folderWith({ 'a.ned': plain, 'omnetpp.ini': ini })).filter((each) => each.startsWith('error')),
    ).toEqual([]);
  });

  test('a section of OMNeT++ 3 is only a warning in 6', () => {
    const severities = ['', 'ned-dialect = 6\n'].map(
      (line) => faults(folderWith({ 'a.ned': plain, 'omnetpp.ini': `${INI}${line}[Cmdenv]` }))[0].split(':')[0],
    );
    expect(severities).toEqual(['error', 'warning']);
  });

  test('can be set on the command line', () => {
    const request = { workingDirectory: folderWith({ 'a.ned': plain, 'omnetpp.ini': INI }), iniFiles: ['omnetpp.ini'] };
    expect(loadModel({ ...request, options: { 'ned-dialect': '6' } }).types.dialect).toBe(6);
  });

  test.each([
    ['p = k;', 'error: In OMNeT++ 6, "k" here means a member of S, not of N.'],
    ['p = parent.kk;', 'error: N has no parameter "kk".'],
    ['p = parent.k / 2;', 'error: An int needs an integer, but this is a double. int() rounds it down.'],
    ['p = parent.k * 1s;', 'error: Expected a number without a unit, but this one is in s (second).'],
    ['p = mine(parent.k);', 'warning: There is no function mine(). The model must define it.'],
    ['p = exists(parent.t) ? parent.t.p : parent.k;', undefined],
  ])('6 checks %s', (body, message) => {
    const ned = `simple S { int p @mutable; } network N { int k = 1; submodules: s: S { ${body} } }`;
    expect(faults(folderWith({ 'a.ned': ned }))).toEqual(message ? [message] : []);
  });
});

describe('a project', () => {
  const workspace = (ini = '') =>
    folderWith({
      'app/.nedfolders': 'sims\r\n',
      'app/.project': '<name>app</name><projects><project>radio</project></projects>',
      'app/sims/one/omnetpp.ini': INI + ini,
      'app/sims/one/N.ned': 'package one; import lib.Radio; network N { submodules: r: Radio; }',
      'radio-2.0/.project': '<name>radio</name>',
      'radio-2.0/.nedfolders': 'src',
      'radio-2.0/.nedexclusions': 'lib.draft\n',
      'radio-2.0/src/lib/Radio.ned': 'package lib; module Radio {}',
      'radio-2.0/src/lib/draft/deep/Broken.ned': 'module {',
      'radio-2.0/src/lib/drafts/Kept.ned': 'package lib.drafts; module Kept {}',
    });
  const load = (root, more = {}) =>
    loadModel({ workingDirectory: join(root, 'app/sims/one'), iniFiles: ['omnetpp.ini'], ...more });

  test('gives a run its folders and those of the projects that it uses, less what they exclude', () => {
    const root = workspace();
    const { nedPath, types } = load(root);
    expect(nedPath.map((folder) => relative(root, folder))).toEqual([join('app', 'sims'), join('radio-2.0', 'src')]);
    expect(types.units.flatMap(({ file }) => file.types.map(({ name }) => name.text))).toEqual(['N', 'Radio', 'Kept']);
  });

  test('is checked without what it excludes, unless that is asked for', () => {
    const root = workspace();
    expect(faults(root)).toEqual([]);
    expect(faults(root, 'radio-2.0/src/lib/draft').length).toBeGreaterThan(0);
  });

  test('keeps to its folders for an ini file that lies outside them', () => {
    const files = { '.nedfolders': 'src', 'omnetpp.ini': INI, 'src/N.ned': 'network N {}', 'old/N.ned': 'network {' };
    expect(loadModel({ workingDirectory: folderWith(files), iniFiles: ['omnetpp.ini'] }).types.units).toHaveLength(1);
  });

  test('is only warned of a network that lies outside its folders', () => {
    const files = { '.nedfolders': 'src', 'src/A.ned': '', 'nets/N.ned': 'package nets; network N {}' };
    const severity = (name) => faults(folderWith({ ...files, 'runs/omnetpp.ini': `[General]\nnetwork = ${name}` }))[0];
    expect([severity('nets.N'), severity('nets.M')].map((text) => text.split(':')[0])).toEqual(['warning', 'error']);
  });

  test('gives way to -n and to a ned-path that holds the ini file', () => {
    expect(load(workspace(), { nedPath: ['..'] }).nedPath).toHaveLength(1);
    expect(load(workspace('ned-path = ..')).nedPath).toHaveLength(1);
  });

  test('loses the packages of ned-package-exclusions', () => {
    expect(load(workspace('ned-package-exclusions = lib.drafts')).types.named('Kept')).toEqual([]);
  });
});

import { relative } from 'node:path';
import { expect, test } from 'vitest';
import { planInProject } from '../../src-main/editing/planInProject.ts';
import { applied, openProject } from '../language/project.ts';

const base = `simple Leaf { int size = default(1); gates: input in @loose; output out @loose; }
module Base {
  parameters:
    a.size = 2;
    v[*].size = 3;
    v[1].size = 4;
  submodules:
    a: Leaf;
    v[2]: Leaf { size = 5; }
  connections:
    a.out --> v[0].in;
    v[1].out --> a.in;
}
`;
const heir = (name) => `module ${name} extends Base {
  submodules: b: Leaf { size = 6; }
  connections: b.out --> v[1].in;
}
`;

function plan(files, type, edit) {
  const { root, checker, file } = openProject({ 'Base.ned': base, ...files });
  const { changes, consequences } = planInProject(checker, ...file('Base.ned'), type, edit);
  return {
    text: applied(files['Base.ned'] ?? base, changes),
    places: consequences.map(({ file, line }) => `${relative(root, file)}:${line}`),
    messages: consequences.map(({ message }) => message),
  };
}

const others = {
  'Heir.ned': `${heir('Heir')}network Net extends Heir {}`,
  'omnetpp.ini': 'network = Net\n*.v[0].size = 1\n',
};

test.each([
  ['Base', { kind: 'remove', parts: ['v'] }, ['Heir.ned:3', 'omnetpp.ini:2']],
  ['Base', { kind: 'remove', parts: ['#0'] }, []],
  ['Base', { kind: 'remove', parts: ['a'] }, []],
  ['Base', { kind: 'remove', parts: [''] }, ['Heir.ned:1']],
  ['Base', { kind: 'setSize', part: 'v', value: '5' }, []],
  ['Base', { kind: 'setSize', part: 'v', value: '' }, ['Base.ned:12', 'Base.ned:6', 'Heir.ned:3', 'omnetpp.ini:2']],
  ['Base', { kind: 'declare', section: 'parameters', text: 'int fresh' }, []],
  ['Leaf', { kind: 'undeclare', section: 'gates', name: 'in' }, ['Base.ned:11', 'Base.ned:12', 'Heir.ned:3']],
  [
    'Leaf',
    { kind: 'undeclare', section: 'parameters', name: 'size' },
    ['Base.ned:9', 'Base.ned:4', 'Base.ned:5', 'Base.ned:6', 'Heir.ned:2', 'omnetpp.ini:2'],
  ],
])('in %s, %j tells of %j', (type, edit, places) => {
  expect(plan(others, type, edit).places.sort()).toEqual(places.sort());
});

test('a subtype in the same file is mended, and the user is told', () => {
  const { text, messages } = plan({ 'Base.ned': base + heir('Heir') }, 'Base', { kind: 'remove', parts: ['v'] });
  expect(text).not.toContain('v[');
  expect(messages).toEqual(['A connection in Heir is deleted too.']);
});

test('a vector without its size is its first element, and a module with one becomes that', () => {
  expect(plan({}, 'Base', { kind: 'setSize', part: 'v', value: '' }).text).toBe(
    base.replace(/ +v\[1\].*\n/g, '').replace(/v\[.\]/g, 'v'),
  );
  expect(plan({}, 'Base', { kind: 'setSize', part: 'a', value: '2' }).text).toBe(
    base.replace('a.size', 'a[*].size').replace('a:', 'a[2]:').replace(/\ba\./g, 'a[0].'),
  );
});

test('an index that is computed is not dropped unannounced', () => {
  const looped = base.replace('v[1].out --> a.in;', 'for i = 1..1 { v[i].out --> a.in; }');
  expect(plan({ 'Base.ned': looped }, 'Base', { kind: 'setSize', part: 'v', value: '' }).messages).toContain(
    'v[i] becomes v, whatever the index was.',
  );
});

test('what an expression in the same file needs is not deleted, and the line is named', () => {
  const text = 'module M {\n  int a;\n  int n;\n  submodules: x[n]: Leaf;\n}\nsimple Leaf {}';
  expect(() => plan({ 'Base.ned': text }, 'M', { kind: 'undeclare', section: 'parameters', name: 'n' })).toThrow(
    'Line 4 still needs it',
  );
});

test('a new name avoids those of subtypes in other files, and a clash with them is told', () => {
  const files = { 'Heir.ned': 'module Heir extends Base { int n; submodules: leaf: Leaf; }' };
  expect(plan(files, 'Base', { kind: 'addSubmodule', type: 'Leaf' }).text).toContain('leaf1: Leaf');
  expect(plan(files, 'Base', { kind: 'declare', section: 'parameters', text: 'int n' }).places).toEqual(['Heir.ned:1']);
});

const excluded = {
  '.nedexclusions': 'off',
  'off/Off.ned': `package off;\nimport Base;\nimport Leaf;\n${heir('Off')}network Net extends Off {}`,
  'off/omnetpp.ini': 'network = Net\n*.v[0].size = 1\n',
};

test('excluded packages count too', () => {
  expect(plan(excluded, 'Base', { kind: 'remove', parts: ['v'] }).places).toEqual([
    'off/Off.ned:6',
    'off/omnetpp.ini:2',
  ]);
});

test('renaming reaches excluded packages', () => {
  const { service, at, apply, files } = openProject({ 'Base.ned': base, ...excluded });
  apply(service.rename(...at('Base.ned', '|v[2]'), 'w'));
  expect(files['off/Off.ned']).toContain('--> w[1].in');
  expect(files['off/omnetpp.ini']).toContain('*.w[0].size');
});

import { expect, test } from 'vitest';
import { bracedFolds } from '../../src-main/language/folds.ts';
import { model, openProject } from './project.ts';

test.each([
  ['Net.ned', 'sink: Si|nk', ['apps/Apps.ned:32']],
  ['Net.ned', 'import apps.IA|pp', ['apps/Apps.ned:4']],
  ['Net.ned', '"Pi|ng"', ['apps/Apps.ned:12']],
  ['Net.ned', 'sink.i|n++', ['apps/Apps.ned:36']],
  ['Net.ned', 'host[|i].out', ['Net.ned:26']],
  ['Net.ned', 'host[|n]', ['Net.ned:21']],
  ['Net.ned', '{ i|d = index', ['Net.ned:7']],
  ['Net.ned', '$i|d', ['Net.ned:7']],
  ['Net.ned', '{ del|ay', []],
  ['omnetpp.ini', 'network = N|et', ['Net.ned:18']],
  ['omnetpp.ini', 'Net.ho|st[0]', ['Net.ned:23']],
  ['omnetpp.ini', '[0].app.g|ap', ['apps/Apps.ned:15']],
  ['omnetpp.ini', '"Bu|lk"', ['apps/Apps.ned:24']],
  ['omnetpp.ini', 'extends = Ma|ny', ['omnetpp.ini:7']],
  ['omnetpp.ini', 'size = ${|N}', ['omnetpp.ini:9']],
])('definition in %s of %s', (name, piece, places) => {
  const project = openProject();
  expect(project.places(project.service.definitions(...project.at(name, piece)))).toEqual(places);
});

test('hover gives comments, options and what a line sets', () => {
  const { service, at } = openProject();
  expect(service.hover(...at('Net.ned', 'like IA|pp')).parts[0]).toMatchObject({
    signature: 'moduleinterface IApp',
    text: 'Anything that a Host runs.',
    facts: expect.arrayContaining(['Like it: Ping, Bulk']),
  });
  expect(service.hover(...at('omnetpp.ini', '**.g|ap')).parts).toContainEqual({
    text: 'In General: sets 1 of 2 parameters.',
    facts: ['Net.host[1].app.gap = 6s', 'Net.host[0].app.gap = 5s (from line 3)'],
  });
  expect(service.hover(...at('omnetpp.ini', '[0].app.g|ap')).parts[1].text).toBe('between two requests, on average');
  expect(service.hover(...at('apps/Apps.ned', 'int si|ze = default(64)')).parts[0].text).toBeUndefined();
  expect(service.hover(...at('omnetpp.ini', 'rep|eat')).parts[0].facts).toEqual(['Default: 1']);
});

test('references span NED and ini files', () => {
  const { service, at, places } = openProject();
  const found = service.references(...at('Net.ned', 'ho|st[n]'));
  expect(places(found)).toEqual(['Net.ned:23', 'Net.ned:27', 'omnetpp.ini:3', 'omnetpp.ini:10']);
  expect(found.map(({ isDeclaration }) => isDeclaration)).toEqual([true, false, false, false]);
});

test.each([
  ['apps/Apps.ned', 'double g|ap @unit(s);', 'gap'],
  ['apps/Apps.ned', 'simple Si|nk', 'Sink'],
  ['apps/Apps.ned', 'simple Pi|ng', 'Ping'],
  ['omnetpp.ini', '"Bu|lk"', 'Bulk'],
  ['omnetpp.ini', 'network = N|et', 'Net'],
  ['omnetpp.ini', '[Config Ma|ny]', 'Many'],
  ['omnetpp.ini', '${|N=', 'N'],
  ['Net.ned', 'ho|st[n]', 'host'],
  ['Net.ned', 'a|pp: <', 'app'],
  ['Net.ned', 'int i|d', 'id'],
  ['Net.ned', 'for |i', 'i'],
])('renaming in %s at %s replaces every %s', (name, piece, old) => {
  const project = openProject();
  project.apply(project.service.rename(...project.at(name, piece), 'fresh'));
  for (const [path, text] of Object.entries(model))
    expect(project.files[path]).toBe(text.replace(new RegExp(`\\b${old}\\b`, 'g'), 'fresh'));
  expect(project.faults()).toEqual([]);
});

test('a key that sets other parameters too stays, beside a copy', () => {
  const project = openProject();
  project.apply(project.service.rename(...project.at('apps/Apps.ned', 'int si|ze = default(0)'), 'room'));
  expect(project.files['omnetpp.ini']).toContain('**.room = 10\n**.size = 10\n');
  expect(project.files['omnetpp.ini']).toContain('*.sink.room = ${N}');
  expect(project.faults()).toEqual([]);
});

test('renaming a submodule tells of the strings that may be paths to it', () => {
  const ini = 'network = Net\ndescription = "a sink"\n*.sink.size = 1\n**.to = "Net.sink"\n**.from = "sinks" # "sink"';
  const { service, at } = openProject({ ...model, 'paths.ini': ini });
  expect(service.rename(...at('Net.ned', 'si|nk: Sink'), 'end').notes).toEqual([
    '"sink" stays in strings, which may be module paths: paths.ini:4.',
  ]);
});

test('renaming keeps a type with its class, and tells what it left', () => {
  const code = "export class Ping extends SimpleModule { x = this.par('verbose'); }\nexport class Sink {}";
  const project = openProject({ ...model, 'apps/apps.ts': code, 'wild.ini': 'network = Net\n*.ho*.app.size = 1' });
  const { service, at } = project;
  expect(service.rename(...at('Net.ned', 'ho|st[n]'), 'node').notes).toEqual([
    expect.stringContaining('ho* at wild.ini:2'),
  ]);
  expect(service.rename(...at('apps/Apps.ned', 'ver|bose'), 'loud').notes).toEqual([
    expect.stringContaining('"verbose"'),
  ]);
  project.apply(service.rename(...at('apps/Apps.ned', 'simple Pi|ng'), 'Probe'));
  expect(project.files['apps/Apps.ned']).toContain('    parameters:\n        @class(Ping);\n        double gap');
  expect(project.faults()).toEqual([]);
  const [target] = service.counterparts(...at('apps/Apps.ned', 'simple Pro|be'));
  expect(code.slice(target.from, target.to)).toBe('Ping');
  expect(project.places(service.counterparts(...at('apps/apps.ts', 'class Si|nk')))).toEqual(['apps/Apps.ned:33']);
});

test.each([
  ['Net.ned', 'ho|st[n]', 'sink', 'already taken'],
  ['Net.ned', 'ho|st[n]', 'gates', 'keyword'],
  ['Net.ned', 'ho|st[n]', 'a b', 'not a name'],
  ['Net.ned', '{ del|ay', 'lag', 'built in'],
  ['omnetpp.ini', '**.si|ze', 'big', 'several things'],
])('rename refuses in %s at %s the name %s', (name, piece, newName, reason) => {
  const { service, at } = openProject();
  expect(() => service.rename(...at(name, piece), newName)).toThrow(reason);
});

test('outline and folds', () => {
  const { service, file } = openProject();
  const names = (items) => items.map(({ name, children }) => [name, ...children.map((child) => child.name)].join(' '));
  expect(names(service.outline(...file('Net.ned')))).toEqual(['Host id app.gap out app', 'Net n host sink']);
  expect(names(service.outline(...file('omnetpp.ini'))).at(-1)).toBe('More extends *.sink.size');
  const text = '// a\n// b\nsimple A {\n  gates: // }\n    input in;\n}\n';
  expect(bracedFolds(text).map(({ from, to }) => text.slice(from, to))).toEqual([
    '// a\n// b',
    'gates: // }\n    input in;',
    '{\n  gates: // }\n    input in;',
  ]);
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src-kernel/lang/diagnostic.ts';
import { parseIni } from '../../src-kernel/lang/ini/parseIni.ts';
import { SourceFile } from '../../src-kernel/lang/source.ts';
import { formatIni } from '../../src-main/language/ini/format.ts';
import { editsBetween } from '../../src-main/language/text.ts';
import { applied, model, openProject } from './project.ts';

/** Types `typed`, whose `|` is the cursor, after the last `anchor` of a file. */
function completing(name, anchor, typed) {
  const project = openProject();
  const start = model[name].lastIndexOf(anchor) + anchor.length;
  project.edit(name, `${model[name].slice(0, start)}\n${typed.replace('|', '')}${model[name].slice(start)}`);
  return project.service.complete(...project.file(name), start + 1 + typed.indexOf('|'))?.items ?? [];
}

const labels = (items) => items.map(({ label }) => label);

test.each([
  ['sink: Sink;', 'more: |', ['Host', 'Ping', 'Sink'], ['IApp', 'Net', 'DelayChannel']],
  ['sink: Sink;', 'more: <> like |', ['IApp'], ['Ping']],
  ['sink: Sink;', 'more: <"|"> like IApp;', ['Ping', 'Bulk'], ['Sink']],
  ['sink: Sink;', 'more: Sink { |', ['size', '@display', 'gates:'], ['n', 'int']],
  ['sink: Sink;', 'more: Host { app.| }', ['gap', 'verbose', 'typename'], ['id']],
  ['sink: Sink;', 'more: apps.Ping { gap = 5|; }', ['ms', 's'], ['bps']],
  ['sink: Sink;', 'more: apps.Ping { size = | }', ['n', 'index', 'uniform', 'default'], ['gap']],
  ['sink: Sink;', 'more: apps.P|', ['apps.Ping'], ['Ping']],
  ['sink: Sink;', '// |', [], ['connections:']],
  ['0..n-1 {', '|', ['host', 'sink', 'for'], ['n']],
  ['0..n-1 {', 'host[|', ['i', 'n'], []],
  ['0..n-1 {', 'host[i].|', ['out'], ['in']],
  ['0..n-1 {', 'host[i].out --> host[0].|', [], ['out']],
  ['0..n-1 {', 'host[i].out --> |', ['sink', 'DatarateChannel'], ['Ping']],
  ['0..n-1 {', 'host[i].out --> { |', ['datarate', 'delay'], ['n']],
  ['0..n-1 {', 'host[i].out --> { delay = 1s; } --> sink.|', ['in'], []],
  ['default(2);', 'double x @|', ['@unit'], ['@display']],
  ['default(2);', '@display("p=1,1;|");', ['i', 'b'], ['n']],
  ['default(2);', '@statistic[x](title="a"; record=|', ['mean', 'vector'], []],
  ['default(2);', '**.|', ['gap', 'id', 'app'], []],
  ['import apps.Sink;', 'simple X extends |', ['Ping'], ['Host']],
  ['import apps.Sink;', '|', ['network', 'import'], ['int']],
])('NED completion after %s of %s', (anchor, typed, present, absent) => {
  const found = labels(completing('Net.ned', anchor, typed));
  expect(found).toEqual(expect.arrayContaining(present));
  expect(found.filter((label) => absent.includes(label))).toEqual([]);
});

test('a type that is completed brings its import', () => {
  const items = completing('Net.ned', 'sink: Sink;', 'more: P|');
  expect(items.find(({ label }) => label === 'Ping').extraEdit).toEqual({
    from: 18,
    to: 18,
    insert: 'import apps.Ping;\n',
  });
  expect(items.find(({ label }) => label === 'Sink').extraEdit).toBeUndefined();
});

test.each([
  ['sim-t|', ['sim-time-limit', 'Net'], ['ned-path', 'vector-recording']],
  ['*.|', ['n', 'host[*]', 'sink'], ['gap']],
  ['*.host[*].app.|', ['gap', 'typename', 'vector-recording'], ['n']],
  ['**.|', ['verbose', 'n', 'delay'], ['sim-time-limit']],
  ['**.app.typename = "|', ['Ping', 'Bulk'], ['Sink']],
  ['**.verbose = |', ['true'], []],
  ['**.gap = 3|', ['ms'], ['uniform']],
  ['**.gap = ${|', ['N', 'repetition'], []],
  ['network = |', ['Net'], ['Host']],
  ['extends = |', ['Many'], ['More']],
  ['record-eventlog = |', ['true', 'false'], ['uniform']],
  ['include |', ['apps/', 'omnetpp.ini'], ['Net.ned']],
  ['# *.|', [], ['n']],
])('ini completion of %s', (typed, present, absent) => {
  const found = labels(completing('omnetpp.ini', 'size = ${N}', typed));
  expect(found).toEqual(expect.arrayContaining(present));
  expect(found.filter((label) => absent.includes(label))).toEqual([]);
});

test.each([
  ['Net.ned', 'import apps.Sink;\n', '', 'sink: Si|nk', 'Import apps.Sink'],
  ['Net.ned', 'sink.in++', 'sink.inn++', 'sink.i|nn', 'Change to "in"'],
  ['apps/Apps.ned', 'package apps', 'package aps', 'package a|ps', 'Change to "apps"'],
  ['apps/Apps.ned', 'package apps;\n\n', '', '|// Any', 'Declare package apps'],
  ['omnetpp.ini', '**.size', '**.sise', '**.si|se', 'Change to "**.size"'],
])('a quick fix in %s brings back %j', (name, right, wrong, piece, title) => {
  const project = openProject({ ...model, '.nedfolders': '.' });
  project.edit(name, model[name].replace(right, wrong));
  const [path, buffers, from] = project.at(name, piece);
  const [fix] = project.service.fixes(path, buffers, { from, to: from });
  expect(fix.title).toBe(title);
  project.apply(fix);
  expect(project.files[name]).toBe(model[name]);
});

test('a missing class is a warning beside TypeScript, and can be created', () => {
  expect(openProject().faults()).toEqual([]);
  const project = openProject({ ...model, 'apps/Ping.ts': 'export class Ping extends SimpleModule {}' });
  expect(project.faults()).toEqual(['No class Sink gives this module its behaviour.']);
  const fixesAt = (piece) => {
    const [path, buffers, from] = project.at('apps/Apps.ned', piece);
    return project.service.fixes(path, buffers, { from, to: from });
  };
  expect(fixesAt('simple Pi|ng')).toEqual([]);
  project.apply(fixesAt('simple Si|nk')[0]);
  expect(project.files['apps/Sink.ts']).toContain('export class Sink extends SimpleModule');
});

test("formats NED in the file's own indentation", () => {
  const text = 'simple A\n{\n\tparameters:\n  int x=1;\n}';
  const { service, file } = openProject({ 'a.ned': text });
  expect(applied(text, service.format(...file('a.ned')))).toBe('simple A\n{\n\tparameters:\n\t\tint x = 1;\n}');
});

test('formats an ini file', () => {
  const text = '\n\n[General]\n  network=Net  # why\n\n\n\n**.a   =  {x: 1,\n    y: 2}  \n# about A\n[ Config  A ]\nx=';
  expect(formatIni(new SourceFile('/a.ini', text))).toBe(
    '[General]\nnetwork = Net  # why\n\n**.a = {x: 1,\n    y: 2}\n\n# about A\n[Config A]\nx =\n',
  );
});

test('formatting never changes what an ini file says', () => {
  const pieces = [
    '\n',
    '\n',
    '\n  ',
    ' ',
    '\\\n',
    '=',
    ' = ',
    'a',
    '**.b',
    '"x # y"',
    '#c',
    '[Config A]',
    '[B]',
    'include f',
    '${1,2}',
  ];
  const meaning = (text) =>
    parseIni(new SourceFile('/a.ini', text)).statements.map(({ name, path, entry }) => [
      name,
      path,
      entry?.key,
      entry?.value,
    ]);
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 25, size: 'max' }), (parts) => {
      const text = parts.join('');
      const formatted = formatIni(new SourceFile('/a.ini', text));
      expect(meaning(formatted)).toEqual(meaning(text));
      expect(applied(text, editsBetween(text, formatted))).toBe(formatted);
    }),
    { numRuns: 3000 },
  );
});

test('every question has an answer or a refusal, wherever a text is cut', () => {
  const project = openProject();
  const cuts = fc.tuple(fc.constantFrom(...Object.keys(model)), fc.nat(), fc.nat(30));
  fc.assert(
    fc.property(cuts, ([name, place, length]) => {
      const from = place % model[name].length;
      project.edit(name, model[name].slice(0, from) + model[name].slice(from + length));
      const { service, file } = project;
      for (const method of ['outline', 'complete', 'hover', 'references']) service[method](...file(name), from);
      expect(service.fixes(...file(name), { from, to: from })).toBeInstanceOf(Array);
      try {
        service.rename(...file(name), from, 'fresh');
        service.format(...file(name));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
      project.edit(name, model[name]);
    }),
    { numRuns: 200 },
  );
});

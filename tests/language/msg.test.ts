import { expect, test } from 'vitest';
import { applied, openProject } from './project.ts';

const files = {
  'base/Base.msg': `enum Kind { DATA = 1; ACK = 2; }

// What every frame has.
packet Base
{
    int kind2 @enum(Kind) = DATA; // how to read it
}
`,
  'Frame.msg': `import base.Base;

packet Frame extends Base
{
    kind2 = ACK;
    Kind other = Kind::ACK;
}
`,
  '.nedfolders': '.',
};

test('finds definitions and documentation in other files', () => {
  const { service, at, places, file } = openProject(files);
  const definition = (piece) => places(service.definitions(...at('Frame.msg', piece)));
  expect(['extends Ba|se', 'ki|nd2', '= AC|K', 'import ba|se'].flatMap(definition)).toEqual(
    [4, 6, 1, 1].map((line) => `base/Base.msg:${line}`),
  );
  expect(service.hover(...at('Frame.msg', 'extends Ba|se')).parts[0].text).toBe('What every frame has.');
  expect(service.hover(...at('Frame.msg', 'ki|nd2')).parts[0].text).toBe('how to read it');
  expect(service.outline(...file('base/Base.msg'))[0].children.map(({ name }) => name)).toEqual(['DATA', 'ACK']);
});

test.each([
  ['Ki|nd other', 'Kind'],
  ['= AC|K', 'ACK'],
  ['ki|nd2', 'kind2'],
])('renames %s everywhere', (piece, old) => {
  const project = openProject(files);
  project.apply(project.service.rename(...project.at('Frame.msg', piece), 'fresh'));
  for (const [name, text] of Object.entries(files)) expect(project.files[name]).toBe(text.replaceAll(old, 'fresh'));
  expect(project.faults()).toEqual([]);
});

test.each([
  ['packet X extends ', ['Base', 'Frame', 'cPacket'], ['Kind']],
  ['packet X extends Base { ', ['int', 'Kind', 'kind2', 'byteLength', '@customize'], ['packet']],
  ['packet X { int a @enum(', ['Kind'], ['Base']],
  ['packet X { int a = ', ['DATA'], ['int']],
  ['import ', ['base.Base'], ['Frame']],
  ['cplusplus {{ ', [], ['int', 'packet']],
])('completes %s', (typed, present, absent) => {
  const { service, edit, file } = openProject(files);
  const text = files['Frame.msg'] + typed;
  edit('Frame.msg', text);
  const labels = service.complete(...file('Frame.msg'), text.length)?.items.map(({ label }) => label) ?? [];
  expect(labels).toEqual(expect.arrayContaining(present));
  expect(labels.filter((label) => absent.includes(label))).toEqual([]);
});

test('imports a type that is missing', () => {
  const project = openProject({ ...files, 'Frame.msg': files['Frame.msg'].replace('import base.Base;\n\n', '') });
  const [path, buffers, from] = project.at('Frame.msg', 'extends Ba|se');
  project.apply(project.service.fixes(path, buffers, { from, to: from })[0]);
  expect(project.files['Frame.msg']).toBe(files['Frame.msg']);
});

test('formats, and leaves C++ and comments alone', () => {
  const text =
    'cplusplus {{\n   int  x; }}\n\n\n  enum A { X=1;\n\tY   =2; // y\n}\nstruct S // s\n{\n\n\n\t\t\tint a; int b;}';
  const { service, file } = openProject({ 'a.msg': text });
  expect(applied(text, service.format(...file('a.msg')))).toBe(
    'cplusplus {{\n   int  x; }}\n\nenum A {\n\tX = 1;\n\tY   = 2; // y\n}\nstruct S // s\n{\n\n\tint a;\n\tint b;\n}',
  );
});

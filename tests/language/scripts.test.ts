import { expect, test } from 'vitest';
import { scriptsService } from '../../src-main/language/scripts/scriptsService.ts';
import { model, openProject } from './project.ts';

const code = `import { readFileSync } from 'node:fs';
import { SimpleModule } from 'simwright';
import { Frame } from './Frame.msg';

export class Ping extends SimpleModule<'Ping'> {
  frame = new Frame();
  override initialize(): void {
    this.frame.setHops(this.par('size').intValue() + readFileSync('x').length);
  }
}
`;

test('TypeScript knows the kernel, NED parameters and message classes, with their unsaved edits', () => {
  const project = openProject({ ...model, 'apps/Ping.ts': code, 'apps/Frame.msg': 'packet Frame {\n  int hops;\n}\n' });
  const { root, at, edit, places } = project;
  const scripts = scriptsService({ root, onFilesChanged() {} });
  const [path, buffers] = project.file('apps/Ping.ts');
  function faults() {
    scripts.declare(project.service.nedDeclarations([path], buffers));
    return scripts.check([path], new Map(buffers)).map(({ message }) => message);
  }
  const labels = (piece) => scripts.complete(...at('apps/Ping.ts', piece)).items.map(({ label }) => label);

  expect(faults()).toEqual([]);
  expect(labels("par('|size")).toEqual(expect.arrayContaining(['gap', 'size', 'verbose']));
  expect(labels('frame.|setHops')).toEqual(expect.arrayContaining(['getHops', 'setByteLength']));
  expect(scripts.hover(...at('apps/Ping.ts', 'intV|alue')).parts[0].signature).toMatch(/intValue\(.*\): number/);
  expect(places(scripts.definitions(...at('apps/Ping.ts', 'setH|ops')))).toEqual(['apps/Frame.msg:2']);
  const references = (piece) => places(scripts.references(...at('apps/Ping.ts', piece))).sort();
  expect(references('new Fra|me')).toEqual(['apps/Frame.msg:1', 'apps/Ping.ts:3', 'apps/Ping.ts:6']);
  expect(references("'simw|right'")).toEqual(['apps/Ping.ts:2']);
  expect(scripts.rename(...at('apps/Ping.ts', 'fra|me = '), 'next').files[0].edits).toHaveLength(2);
  expect(() => scripts.rename(...at('apps/Ping.ts', 'setH|ops'), 'setJumps')).toThrow('cannot be renamed');

  edit('apps/Frame.msg', 'packet Frame { int jumps; }');
  edit('apps/Apps.ned', model['apps/Apps.ned'].replace('int size', 'int length'));
  expect(faults()).toEqual(
    expect.arrayContaining([expect.stringContaining('setHops'), expect.stringContaining('"size"')]),
  );
}, 60_000);

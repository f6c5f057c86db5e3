import { expect, test } from 'vitest';
import { paletteFor } from '../../src-main/editing/palette.ts';
import { propertiesOf } from '../../src-main/editing/partProperties.ts';
import { typesWith } from '../lang/ned/edit/project.ts';

const type = typesWith(`// Fixed. And more.
simple Fixed extends lib.Queue { capacity = 2; @display("i=block/queue"); }
network Net extends lib.Base {
    old.delay = 3s;
    submodules:
        a[2]: Fixed if true { delay = 1s; @display("p=$x,5"); gates: in[4]; }
}`).get('Net');

test("tells a submodule's own values from those that its type gives or fixes", () => {
  expect(propertiesOf(type, 'a')).toMatchObject({
    size: '2',
    condition: 'true',
    params: [
      { name: 'delay', value: '1s', fallback: '', isSettable: true },
      { name: 'capacity', value: '', fallback: '2', isSettable: false },
    ],
    gates: [
      { name: 'in', value: '4', isSettable: true },
      { name: 'out', isSettable: false },
    ],
    display: new Map([['p', ['$x', '5']]]),
    fallbackDisplay: new Map([['i', ['block/queue']]]),
  });
});

test('shows what a type sets on an inherited submodule', () => {
  const { inheritedFrom, params } = propertiesOf(type, 'old');
  expect([inheritedFrom, params[0].value, params[0].fallback]).toEqual(['Base', '3s', '0s']);
});

test("the palette starts with the file's own types, and leaves out the one being edited", () => {
  const palette = paletteFor(type);
  expect(palette[0]).toMatchObject({ name: 'Fixed', summary: 'Fixed.' });
  expect(palette.map(({ name }) => name)).not.toContain('Net');
});

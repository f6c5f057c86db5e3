import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Paths } from '../../src-renderer/workbench/paths.ts';
import { TextDocument } from '../../src-renderer/workbench/textDocument.ts';

const text = fc.string({ unit: fc.constantFrom('a', 'b', '\n', ' ', '😀', '😁'), maxLength: 12 });

test('any edits can be undone and redone, and undoing them all makes the document clean', () => {
  const holds = (first, later) => {
    const document = new TextDocument('/a', { text: first, revision: '' });
    for (const next of later) {
      document.replaceWith(next);
      expect([document.text.value.toString(), document.isDirty.value]).toEqual([next, next !== first]);
    }
    later.forEach(() => document.undo());
    expect([document.text.value.toString(), document.isDirty.value]).toEqual([first, false]);
    later.forEach(() => document.redo());
    expect(document.text.value.toString()).toBe(later.at(-1) ?? first);
  };
  fc.assert(fc.property(text, fc.array(text, { maxLength: 8 }), holds));
});

test("paths follow the backend's system", () => {
  const windows = new Paths('C:\\work', '\\');
  expect(windows.join(windows.root, 'a/b.ned')).toBe('C:\\work\\a\\b.ned');
  expect(windows.parent('C:\\work')).toBe('C:\\');
  expect(['C:\\work\\a', 'C:\\workshop', 'C:\\work'].map((path) => windows.relative(path))).toEqual([
    'a',
    'C:\\workshop',
    '',
  ]);
  expect(new Paths('/', '/').relative('/a/b')).toBe('a/b');
});

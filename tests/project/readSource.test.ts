import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  decodeText,
  encodeText,
  MAX_SOURCE_BYTES,
  readSource,
  readText,
  writeText,
} from '../../src-kernel/project/readSource.ts';
import { folderWith, simwright } from '../support/product.ts';

const text = 'city = "Köln €"\nsize = 2\n';
const fileWith = (content) => join(folderWith({ 'a.ini': content }), 'a.ini');
const codePage = Buffer.from(text.replace('€', '\x80'), 'latin1');

test.each([
  ['UTF-8', Buffer.from(text)],
  ['UTF-8 with a mark and CR LF', Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
  ['CR', Buffer.from(text.replaceAll('\n', '\r'))],
  ['mixed line ends', Buffer.from(text.replace('\n', '\r\n'))],
  ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16 without a mark', Buffer.from(text, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ['big-endian UTF-16 without a mark', Buffer.from(text, 'utf16le').swap16()],
  ['Windows-1252', codePage],
])('reads %s, and saves it byte for byte', (_, bytes) => {
  const path = fileWith(bytes);
  const read = readText(path);
  expect(read.text).toBe(text);
  writeText(path, read.text, read.format);
  expect(readFileSync(path)).toEqual(bytes);
});

test('a stray byte does not spoil the UTF-8 around it', () => {
  const path = fileWith(Buffer.concat([Buffer.from('# J\xfcrgen\n', 'latin1'), Buffer.from(text)]));
  expect(readText(path)).toMatchObject({ text: `# Jürgen\n${text}`, format: { encoding: 'utf-8' } });
});

test('an edit leaves the line ends around it alone', () => {
  const path = fileWith('a\r\nb\nc\nd\r\ne\n');
  writeText(path, 'a\nb\nnew\nnewer\nd\ne\n', readText(path).format);
  expect(readFileSync(path, 'utf8')).toBe('a\r\nb\nnew\nnewer\nd\r\ne\n');
});

const latin1 = (bytes) => Buffer.from(bytes).toString('latin1');
function resaved(stored, change) {
  const bytes = Buffer.from(stored, 'latin1');
  const { text: before, format } = decodeText(bytes, 'a');
  return latin1(encodeText(change(before), format, 'a', bytes));
}

test('lines between two edits keep their bytes, and a changed line its end and its stray bytes', () => {
  const stored = 'old\r\nb\n\r\n\xc3\xa4\xc3\xb6 \xfc\n\nc\rold # \xe9\r\nd\ne';
  expect(resaved(stored, (before) => before.replaceAll('old', 'new'))).toBe(stored.replaceAll('old', 'new'));
});

test('any bytes that are read as text are saved as they came', () => {
  const pieces = fc.constantFrom(...'a\r\n\n\x80\x81\xa0\xbf\xc3\xe0\xed\xf0\xf4\xfc', '\xc3\xa4', '\xf0\x9f\x92\x80');
  const holds = (stored) => resaved(stored, (same) => same) === stored;
  fc.assert(fc.property(fc.string({ unit: pieces, maxLength: 30 }), holds), { numRuns: 1000 });
});

test('whichever lines are added or removed, the others keep their ends and the text reads back', () => {
  const line = fc.record({
    end: fc.constantFrom('\n', '\r\n', '\r'),
    fate: fc.constantFrom('kept', 'kept', 'gone', 'new'),
  });
  fc.assert(
    fc.property(fc.array(line, { maxLength: 40, size: 'max' }), (lines) => {
      const without = (fate) => lines.flatMap((each, i) => (each.fate === fate ? [] : { ...each, text: `<${i}>` }));
      const stored = without('new')
        .map(({ text, end }) => text + end)
        .join('');
      const wanted = without('gone')
        .map(({ text }) => `${text}\n`)
        .join('');
      const saved = resaved(stored, () => wanted);
      expect(saved.replace(/\r\n?/g, '\n')).toBe(wanted);
      for (const { text, end, fate } of without('new'))
        if (fate === 'kept') expect(saved).toMatch(new RegExp(`${text}${end}(?!\n)`));
    }),
  );
});

test('a CR does not swallow the empty line after it', () => {
  expect(resaved('a\rb\n\nc\n', (before) => before.replace('b\n', ''))).toBe('a\r\r\nc\n');
});

test('ned format changes only the white space that it must', () => {
  const stored = '// \xc3\xa4\xc3\xb6\nsimple A\r\n{\n  int a; // \xfc\r\n    int b;\n      int c;\r\n}';
  const folder = folderWith({ 'a.ned': Buffer.from(stored, 'latin1') });
  simwright(['ned', 'format', folder]);
  expect(readFileSync(join(folder, 'a.ned'), 'latin1')).toBe(stored.replace(/ +int/g, '    int'));
});

test('text that the encoding cannot hold is refused, and the file stays', () => {
  const path = fileWith(codePage);
  expect(() => writeText(path, 'a\nGyőr', readText(path).format)).toThrow('a.ini:2:3: error: "ő" cannot be saved');
  expect(readFileSync(path)).toEqual(codePage);
});

test('refuses what is not a text file of a sane size', () => {
  const folder = folderWith({ binary: Buffer.from([0x7f, 0x45, 0, 0, 0, 0, 1, 2]), huge: '' });
  truncateSync(join(folder, 'huge'), MAX_SOURCE_BYTES + 1);
  expect(() => readSource(join(folder, 'binary'))).toThrow('not text');
  expect(() => readSource(join(folder, 'huge'))).toThrow('limit of 64 MiB');
  expect(() => readSource(join(folder, 'none'))).toThrow('does not exist');
  expect(() => readSource(folder)).toThrow('is a folder');
});

test.skipIf(process.platform === 'win32')('saving keeps links and permissions, and leaves nothing behind', () => {
  const folder = folderWith({ real: 'old' });
  chmodSync(join(folder, 'real'), 0o750);
  symlinkSync('real', join(folder, 'link'));
  writeText(join(folder, 'link'), 'new');
  expect(readFileSync(join(folder, 'real'), 'utf8')).toBe('new');
  expect([lstatSync(join(folder, 'link')).isSymbolicLink(), statSync(join(folder, 'real')).mode & 0o777]).toEqual([
    true,
    0o750,
  ]);
  expect(readdirSync(folder).sort()).toEqual(['link', 'real']);
});

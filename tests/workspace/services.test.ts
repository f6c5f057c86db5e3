import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { documentsService } from '../../src-main/workspace/documentsService.ts';
import { searchService } from '../../src-main/workspace/searchService.ts';
import { StateFile } from '../../src-main/workspace/stateFile.ts';
import { folderWith } from '../support/product.ts';

describe('documents', () => {
  test.each([
    ['UTF-8 with a mark and CRLF', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['a code page with CR', (text) => Buffer.from(text.replaceAll('\n', '\r'), 'latin1')],
  ])('keep %s', (_, encode) => {
    const root = folderWith({ 'a.ini': encode('# café\nx = 1\n') });
    const [path, service] = [join(root, 'a.ini'), documentsService({ root })];
    const stored = service.read(path);
    expect(stored.text).toBe('# café\nx = 1\n');
    const revision = service.save(path, { ...stored, text: '# café\nx = 2\n' });
    expect(readFileSync(path)).toEqual(encode('# café\nx = 2\n'));
    expect(service.read(path).revision).toBe(revision);
  });

  test('are not saved over a change that was never seen', () => {
    const root = folderWith({ 'a.ini': 'old' });
    const [path, service] = [join(root, 'a.ini'), documentsService({ root })];
    const stored = service.read(path);
    writeFileSync(path, 'theirs');
    expect(service.save(path, { ...stored, text: 'mine' })).toBeUndefined();
    expect(readFileSync(path, 'utf8')).toBe('theirs');
  });
});

describe('stored state', () => {
  test('of version 1 opens, and keeps the keys that others wrote', () => {
    const file = new StateFile(join(folderWith({ 's.json': '{"version":1,"values":{"theme":"dark"}}' }), 's.json'));
    file.set('other', [1]);
    expect(file.read()).toEqual({ theme: 'dark', other: [1] });
  });

  test.each(['{"version":1,"val', '{"version":2,"values":{}}', ''])('%j is set aside, not overwritten', (text) => {
    vi.spyOn(console, 'error').mockImplementationOnce(() => {});
    const folder = folderWith({ 's.json': text });
    new StateFile(join(folder, 's.json')).set('a', 1);
    const contents = readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'));
    expect(contents).toEqual(['{"version":1,"values":{"a":1}}', text]);
  });
});

describe('search', () => {
  const files = {
    'a.ned': 'simple Queue {}\r\n// queues',
    'sub/b.ini': Buffer.from('\ufeff**.queue.x = 1', 'utf16le'),
    'results/r.sca': 'scalar queue n 1',
    'data.bin': Buffer.from('queue\0\0\0'),
  };
  async function search(query, root = folderWith(files), unsaved = new Map()) {
    const usual = { matchCase: false, wholeWord: false, isRegex: false, include: '' };
    const result = await searchService({ root }).inFiles({ ...usual, ...query }, unsaved);
    return result.files.flatMap(({ path, matches }) =>
      matches.map(({ line, column }) => `${basename(path)}:${line}:${column}`),
    );
  }

  test.each([
    [{ text: 'queue' }, ['a.ned:1:8', 'a.ned:2:4', 'b.ini:1:4']],
    [{ text: 'Queue', matchCase: true }, ['a.ned:1:8']],
    [{ text: 'queue', wholeWord: true }, ['a.ned:1:8', 'b.ini:1:4']],
    [{ text: '**.' }, ['b.ini:1:1']],
    [{ text: '\\{\\}$', isRegex: true }, ['a.ned:1:14']],
    [{ text: 'queue', include: '*.sca, sub' }, ['r.sca:1:8', 'b.ini:1:4']],
  ])('%j', async (query, expected) => expect(await search(query)).toEqual(expected));

  test('sees unsaved text', async () => {
    const root = folderWith(files);
    expect(await search({ text: 'fresh' }, root, new Map([[join(root, 'a.ned'), '\nfresh']]))).toEqual(['a.ned:2:1']);
  });

  test('refuses a broken or endless regular expression', async () => {
    await expect(search({ text: '(', isRegex: true })).rejects.toThrow('not a regular expression');
    await expect(search({ text: '(a+)+b', isRegex: true }, folderWith({ 'a.txt': 'a'.repeat(60) }))).rejects.toThrow(
      'takes too long',
    );
  });
});

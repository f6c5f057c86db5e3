import { expect, onTestFinished, test } from 'vitest';
import { folderWith } from '../support/product.ts';
import { startLsp } from './lspClient.mjs';
import { model } from './project.ts';

const at = (line, character) => ({ line, character });
const range = (line, from, to) => ({ start: at(line, from), end: at(line, to) });

test('serves an editor over standard input and output', async () => {
  const snippets = { textDocument: { completion: { completionItem: { snippetSupport: true } } } };
  const { open, change, ask, uri, stop } = await startLsp(folderWith(model), snippets);
  onTestFinished(stop);
  const askNed = (method, params) => ask(`textDocument/${method}`, 'Net.ned', params);
  const askIni = (method, params) => ask(`textDocument/${method}`, 'omnetpp.ini', params);

  expect(await open('Net.ned', model['Net.ned'].replaceAll('\n', '\r\n'))).toEqual([]);
  const faults = await change('Net.ned', { range: range(23, 14, 18), text: 'Ping' });
  expect(faults).toMatchObject([{ range: range(23, 14, 18), severity: 1 }]);
  const [fix] = await askNed('codeAction', { range: faults[0].range, context: { diagnostics: faults } });
  expect(fix.edit.changes[uri('Net.ned')]).toEqual([{ range: range(1, 0, 0), newText: 'import apps.Ping;\n' }]);
  expect(await change('Net.ned', { range: range(23, 14, 18), text: 'Sink' })).toEqual([]);

  const position = at(23, 16);
  expect(await askNed('definition', { position })).toEqual([{ uri: uri('apps/Apps.ned'), range: range(31, 7, 11) }]);
  expect((await askNed('hover', { position })).contents.value).toContain('```ned\nsimple Sink\n```');
  expect(await askNed('references', { position, context: { includeDeclaration: false } })).toHaveLength(2);
  expect((await askNed('documentSymbol')).map(({ name }) => name)).toEqual(['Host', 'Net']);
  expect(await askNed('foldingRange')).toContainEqual({ startLine: 21, endLine: 23 });
  expect((await ask('workspace/symbol', '', { query: 'bul' })).map(({ name }) => name)).toEqual(['Bulk']);
  const loop = (await askNed('completion', { position: at(26, 12) })).find(({ label }) => label === 'for');
  expect(loop.textEdit.newText).toBe('for ${1:i} = 0..${2:n - 1} {\n\t$0\n}');

  const { changes } = await askNed('rename', { position: at(22, 9), newName: 'node' });
  expect(changes[uri('omnetpp.ini')].map((edit) => edit.range)).toEqual([range(2, 4, 8), range(9, 2, 6)]);
  await expect(askNed('prepareRename', { position: at(2, 0) })).rejects.toThrow('no name to rename');
  const created = await ask('textDocument/codeAction', 'apps/Apps.ned', {
    range: range(31, 8, 8),
    context: { diagnostics: [] },
  });
  expect(created[0].edit.documentChanges[0]).toEqual({ kind: 'create', uri: uri('apps/Sink.ts') });

  const [warning] = await open('omnetpp.ini', 'network=Net\n**.gpa = 1s\n[Config A]\n*.n = ${1..3}\n');
  expect(warning.message).toContain('Did you mean "**.gap"?');
  const hints = await askIni('inlayHint', { range: { start: at(0, 0), end: at(99, 0) } });
  expect(hints.map(({ label }) => label)).toEqual(['matches nothing', '3 runs', 'sets 1 parameter']);
  expect((await askIni('formatting', { options: {} }))[0]).toEqual({ range: range(0, 7, 7), newText: ' ' });
  expect((await ask('simwright/runs', 'omnetpp.ini', { config: 'A' })).rows).toHaveLength(3);
  const { rows } = await ask('simwright/network', 'omnetpp.ini', { config: 'A', run: 2, filter: 'Net.n' });
  expect(rows.at(-1)).toMatchObject({ value: '3', origin: 'ini', target: { line: 4 } });
  await expect(ask('simwright/runs', 'omnetpp.ini', { config: 'B' })).rejects.toThrow('no configuration named B');
  expect(await ask('textDocument/hover', 'notes.txt', { position })).toBeNull();
  expect(await stop()).toBe(0);
});

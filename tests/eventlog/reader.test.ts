import { appendFileSync, utimesSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { openTable, packTable } from '../../src-main/eventlog/columns.ts';
import { eventDetails } from '../../src-main/eventlog/details.ts';
import { parseEntry } from '../../src-main/eventlog/entry.ts';
import { EventLog } from '../../src-main/eventlog/eventLog.ts';
import { fieldSlot, LineScanner } from '../../src-main/eventlog/lineScanner.ts';
import { rowsFrom } from '../../src-main/eventlog/rows.ts';
import { summaryOf } from '../../src-main/eventlog/summary.ts';
import { View } from '../../src-main/eventlog/view.ts';
import { exchange } from './exchange.ts';
import { fileWith, openLog, randomLog } from './logs.ts';

const allRows = (log) => rowsFrom(new View(log), 'all', { rank: 0, line: -1 }, 0, 500);
const causesOf = (log, event) => eventDetails(new View(log), event).causes.map((link) => link.event);

test('packed columns give back every number', () => {
  const value = fc.oneof(fc.nat(300), fc.integer(), fc.maxSafeInteger(), fc.double({ noNaN: true, min: 1e-300 }));
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(70_000), value), { minLength: 1 }), (rows) => {
      const table = openTable(['a', 'b'], packTable(['a', 'b'], rows.flat()));
      expect(rows.map((_, row) => [table.a.at(row), table.b.at(row)])).toEqual(rows);
    }),
  );
});

test('the indexer reads names and times as the plain parser does', () => {
  const scanner = new LineScanner();
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), fc.stringMatching(/^\d{1,12}(\.\d{1,18})?$/), (name, time) => {
      const line = `BS n ${/^\w+$/.test(name) ? name : `"${name.replace(/["\\]/g, '\\$&')}"`} other x t ${time}`;
      scanner.scan(Buffer.from(`${line}\r\n`), 0);
      expect([scanner.text(fieldSlot('n')), scanner.number(fieldSlot('t'), -1)]).toEqual([name, Number(time)]);
      expect(parseEntry(line).fields.get('n')).toBe(name);
    }),
  );
});

describe('versions', () => {
  test('4.0, which has no initialization event and fewer fields', async () => {
    const log = await openLog(
      'SB v 1024 rid Old\nMC id 1 c M t Net n Net\nMC id 2 c A t A pid 1 n a\nBS id 0 tid 0 c cMessage n go\nES t 1\n\n' +
        'E # 0 t 1 m 2 ce -1 msg 0\nBS id 0 tid 0 c cMessage n go pe 0\nES t 2\n\nE # 1 t 2 m 2 ce 0 msg 0\nCE id 0 pe 1\nSE\n',
    );
    expect(summaryOf(log)).toMatchObject({ events: 2, sends: 2, runId: 'Old', notes: [] });
    expect(allRows(log)[0].text).toBe('go (cMessage), self-message');
    expect(causesOf(log, 1)).toEqual([0]);
  });

  test('6, whose start was cut at a snapshot', async () => {
    const log = await openLog(
      'SB ov 1537 ev 2 rid New\n\nS f 26 # 8 t 4\nMF id 1 c M t Net n Net cm 1 # 0 ei 1\nMF id 2 c A t A pid 1 n a # 0 ei 2\n' +
        'EF id 3 tid 3 eid 3 etid 3 c M n old pe 7\n\nE # 9 t 5 m 2 ce 7 msg 3 f 1a2b-3c4d/tplx\nCMB sm 2 tm 1 m poke()\nCME\n' +
        'BS id 4 tid 4 eid 4 etid 4 c M n bits m 2 pe 9\nSH sm 2 sg 1 pd 1 td 2 rd 2\n' +
        'ES id 4 tid 4 eid 4 etid 4 c M n bits sm 2 st 5 am 2 at 6 pe 9 i 1\n\nI f 9 i -1 s 26 # 9 t 5\nRA # 9 b 3 e 5\n\n' +
        'E # 10 t 6 m 2 ce 9 msg 4\n\nSE e 1 c 9 m "Out of luck"\n',
    );
    expect(summaryOf(log).notes.map(({ message }) => message)).toEqual([
      'The start of the log is missing: it begins at event #9.',
      'The run failed: Out of luck',
    ]);
    expect(eventDetails(new View(log), 10)).toMatchObject({ module: 'Net.a', message: { name: 'bits' } });
    expect(log.arrowsAt(1)).toMatchObject([{ duration: 2, delay: 1, arrivesWithFirstBit: 1 }]);
  });
});

test.each([
  ['a byte-order mark', Buffer.from(`\uFEFF${exchange}`)],
  ['CRLF', exchange.replaceAll('\n', '\r\n')],
  ['CR', exchange.replaceAll('\n', '\r')],
  ['UTF-16', Buffer.from(`\uFEFF${exchange.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(exchange, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(exchange, 'latin1')],
  ['no last newline', exchange.trimEnd()],
])('a log with %s reads as a clean one', async (_, content) => {
  const [clean, other] = [await openLog(exchange), await openLog(content)];
  expect([summaryOf(other), allRows(other)]).toEqual([summaryOf(clean), allRows(clean)]);
});

describe('damage', () => {
  test('is named by line, and costs only what it touches', async () => {
    const log = await openLog(
      'E # 4 t 1 m 2 ce 1 msg 1\nXY a 1\nXY a 2\nE # 5 t soon m 2\nBS id 9 n ghost\nE # 8 t 2 m 2\nE # 7 t 3 m 2\nE # 9 t 4',
    );
    expect(summaryOf(log)).toMatchObject({ events: 2, lastEvent: 8, sends: 0 });
    expect(summaryOf(log).notes).toEqual([
      { kind: 'start', message: 'The start of the log is missing: it begins at event #4.' },
      { kind: 'gaps', message: 'The log has 1 gap, with 3 events not recorded.' },
      { kind: 'entry', line: 2, message: 'The entry type "XY" is unknown. The same holds for 1 later line.' },
      { kind: 'entry', line: 4, message: 'This "E" entry lacks a field or has a faulty value.' },
      { kind: 'entry', line: 7, message: 'This event is out of order, and is left out.' },
      { kind: 'end', line: 8, message: 'The log stops in the middle of this line, which is left out.' },
    ]);
    expect(allRows(log).filter(({ kind }) => kind === 'unknown')[0].text).toBe('XY a 1');
  });

  test('a log cut anywhere keeps its whole events', async () => {
    await fc.assert(
      fc.asyncProperty(fc.nat(exchange.length), fc.nat(exchange.length), async (a, b) => {
        const piece = exchange.slice(Math.min(a, b), Math.max(a, b));
        const whole = piece.match(/(?<=^|\n)E # .*\n/g) ?? [];
        fc.pre(whole.length > 0);
        const log = await openLog(piece);
        expect(allRows(log).filter(({ kind }) => kind === 'event')).toHaveLength(whole.length);
      }),
      { numRuns: 40 },
    );
  });

  test('another kind of file, and an endless line, are refused', async () => {
    await expect(openLog('[General]\nnetwork = Net\n')).rejects.toThrow(':1:1: error: This file is not an event log.');
    await expect(openLog(`E # 1 t 0 m 1\n- ${'x'.repeat(17 << 20)}`)).rejects.toThrow(/:2:1: .* limit of 16 MiB/);
  });
});

test('a growing log is read as if it had been whole', async () => {
  const { text, events } = randomLog(5, 2500, { keptShare: 0.8 });
  const log = await openLog('');
  for (let at = 0; at < text.length; at += 9973) {
    appendFileSync(log.file.path, text.slice(at, at + 9973));
    expect(log.isReplaced()).toBe(false);
    await log.indexAll();
    log.arrowsFrom(0);
  }
  const whole = await openLog(text);
  expect(log.spans).toEqual(whole.spans);
  for (let index = 0; index < events.length; index += 7) expect(log.arrowsFrom(index)).toEqual(whole.arrowsFrom(index));
});

test('a kept index is resumed, and is rebuilt when the log or the index has changed', async () => {
  const { text, events } = randomLog(9, 45_000);
  const cut = text.length - 300_000;
  const path = fileWith(text.slice(0, cut));
  const index = `${path}.sqlite`;
  async function reopen() {
    const log = new EventLog(path, () => index);
    const known = log.count;
    await log.indexAll();
    const result = { known, events: log.count, causes: causesOf(log, 30_000).sort() };
    log.close();
    return result;
  }
  const first = await reopen();
  const causes = [...new Set(events[30_000].causes)].sort();
  appendFileSync(path, text.slice(cut));
  expect(await reopen()).toEqual({ known: first.events, events: 45_000, causes });

  const [holder, second] = [new EventLog(path, () => index), await reopen()];
  holder.close();
  expect([holder.count, second]).toEqual([45_000, { known: 0, events: 45_000, causes }]);

  utimesSync(path, 1, 1);
  expect((await reopen()).known).toBe(0);
  writeFileSync(index, 'not a database, but long enough to be taken for one');
  expect(await reopen()).toEqual({ known: 0, events: 45_000, causes });
  expect((await reopen()).known).toBe(45_000);
});

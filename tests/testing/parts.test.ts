import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src-kernel/lang/diagnostic.ts';
import { SourceFile } from '../../src-kernel/lang/source.ts';
import { Moments } from '../../src-main/results/samples/moments.ts';
import { fisherProbability, meansDiffer, variancesDiffer } from '../../src-main/testing/comparison.ts';
import { criteriaOf } from '../../src-main/testing/criteria.ts';
import { Table } from '../../src-main/testing/table.ts';
import { TestFile } from '../../src-main/testing/testFile.ts';
import { folderWith } from '../support/product.ts';

const parse = (text) => new TestFile(new SourceFile('my-case.test', text));

describe('a test file', () => {
  test('is entries with values and bodies, without comments', () => {
    const { entries } = parse('%# note\n%file: @TESTNAME@.txt \none\n%# gone\nis @TESTNAME@\n%exitcode: 1 2\n\n');
    expect(entries.map(({ name, value, body }) => [name, value, body])).toEqual([
      [
        'file',
        'my_case.txt',
        [
          { text: 'one', line: 3 },
          { text: 'is my_case', line: 5 },
        ],
      ],
      ['exitcode', '1 2', []],
    ]);
  });

  test.each([
    ['%contain: stdout\nx', '1:1: error: %contain is not an entry of a test. Did you mean "%contains"?'],
    ['hello\n%activity:', '1:1: error: A test begins with an entry'],
    ['%exitcode: 1\n2', '2:1: error: %exitcode takes no lines below it.'],
    ['%exitcode: one', '1:1: error: %exitcode takes one or more numbers.'],
    ['%activity:\n%activity:', '2:1: error: A test has at most one %activity.'],
    ['%activity:\n%module: A', '2:1: error: A test has either %activity or %module.'],
    ['%contains: stdout\n\n', '1:1: error: %contains needs the text to look for'],
    ['%file: a/../../b\nx', `1:1: error: "a/../../b" is outside the test's own folder.`],
    ['', '1:1: error: This test has no entries'],
    ['%contains-regex: stdout\n(', '1:1: error: This is not a regular expression that Simwright can use'],
    ['%subst: /a/b', '1:1: error: %subst takes /search/replacement/flags.'],
  ])('%j is refused', (text, message) => expect(() => criteriaOf(parse(text))).toThrow(message));

  test('of any text is read or refused', () => {
    const piece = fc.constantFrom(
      '%',
      '%#',
      '%file',
      '%subst',
      '%contains-regex',
      '%module',
      ':',
      ' ',
      '\n',
      '/',
      '\\',
      '[',
      '(',
      'a',
      '\u2028',
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 20 }), (pieces) => {
        try {
          criteriaOf(parse(pieces.join('')));
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      }),
      { seed: 15, numRuns: 3000 },
    );
  });
});

describe('criteria', () => {
  const failureOf = (text, stdout) => criteriaOf(parse(text))[0]({ stdout, stderr: '' }, '.');

  test.each([
    ['%contains: stdout\n\na  \nb\n\n', 'x\r\na \r\nb\r\n', true],
    ['%contains: stdout\na.b', 'axb', false],
    ['%contains: stderr\na', 'a', false],
    ['%not-contains: stdout\nb', 'abc', false],
    ['%not-contains-regex: stdout\n\\d', 'abc', true],
    ['%contains-regex: stdout\na.*c', 'a\nb\nc', true],
    ['%contains-regex: stdout\n(?i)\\AEND$', 'end\n', true],
    ['%contains-regex: stdout\nend$', 'end\nmore', false],
    ['%contains-regex: stdout\n\\Q1+1\\E=[[:digit:]$]', '1+1=2', true],
    ['%subst: /-?NAN/nan/i\n%contains: stdout\nnan nan', '-NaN NaN', true],
    ['%subst: |id=(\\d)/(\\d)|${2}0\\1|\n%contains: stdout\n201', 'id=1/2', true],
  ])('%j on %j', (text, stdout, passes) => expect(failureOf(text, stdout) === undefined).toBe(passes));

  test('a failure names the line that differs', () => {
    expect(failureOf('%contains: stdout\na\nb\nc', 'a\nb\nx\n').detail).toContain(
      'In place of its line 3 stands:\n  x',
    );
  });
});

describe('a table', () => {
  function stored(content) {
    const path = join(folderWith({ 't.csv': content }), 't.csv');
    return { path, rows: Table.read(path).rows };
  }
  const textsOf = ({ rows }) => rows.map(({ cells }) => cells.map(({ text }) => text));

  test.each([
    '# dir, args\n\n.,   -c A -r 0,  10s, 1234-abcd  # why, and when\n',
    'workingdir;args;simtimelimit;fingerprint\r\n;;;\r\n.;-c A -r 0;10s;1234-abcd',
    '.\t-c A -r 0\t10s\t1234-abcd\n',
    'Fingerprints\n\n., -c A -r 0, 10s, 1234-abcd\n',
    'Our runs, as of 2026-06-01;;;\nModel;Flags;Limit;Hash\n.;-c A -r 0;10s;1234-abcd\n',
    '\ufeff"# dir","args"\n".","-c A -r 0","10s","1234-abcd"\n',
  ])('reads %j', (text) => expect(textsOf(stored(text))).toEqual([['.', '-c A -r 0', '10s', '1234-abcd']]));

  test.each(['., , ,', 'mistyped/folder, , ,', 'mistyped, , 10s,', 'mistyped -c A 10s'])('%j is not a title', (row) =>
    expect(stored(`${row}\n., -c A\n`).rows).toHaveLength(2),
  );

  test('keeps commas and # that are part of an argument', () => {
    expect(textsOf(stored('., --a="1,2" --b=x#y, , \n'))).toEqual([['.', '--a="1,2" --b=x#y', '', '']]);
  });

  test.each([
    ['a,  -c A,  1s,  0000-0001   # old\n', 'a,  -c A,  1s,  1234-abcd   # old\n'],
    ['a, -c A, 1s,\n', 'a, -c A, 1s, 1234-abcd\n'],
    ['a, -c A, 1s # new', 'a, -c A, 1s, 1234-abcd # new'],
    ['a, -c A, 1s, # new', 'a, -c A, 1s, 1234-abcd # new'],
    ['a;-c A;;"1";PASS\r\n', 'a;-c A;;1234-abcd;PASS\r\n'],
  ])('changes only the fingerprint of %j', (before, after) => {
    const { path, rows } = stored(Buffer.from(`\ufeff${before}`, 'utf16le'));
    Table.setFingerprint(rows[0], '1234-abcd');
    expect(readFileSync(path, 'utf16le')).toBe(`\ufeff${after}`);
  });

  test('keeps what was edited during the run', () => {
    const { path, rows } = stored('a, -c A, 1s, 1\nb, -c B, 1s, 2\n');
    writeFileSync(path, '# new\nb, -c B, 1s, 2\na, -c A, 5s, 1\n');
    Table.setFingerprint(rows[1], '3');
    expect(() => Table.setFingerprint(rows[0], '4')).toThrow('This row changed during its run');
    expect(readFileSync(path, 'utf8')).toBe('# new\nb, -c B, 1s, 3\na, -c A, 5s, 1\n');
  });

  test('gives back the rows that were added', () => {
    const folder = folderWith();
    const cell = fc
      .string({ unit: fc.constantFrom('a', ',', ';', '"', "'", '#', ' ', '=', 'é') })
      .map((text) => text.trim());
    let count = 0;
    fc.assert(
      fc.property(
        fc.tuple(
          cell.map((text) => `x${text}`),
          cell,
          cell,
        ),
        (row) => {
          const path = join(folder, `${count++}.csv`);
          Table.addRows(path, [row]);
          expect(textsOf(Table.read(path))).toEqual([row]);
        },
      ),
      { seed: 15, numRuns: 200 },
    );
  });
});

describe('comparing samples', () => {
  // The 95% points of the F distribution, as statistical tables give them.
  test.each([
    [161.45, 1, 1],
    [18.513, 1, 2],
    [199.5, 2, 1],
    [19, 2, 2],
    [3.3258, 5, 10],
    [3.1789, 9, 9],
    [4.7351, 10, 5],
    [1.3917, 100, 100],
  ])('F = %d with %d and %d degrees', (ratio, m, n) => expect(fisherProbability(ratio, m, n)).toBeCloseTo(0.95, 4));

  test('means and variances differ just beyond their critical values', () => {
    const sample = (shift, scale = 1) => Moments.of([-2, -1, 0, 1, 2].map((value) => value * scale + shift));
    // The standard error of the difference is 1, with 8 degrees: t is 2.306. F with 4 and 4 degrees is 9.605.
    expect([2.3, 2.31].map((shift) => meansDiffer(sample(0), sample(shift), 0.95))).toEqual([false, true]);
    expect([3.09, 3.11, 1 / 3.11].map((scale) => variancesDiffer(sample(0), sample(0, scale), 0.95))).toEqual([
      false,
      true,
      true,
    ]);
    expect([1, 2].map((value) => meansDiffer(sample(1, 0), sample(value, 0), 0.95))).toEqual([false, true]);
  });
});

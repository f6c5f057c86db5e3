import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatNed } from '../../../src-kernel/lang/ned/format/format.ts';
import { parseNed } from '../../../src-kernel/lang/ned/parse.ts';
import { xmlToNed } from '../../../src-kernel/lang/ned/xml/fromXml.ts';
import { nedToXml } from '../../../src-kernel/lang/ned/xml/toXml.ts';
import { SourceFile } from '../../../src-kernel/lang/source.ts';
import { XmlDocuments } from '../../../src-kernel/network/xmlDocuments.ts';
import { folderWith, simwright } from '../../support/product.ts';
import { tokens, withoutSpans } from './everything.ts';

const source = (text) => new SourceFile('a.ned', text);
const format = (text) => formatNed(source(text));
const toXml = (text) => nedToXml(source(text), 'a.ned');
const fromXml = (text) => xmlToNed(new XmlDocuments().fromText(text));
const meaning = (text) => withoutSpans(parseNed(source(text)));
const comments = (text) => text.match(/\/\/ note \d+.*/g)?.map((line) => line.trim()) ?? [];

const gap = fc.constantFrom(' ', ' ', ' ', '\n', '\t ', '\n\n\n', ' // note # <"&{\n', '\n      // note #\n\n');
const scrambled = fc
  .array(gap, { minLength: tokens.length, maxLength: tokens.length })
  .map((gaps) => tokens.map((token, i) => gaps[i].replace('#', i) + token).join(''));

const tidy = `// About the file.

package lab;

// About Node.
simple Node extends Base like INode  // after the head
{
    parameters:
        @node();
        @statistic[wait](title="a b"; record=max,,"sum(x)");

        // About gap.
        volatile double gap @unit(s) = default(1s + 2ms*n);   // aligned
    gates:
        inout port[] @loose;
        // nothing more
} // the end

network Net
{
    submodules:
        node[2]: <default("Node")> like INode if on {
            gap = 1s;
        }
    connections allowunconnected:
        for i=0..1 {
            node[i].port$o++ --> { delay = 1s; } --> out[i];
        }
}
`;

describe('formatting', () => {
  test('keeps the meaning and every comment, and changes nothing the second time', () => {
    const property = fc.property(scrambled, (text) => {
      const once = format(text);
      expect(meaning(once)).toEqual(meaning(text));
      expect(comments(once)).toEqual(comments(text));
      expect(format(once)).toBe(once);
    });
    fc.assert(property, { numRuns: 60 });
  });

  test('lays out statements, and leaves a tidy file alone', () => {
    expect(format('simple A{int n=1;gates:input in [ 2];}network N{submodules:a :A{n=2*x;}}')).toBe(
      'simple A\n{\n    int n = 1;\n    gates:\n        input in[2];\n}\nnetwork N\n{\n    submodules:\n        a: A {\n            n = 2*x;\n        }\n}\n',
    );
    expect(format(tidy)).toBe(tidy);
    expect(format('')).toBe('');
    expect(format('  // only this')).toBe('// only this\n');
  });

  test('the command saves in the encoding of the file, and spares one that it cannot parse', () => {
    const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
    const cwd = folderWith({ 'a.ned': utf16('// Győr\r\nsimple A {}'), 'b.ned': 'simple  B {\nint ;}' });
    expect(simwright(['ned', 'format', '--check', 'a.ned'], { cwd }).stderr).toMatch(
      /^a\.ned:2:9: error: The file is not formatted/,
    );
    const { status, stderr } = simwright(['ned', 'format', '.'], { cwd });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^b\.ned:2:/)]);
    expect(readFileSync(join(cwd, 'a.ned'))).toEqual(utf16('// Győr\r\nsimple A\r\n{\r\n}'));
    expect(readFileSync(join(cwd, 'b.ned'), 'utf8')).toBe('simple  B {\nint ;}');
    expect(simwright(['ned', 'format', '--check', 'a.ned'], { cwd }).status).toBe(0);
  });
});

describe('the XML form', () => {
  test('gives back the meaning and every comment', () => {
    const withoutEmptyBraces = (text) =>
      JSON.stringify(meaning(text), (key, value) => (key === 'braces' ? undefined : value));
    const property = fc.property(scrambled, (text) => {
      const back = fromXml(toXml(text));
      expect(withoutEmptyBraces(back)).toBe(withoutEmptyBraces(text));
      expect(comments(back).sort()).toEqual(comments(text).sort());
    });
    fc.assert(property, { numRuns: 60 });
  });

  test('gives back a tidy file byte for byte, through the command', () => {
    const cwd = folderWith({ 'a.ned': tidy });
    simwright(['ned', 'xml', 'a.ned', '-o', 'a.xml'], { cwd });
    expect(readFileSync(join(cwd, 'a.xml'), 'utf8')).toContain(
      '<param type="double" is-volatile="true" name="gap" value="1s + 2ms*n" is-default="true">',
    );
    expect(simwright(['ned', 'xml', 'a.xml'], { cwd }).stdout).toBe(tidy);
  });

  test('reads expressions that are written as trees', () => {
    const sum =
      '<operator name="+"><ident module="a" name="n"><literal type="int" value="0"/></ident><function name="index"/></operator>';
    const value = `<expression target="value"><operator name="*">${sum}<literal type="double" value="2" unit="s"/></operator></expression>`;
    const xml = `<ned-file filename="a"><channel name="C"><parameters><param name="delay">${value}</param></parameters></channel></ned-file>`;
    expect(fromXml(xml)).toContain('delay = (a[0].n + index) * 2s;');
  });

  test('names the line of what it cannot convert', () => {
    const cwd = folderWith({ 'a.xml': '<ned-file filename="a">\n<simple-module/>\n</ned-file>' });
    expect(simwright(['ned', 'xml', 'a.xml'], { cwd }).stderr).toBe(
      'a.xml:2:1: error: <simple-module> needs the attribute name.\n',
    );
  });
});

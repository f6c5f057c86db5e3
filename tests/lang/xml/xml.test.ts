import * as library from '@rgrove/parse-xml';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SourceFile } from '../../../src-kernel/lang/source.ts';
import { MAX_XML_DEPTH, parseXml } from '../../../src-kernel/lang/xml/parse.ts';
import { selectElement } from '../../../src-kernel/lang/xml/path.ts';

const parse = (text) => parseXml(new SourceFile('a.xml', text), library);
const nested = (depth) => '<a>'.repeat(depth) + '</a>'.repeat(depth);

const site = parse(`<site id="site">
  <rack id="r0" row="1"><host id="h0" ip="10.0.0.0/8"/><host id="h1" role="db"/></rack>
  <rack id="r1" row="2"><Host id="h2" role="web">a<!-- b --><![CDATA[<c>]]>&amp;&#100;</Host></rack>
  <note id="n"/>
</site>`);
const ids = (elements) => elements.map((element) => element?.getAttribute('id'));

test('elements know their text, place and neighbours', () => {
  const [rack, host] = [site.getFirstChild(), site.getElementById('h2')];
  expect([host.getNodeValue(), host.getSourceLocation()]).toEqual(['a<c>&d', 'a.xml:3']);
  expect(ids(site.getElementsByTagName('host'))).toEqual(['h0', 'h1', 'h2']);
  expect(ids(site.getChildrenByTagName('rack'))).toEqual(['r0', 'r1']);
  expect(ids([rack.getNextSibling(), rack.getNextSiblingWithTag('note'), rack.getPreviousSibling()])).toEqual([
    'r1',
    'n',
    undefined,
  ]);
  expect(
    ids([site.getFirstChildWithAttribute('rack', 'row', '2'), rack.getFirstChildWithAttribute(undefined, 'role')]),
  ).toEqual(['r1', 'h1']);
  expect(
    ids([host.getElementByPath('../../note'), host.getElementByPath('/site/rack'), site.getElementByPath('.')]),
  ).toEqual(['n', 'r0', 'site']);
});

test('any text survives printing and parsing', () => {
  fc.assert(
    fc.property(fc.string(), (text) => {
      const escaped = [...text].map((character) => `&#${character.codePointAt(0)};`).join('');
      const again = parse(String(parse(`<a b="${escaped}">${escaped}</a>`)));
      expect([again.getAttribute('b'), again.getNodeValue()]).toEqual([text, text]);
    }),
  );
});

test('takes entities and default attributes from the document type', () => {
  const root = parse(`<!DOCTYPE a SYSTEM "absent.dtd" [
    <!-- <!ENTITY rate "wrong"> -->
    <!ENTITY unit 'Mbps'> <!ENTITY rate "10&unit; &amp; >">
    <!ATTLIST a mode (on | off) "on" id ID #IMPLIED top CDATA #FIXED '&unit;' z CDATA "1">
  ]><a z="&rate;"/>`);
  expect([...root.getAttributes()]).toEqual([
    ['mode', 'on'],
    ['top', 'Mbps'],
    ['z', '10Mbps & >'],
  ]);
});

describe('refuses', () => {
  const levels = Array.from({ length: 10 }, (_, i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`).join('');
  test.each([
    ['a wrong end tag', '<a>\n<b>\n</a>', /a\.xml:3:1: error: .*not well-formed/],
    ['an empty file', '', /a\.xml:1:1: error/],
    ['an unknown entity', '<a>&b;</a>', /&b;/],
    ['an external entity', '<!DOCTYPE a [<!ENTITY b SYSTEM "b.txt">]><a>&b;</a>', /never read/],
    ['a circular entity', '<!DOCTYPE a [<!ENTITY b "&b;">]><a>&b;</a>', /refers to itself/],
    ['an entity that explodes', `<!DOCTYPE a [<!ENTITY e0 "xx">${levels}]><a>&e10;</a>`, /past the limit/],
    ['deep nesting', nested(MAX_XML_DEPTH + 1), /nest at most/],
    ['extreme nesting', nested(200_000), /nest at most/],
  ])('%s', (_, text, cause) => expect(() => parse(text)).toThrow(cause));
});

describe('paths', () => {
  const select = (path, root = site) => selectElement(root, path, (name) => ({ ROLE: 'web' })[name], true);
  test.each([
    ['/site', 'site'],
    ['site/note', 'n'],
    ['./site/rack[1]/host', 'h2'],
    ['/*/*[2]', 'n'],
    ['//host[1]', 'h1'],
    ["//host[@ip='10.0.0.0/8']", 'h0'],
    ['//*[ @role = "web" ]/..', 'r1'],
    ['/site/rack/host[@role=$ROLE]', 'h2'],
    ['/site/note/', 'n'],
    ['rack', undefined],
    ['/site/..', undefined],
    ['/', undefined],
  ])('%s selects %s', (path, id) => expect(ids([select(path)])).toEqual([id]));

  test('faults are named', () => {
    expect(() => select('/site/rack[last()]')).toThrow('"[last()]"');
    expect(() => select('//host[@id=$NOPE]')).toThrow('$NOPE');
  });

  test('many descents do not multiply', () => {
    expect(select(`${'//*'.repeat(40)}/b`, parse(nested(MAX_XML_DEPTH)))).toBeUndefined();
  });
});

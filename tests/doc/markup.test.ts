import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SourceFile } from '../../src-kernel/lang/source.ts';
import { firstSentence, renderComment } from '../../src-main/doc/commentMarkup.ts';

const pages = { Queue: 'Queue.html', 'net.Queue': 'Queue.html', IP: 'IP.html' };

function rendered(text, style = 'automatic', unknown = []) {
  const source = new SourceFile('a.ned', text);
  const lines = [...text.matchAll(/^.*/gm)].map(({ 0: line, index }) => ({ text: line, source, from: index }));
  return renderComment(lines, {
    style,
    pageOf: (name) => (Object.hasOwn(pages, name) ? pages[name] : undefined),
    imageAt: (address) => address,
    unknownName: (name, { from }) => unknown.push([name, source.positionAt(from)]),
  });
}
const show = (...args) => rendered(...args).text.replace(/\n(?=<|$)/g, '');
const queue = '<a href="Queue.html">Queue</a>';

describe('links', () => {
  test.each([
    ['A Queue, two Queues.', `A ${queue}, two Queues.`],
    ['net.Queue', '<a href="Queue.html">net.Queue</a>'],
    ['Queue.capacity', `${queue}.capacity`],
    ['an \\IP address', 'an IP address'],
    ['\\\\Queue and \\\\t', `\\${queue} and \\t`],
    ['a \\ b \\1', 'a \\ b \\1'],
    ['~Queue', `~${queue}`],
    ['<nohtml>IP \\t <i></nohtml>', 'IP \\t &lt;i&gt;'],
    ['<a href="x.html">the Queue</a>', '<a href="x.html">the Queue</a>'],
  ])('automatic: %s', (text, html) => expect(show(text)).toBe(`<p>${html}</p>`));

  test.each([
    ['Queue and ~Queue.', `Queue and ${queue}.`],
    ['the ~~Queue() destructor', 'the ~Queue() destructor'],
    ['~5 ms, \\t', '~5 ms, \\t'],
    ['<nohtml>~Queue</nohtml>', '~Queue'],
    ['At https://example.org/~ann.', 'At <a href="https://example.org/~ann">https://example.org/~ann</a>.'],
  ])('with tildes: %s', (text, html) => expect(show(text, 'tilde')).toBe(`<p>${html}</p>`));

  test('a tilde before an unknown name is reported where it stands', () => {
    const unknown = [];
    expect(show('One.\nSee ~Stack.', 'tilde', unknown)).toBe('<p>One.\nSee Stack.</p>');
    expect(unknown).toEqual([['Stack', { line: 2, column: 5 }]]);
  });
});

describe('layout', () => {
  test.each([
    ['one\n\n\ntwo', '<p>one</p><p>two</p>'],
    ['Kinds:\n- a\n  more\n- b\nAfter', '<p>Kinds:</p><ul><li>a\n  more</li><li>b</li></ul><p>After</p>'],
    ['-# a\n\n-# b\n   - c', '<ol><li>a</li><li>b<ul><li>c</li></ul></li></ol>'],
    ['-1 means none', '<p>-1 means none</p>'],
    ['Text\n@see Queue', `<p>Text</p><p class="tag"><strong>See also:</strong> ${queue}</p>`],
    ['@warning Slow\nindeed', '<p class="tag alert"><strong>Warning:</strong> Slow\nindeed</p>'],
    ['<pre>\n<b>if</b> (a<b)\n\n  - x\n</pre>', '<pre tabindex="0"><b>if</b> (a&lt;b)\n\n  - x</pre>'],
    ['<table>\n\n<tr><td>1</td></tr>\n</table>', '<table><tr><td>1</td></tr></table>'],
    ['<what>bar</what> &amp; &', '<p>&lt;what&gt;bar&lt;/what&gt; &amp; &amp;</p>'],
    ['<B>open', '<p><b>open</b></p>'],
    ['', ''],
  ])('%j', (text, html) => expect(show(text)).toBe(html));

  test('a summary is the first sentence, without markup', () => {
    expect(firstSentence(rendered('Holds <b>jobs</b>, e.g. Packets. More.\n\nOther')).text).toBe(
      'Holds jobs, e.g. Packets.',
    );
  });
});

describe('only harmless HTML gets through', () => {
  test.each([
    ['<script>x()</script>', '<p>&lt;script&gt;x()&lt;/script&gt;</p>'],
    ['<a href="javascript:x()" onclick="x()">a</a>', '<p><a>a</a></p>'],
    ['<img src="a.png" onerror="x()">', '<p><img alt="" src="a.png" /></p>'],
    ['<span style="position:fixed" class="search">a</span>', '<p><span>a</span></p>'],
    ['<meta http-equiv="refresh" content="0;url=a.html">a', '<p>a</p>'],
    ['<form action="a.html">a</form>', '<form>a</form>'],
    ['</td></tr></table>a', '<p>a</p>'],
  ])('%s', (text, html) => expect(show(text)).toBe(html));

  test('whatever the pieces', () => {
    // prettier-ignore
    const piece = fc.constantFrom(
      '<', '>', '"', "'", '/', '=', ' ', '\n', '\n\n', '- ', '@see ', '&', '&#60;', '&lt;', 'a', 'img', 'svg', 'script', '<a href=',
      '<img src=', 'javascript:', ' onload=', '<nohtml>', '</nohtml>', '<pre>', '</pre>', '<!--', 'Queue', '~', '\\', 'http://x/',
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 25 }), (pieces) => {
        for (const [tag] of rendered(pieces.join('')).text.matchAll(/<[^>]*>?/g)) {
          expect(tag).toMatch(
            /^<\/?(p|a|img|pre|ul|li|strong)( (href|src|alt|class|tabindex)(="(?!javascript:)[^"<>]*")?)*( \/)?>$/,
          );
        }
      }),
      { seed: 14, numRuns: 2000 },
    );
  });
});

import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { generateDocs } from '../../src-main/doc/generate.ts';
import { folderWith, simwright } from '../support/product.ts';
import { project } from './project.ts';

function siteOf(files, root = folderWith(files), request = {}) {
  const output = join(root, 'site');
  const { diagnostics } = generateDocs({ root, targets: [root], output, title: 'T', ...request });
  const page = (name) => readFileSync(join(output, name), 'utf8');
  const section = (name, id) => new RegExp(`<h2 id="${id}">[^]*?</section>`).exec(page(name))?.[0] ?? '';
  const rows = (name, id) =>
    [...section(name, id).matchAll(/<tr[^>]*><td>([^]*?)<\/tr>/g)].map(([, row]) =>
      row.split('<td>').map((cell) =>
        cell
          .replace(/<[^>]*>/g, ' ')
          .replace(/\s+/g, ' ')
          .trim(),
      ),
    );
  const messages = diagnostics.map(({ place, message }) => `${place.line}: ${message}`);
  return { root, output, page, section, rows, messages };
}

describe('the page of a type', () => {
  test('has its comment, and tables of its members', () => {
    const { page, rows, messages } = siteOf(project);
    expect(messages).toEqual([]);
    expect(page('post.Counter.html')).toContain('It takes a <a href="post-Letter.html">Letter</a>.');
    expect(rows('post.Counter.html', 'parameters')).toEqual([
      ['serviceTime', 'volatile double (s)', 'exponential(2s)', 'How long a customer takes.'],
      ['capacity', 'int', '', 'room in the line'],
      ['sign', 'string', '&quot;&lt;b&gt;open&lt;/b&gt;&quot;', ''],
    ]);
    expect(rows('post.Counter.html', 'gates')).toEqual([['in', 'input', 'from the street']]);
    expect(rows('post.Counter.html', 'signals')).toEqual([['served', 'post::Letter']]);
    expect(rows('post.Counter.html', 'statistics')).toEqual([['served', 'count, vector', 'letters served']]);
    expect(rows('post.Express.html', 'parameters')[1]).toEqual([
      'capacity from Counter',
      'int',
      '3 fixed',
      'room in the line',
    ]);
    expect(page('post.Express.html')).not.toContain('Detached');
  });

  test('of a message has its fields, inherited ones too', () => {
    const { rows } = siteOf(project);
    expect(rows('post-Parcel.html', 'fields')).toEqual([
      ['weights[2]', 'double', '', ''],
      ['rate from Letter', 'int one of Rate', 'NORMAL', 'what was paid for'],
    ]);
    expect(rows('post-Rate.html', 'values')[1]).toEqual(['URGENT', '1', 'goes first']);
    expect(rows('post-Rate.html', 'usage')).toEqual([['Letter', 'What is sent.']]);
  });

  test('of a network has a picture with links, and the parameters that are left to set', () => {
    const { page, rows } = siteOf(project);
    const picture = /<svg class="network"[^]*?<\/figure>/.exec(page('post.Office.html'))[0];
    expect(picture.match(/(?<=<a href=")[^"]+/g)).toEqual([
      'post.Street.html',
      'post.Counter.html',
      'post.Express.html',
    ]);
    expect(picture.match(/class="link"/g)).toHaveLength(2);
    expect(picture).toContain('&lt;script&gt;');
    expect(rows('post.Office.html', 'submodule-parameters').map(([name]) => name)).toEqual([
      'slow.serviceTime',
      'slow.capacity',
      'fast.serviceTime',
      'fast.sign',
    ]);
  });

  test('shows inheritance and usage both ways', () => {
    const { section, rows } = siteOf(project);
    const boxes = (id) => section('post.Counter.html', id).match(/(?<=>)\w+(?=<\/text>)/g);
    expect(boxes('inheritance')).toEqual(['Counter', 'IDesk', 'Express']);
    expect(boxes('usage')).toEqual(['Office', 'Counter']);
    expect(rows('post.IDesk.html', 'inheritance').map(([name]) => name)).toEqual(['Counter', 'Express']);
  });
});

describe('the site', () => {
  test('has no broken link, and no private comment', () => {
    const { output, page } = siteOf(project);
    for (const name of readdirSync(output).filter((each) => /\.(html|js)$/.test(each))) {
      expect(page(name)).not.toContain('FIXME');
      for (const [, target, id] of page(name).matchAll(/(?:href|src)="(?!data:)([^"#]+)(?:#([^"]+))?"/g))
        expect(page(target)).toContain(id ? `id="${id}"` : '');
    }
  });

  test('has the title page, extra pages and included text', () => {
    const { page, output } = siteOf(project);
    expect(page('index.html')).toMatch(/<h1>Post office<\/h1>\s*Start at <a href="post.Office.html">/);
    expect(page('notes.html')).toMatch(/<h1>Sorting notes<\/h1>.*Parcels wait in a <a href="post.Counter.html">/);
    expect(page('neddoc-contents.js')).toContain('extra.html');
    expect(existsSync(join(output, 'extra.html'))).toBe(false);
  });

  test('is the same from UTF-16 with CRLF', () => {
    const awkward = Object.entries(project).map(([name, text]) => [
      name,
      Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
    ]);
    const [clean, other] = [siteOf(project), siteOf(Object.fromEntries(awkward))];
    for (const name of readdirSync(clean.output)) expect(other.page(name)).toBe(clean.page(name));
  });

  test('links every word that names a type, unless comments use tildes', () => {
    const files = { 'a.ned': '// Feeds a Sink.\nsimple Source {}\nsimple Sink {}\n' };
    expect(siteOf(files).page('Source.html')).toContain('a <a href="Sink.html">Sink</a>.');
    expect(siteOf(files, undefined, { links: 'tilde' }).page('Source.html')).toContain('Feeds a Sink.');
  });

  test('keeps apart names that differ only in case, or that it needs itself', () => {
    const { output } = siteOf({ 'a.ned': 'simple Tcp {}\nsimple TCP {}\nsimple Index {}\n' });
    expect(readdirSync(output)).toEqual(expect.arrayContaining(['Tcp.html', 'TCP-2.html', '_Index.html']));
  });

  test('copies the pictures of comments, and documents the standard library where it is used', () => {
    const text = 'import simwright.queueing.Sink;\n// <img src="plan.png">\nnetwork N { submodules: sink: Sink; }';
    const { page } = siteOf({ 'a.ned': text, 'plan.png': 'pixels' });
    expect(page(/<img [^>]*src="([^"]+)"/.exec(page('N.html'))[1])).toBe('pixels');
    expect(page('N.html')).toContain('href="simwright.queueing.Sink.html"');
  });

  test('takes nothing from outside the project, and writes nothing outside its folder', () => {
    const comment = ['@include ../secret.txt', '@include loop.txt', '@include gone.txt', '<img src="../secret.png">'];
    const outer = folderWith({
      'secret.txt': 'hidden',
      'secret.png': 'hidden',
      'p/loop.txt': '@include loop.txt',
      'p/a.ned': `// @page ../escape, A\n// @page index.html, B\n\n${comment.map((line) => `// ${line}\n`).join('')}simple A {}`,
    });
    const { messages, output, page } = siteOf({}, join(outer, 'p'));
    expect(messages).toEqual([
      expect.stringMatching(/^1: This page is left out. Give it a plain file name/),
      '2: This page is left out. Another page is named index.html.',
      expect.stringMatching(/^4: "..\/secret.txt" is not included.*outside/),
      '6: "gone.txt" is not included. This file does not exist.',
      '1: "loop.txt" is not included. It would include itself.',
    ]);
    for (const name of readdirSync(output)) expect(page(name)).not.toBe('hidden');
    expect(page('A.html')).not.toMatch(/>\s*hidden/);
  });

  test('survives types that extend or contain themselves', () => {
    const { rows } = siteOf({
      'a.ned': 'simple A extends B {}\nsimple B extends A {}\nmodule M { int n; submodules: a: M; b: M; }',
    });
    expect(rows('M.html', 'submodule-parameters')).toHaveLength(200);
  });

  test("replaces its own files, and leaves the user's alone", () => {
    const { root, output } = siteOf(project);
    writeFileSync(join(output, 'extra.html'), 'mine');
    rmSync(join(root, 'Letter.msg'));
    expect(siteOf({}, root).page('extra.html')).toBe('mine');
    expect(existsSync(join(output, 'post-Letter.html'))).toBe(false);
    expect(() => siteOf({ ...project, 'site/index.html': 'mine' })).toThrow(/index.html was not written by Simwright/);
  });
});

describe('simwright doc', () => {
  test('writes doc/neddoc, with links to Doxygen', () => {
    const tags =
      '<tagfile><compound kind="class">\n<name>Counter</name>\n<filename>classCounter.html</filename></compound></tagfile>';
    const cwd = folderWith({ ...project, 'tags.xml': tags });
    const { status, stdout, stderr } = simwright(['doc', '--doxygen', 'tags.xml=../doxy'], { cwd });
    expect([status, stderr, stdout]).toEqual([
      0,
      '',
      expect.stringMatching(/^Documented 8 types on \d+ pages: doc.neddoc.index.html/),
    ]);
    expect(readFileSync(join(cwd, 'doc/neddoc/post.Counter.html'), 'utf8')).toContain(
      'href="../doxy/classCounter.html"',
    );
  });

  test('fails on a syntax error, and on warnings only if strict', () => {
    const cwd = folderWith({ 'a.ned': '// ~A, ~Missing\nsimple A {}\n' });
    expect(simwright(['doc'], { cwd })).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^a.ned:1:8: warning: No documented type/),
    });
    expect(simwright(['doc', '--strict'], { cwd }).status).toBe(1);
    writeFileSync(join(cwd, 'b.ned'), 'simple B {\n');
    expect(simwright(['doc'], { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/b.ned:\d+:\d+: error/),
    });
    expect(simwright(['doc'], { cwd: folderWith() })).toMatchObject({
      status: 1,
      stderr: 'error: There are no NED or msg files to document.\n',
    });
  });
});

import { highlightTree, tagHighlighter, tags } from '@lezer/highlight';
import { highlighting as msgHighlighting } from '../../src-kernel/lang/msg/highlighting.ts';
import { parser as msgParser } from '../../src-kernel/lang/msg/msg.generated.ts';
import { MsgType } from '../../src-kernel/lang/msg/msgType.ts';
import type { Name } from '../../src-kernel/lang/ned/ast.ts';
import { highlighting as nedHighlighting } from '../../src-kernel/lang/ned/highlighting.ts';
import { parser as nedParser } from '../../src-kernel/lang/ned/ned.generated.ts';
import type { Span } from '../../src-kernel/lang/source.ts';
import { type AnyType, channelsOf, type DocFile } from './catalog.ts';
import { escapeHtml, Html, markup } from './html.ts';
import type { Site } from './site.ts';

const parsers = {
  ned: nedParser.configure({ props: [nedHighlighting] }),
  msg: msgParser.configure({ props: [msgHighlighting] }),
};

const highlighter = tagHighlighter([
  { tag: tags.keyword, class: 'k' },
  { tag: tags.typeName, class: 't' },
  { tag: [tags.function(tags.variableName), tags.constant(tags.variableName)], class: 'f' },
  { tag: tags.string, class: 's' },
  { tag: [tags.number, tags.bool], class: 'n' },
  { tag: tags.meta, class: 'm' },
  { tag: tags.comment, class: 'c' },
]);

/** The page that each mention of a type leads to, by its offset. */
function linksIn({ entries, ned }: DocFile, { catalog }: Site): Map<number, string> {
  const links = new Map<number, string>();
  const add = (names: readonly (Name | undefined)[], resolve: (name: string) => AnyType | string | undefined): void => {
    for (const name of names) {
      const page = name && catalog.entryOf(resolve(name.text))?.page;
      if (page) links.set(name.from, page);
    }
  };
  for (const { type, page } of entries) {
    links.set(type.decl.name.from, page);
    if (type instanceof MsgType) {
      add([type.decl.extends, ...type.fields.map((field) => field.type)], (name) => type.resolve(name));
      continue;
    }
    const parts = [...type.decl.submodules.map((submodule) => submodule.type), ...channelsOf(type)];
    add(
      parts.map(({ name }) => name),
      (name) => type.resolve(name),
    );
    add([...type.decl.extends, ...type.decl.like], (name) => type.resolveInHeader(name));
    if (type === entries[0].type)
      add(
        ned!.imports.map(({ name }) => name),
        (name) => type.types.get(name),
      );
  }
  return links;
}

/** A file's text with colours and links. Private comments are left out, but the other lines keep their numbers. */
export class SourceText {
  private readonly lines: readonly string[];

  constructor(
    private readonly file: DocFile,
    site: Site,
  ) {
    const { text } = file.source;
    const links = linksIn(file, site);
    let [printed, copied] = ['', 0];
    const paint = (from: number, to: number, classes: string): void => {
      const [piece, page] = [text.slice(from, to), links.get(from)];
      const [open, close] = page
        ? [`<a class="${classes}" href="${page}">`, '</a>']
        : [`<span class="${classes}">`, '</span>'];
      printed += escapeHtml(text.slice(copied, from));
      copied = to;
      if (classes === 'c' && piece.startsWith('//#')) return;
      printed += open + escapeHtml(piece).replaceAll('\n', `${close}\n${open}`) + close;
    };
    // Recovery from a syntax error has no bound on its time, so a damaged file stays plain.
    const isSound = (file.ned ?? file.msg!.file).diagnostics.length === 0;
    if (isSound) highlightTree(parsers[file.ned ? 'ned' : 'msg'].parse(text), highlighter, paint);
    this.lines = (printed + escapeHtml(text.slice(copied).replace(/\/\/#.*/g, ''))).trimEnd().split('\n');
  }

  whole(): Html {
    const lines = this.lines.map((line, index) => `<span class="row" id="L${index + 1}">${line}\n</span>`);
    return markup`<pre class="source numbered" tabindex="0">${new Html(lines.join(''))}</pre>`;
  }

  excerpt({ from, to }: Span): Html {
    const [first, last] = [from, to].map((offset) => this.file.source.positionAt(offset).line);
    return markup`<pre class="source" tabindex="0">${new Html(this.lines.slice(first - 1, last).join('\n'))}</pre>`;
  }
}

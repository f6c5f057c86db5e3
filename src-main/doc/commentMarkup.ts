// The markup of comments: paragraphs, lists, tags, links, and the HTML that chapter 14 of OMNeT++'s manual allows.
import sanitizeHtml from 'sanitize-html';
import type { Location } from '../../src-kernel/lang/source.ts';
import type { DocLine } from './comments.ts';
import { escapeHtml, Html } from './html.ts';

export type LinkStyle = 'automatic' | 'tilde';

export interface MarkupContext {
  readonly style: LinkStyle;
  /** The page of the type that a name means. */
  pageOf(name: string): string | undefined;
  /** The address in the site for the `src` of an image. */
  imageAt(address: string): string;
  unknownName(name: string, location: Location): void;
}

// prettier-ignore
const allowedTags = [
  'a', 'b', 'body', 'br', 'caption', 'center', 'code', 'dd', 'dfn', 'dl', 'dt', 'em', 'font', 'form', 'h1', 'h2', 'h3',
  'hr', 'i', 'img', 'input', 'kbd', 'li', 'meta', 'multicol', 'ol', 'p', 'pre', 'small', 'span', 'strong', 'sub', 'sup',
  'table', 'td', 'th', 'tr', 'tt', 'ul', 'var',
];

const cell = ['align', 'valign', 'colspan', 'rowspan', 'width'];
/** Nothing here can run a script, send a form, redirect the page or restyle what lies outside the comment. */
const sanitizing: sanitizeHtml.IOptions = {
  allowedTags: allowedTags.filter((tag) => tag !== 'body' && tag !== 'meta'),
  allowedAttributes: {
    a: ['href', 'name', 'target', 'title'],
    img: ['src', 'alt', 'title', 'width', 'height'],
    font: ['color', 'size', 'face'],
    input: [{ name: 'type', values: ['text', 'checkbox', 'radio', 'button'] }, 'value', 'checked', 'size'],
    ol: ['start', 'type'],
    p: ['align'],
    table: ['border', 'width'],
    td: cell,
    th: cell,
  },
  allowedClasses: { p: ['tag', 'alert'] },
  allowedSchemes: ['http', 'https', 'ftp', 'mailto'],
  allowProtocolRelative: false,
};

const tagTitles: Record<string, string> = {
  author: 'Author',
  authors: 'Authors',
  bug: 'Bug',
  date: 'Date',
  see: 'See also',
  since: 'Since',
  todo: 'To do',
  version: 'Version',
  warning: 'Warning',
};
const specialTag = new RegExp(`^\\s*@(${Object.keys(tagTitles).join('|')})\\b:?\\s*(.*)`);

const token = new RegExp(
  [
    String.raw`<nohtml>(?<verbatim>[^]*?)(?:</nohtml>|$)`,
    String.raw`<(?<slash>/?)(?<tag>${allowedTags.join('|')})(?:\s+[\w\-]+\s*=\s*(?:"[^"<]*"|'[^'<]*'|[^\s"'<>]+)|\s+(?:checked|nowrap|noshade|border)\b)*\s*/?>`,
    String.raw`(?<entity>&(?:[a-z]\w{1,30}|#\d{1,7}|#x[\da-f]{1,6});)`,
    String.raw`(?<address>\b(?:https?|ftp)://[^\s<>"]*[^\s<>".,;:)'\]])`,
    String.raw`(?<mark>~~?|\\\\?)?(?<![\p{L}\p{N}_])(?<word>[\p{L}_][\p{L}\p{N}_]*(?:(?:\.|::)[\p{L}_][\p{L}\p{N}_]*){0,30})`,
    String.raw`[<>&"\n]`,
  ].join('|'),
  'giu',
);

export function renderComment(lines: readonly DocLine[], context: MarkupContext): Html {
  const { text, hasTags } = renderInline(lines, context);
  const blocks = renderBlocks(text.split('\n'));
  const isOneParagraph = !hasTags && blocks.lastIndexOf('<p') === 0 && !/<[uo]l>/.test(blocks);
  if (isOneParagraph) return new Html(`${blocks.trimEnd()}</p>`);
  const img: sanitizeHtml.Transformer = (tagName, { src = '', alt = '', ...rest }) => ({
    tagName,
    attribs: { ...rest, alt, src: context.imageAt(src) },
  });
  const clean = blocks && sanitizeHtml(blocks, { ...sanitizing, transformTags: { img } });
  return new Html(clean.replace(/<p>\s*<\/p>/g, '').replaceAll('<pre>', '<pre tabindex="0">'));
}

/** The line ends that remain are those that may start a paragraph or an item. */
function renderInline(lines: readonly DocLine[], context: MarkupContext): { text: string; hasTags: boolean } {
  const depth = { a: 0, pre: 0 };
  let [hasTags, lineNumber, lineStart] = [false, 0, 0];
  const locationOf = (offset: number, length: number): Location => {
    while (offset > lineStart + lines[lineNumber].text.length) lineStart += lines[lineNumber++].text.length + 1;
    const from = lines[lineNumber].from + offset - lineStart;
    return { source: lines[lineNumber].source, from, to: from + length };
  };
  const link = (address: string, label: string): string =>
    depth.a > 0 ? label : `<a href="${escapeHtml(address)}">${label}</a>`;

  /** Of `Queue.capacity`, only the longest start that names a type is a link. */
  function linked(word: string): string | undefined {
    for (let name = word; ; name = name.replace(/(\.|::)[^.:]*$/, '')) {
      const page = context.pageOf(name);
      if (page) return link(page, name) + word.slice(name.length);
      if (!/[.:]/.test(name)) return undefined;
    }
  }

  function renderWord(mark: string, word: string, offset: number): string {
    if (context.style === 'automatic')
      return mark === '\\' ? word : mark.replace('\\\\', '\\') + (linked(word) ?? word);
    if (mark !== '~') return mark.replace('~~', '~') + word;
    const found = linked(word);
    if (!found) context.unknownName(word, locationOf(offset, word.length + 1));
    return found ?? word;
  }

  const whole = lines.map(({ text }) => text).join('\n');
  let [text, copied] = ['', 0];
  for (const { 0: found, index, groups } of whole.matchAll(token)) {
    const { verbatim, slash, tag, entity, address, mark = '', word } = groups!;
    text += whole.slice(copied, index);
    copied = index + found.length;
    if (word) text += renderWord(mark, word, index);
    else if (verbatim !== undefined) text += escapeHtml(verbatim).replaceAll('\n', '&#10;');
    else if (address) text += link(address, escapeHtml(address));
    else if (tag) {
      const name = tag.toLowerCase();
      if (name === 'a' || name === 'pre') depth[name] = Math.max(0, depth[name] + (slash ? -1 : 1));
      hasTags = true;
      text += found.replaceAll('\n', ' ');
    } else if (found !== '\n') text += entity ?? escapeHtml(found);
    // As in HTML, a line end right after <pre> does not count.
    else if (!/<pre>$/i.test(whole.slice(Math.max(0, index - 5), index))) text += depth.pre > 0 ? '&#10;' : '\n';
  }
  return { text: text + whole.slice(copied), hasTags };
}

/** Paragraphs and items are left open, for the sanitizer's parser to close. */
function renderBlocks(lines: readonly string[]): string {
  const lists: { indent: number; tag: string }[] = [];
  let [text, isAfterBlank, htmlDepth] = ['', true, 0];
  const closeListsWhile = (test: (list: (typeof lists)[number]) => boolean): void => {
    while (lists.length > 0 && test(lists.at(-1)!)) text += `</${lists.pop()!.tag}>`;
  };
  for (const line of lines) {
    const indent = line.search(/\S/);
    if (indent < 0) {
      isAfterBlank = true;
      continue;
    }
    const item = /^\s*-(?:(#)\s*|\s+)(.*)/.exec(line);
    const special = specialTag.exec(line);
    if (htmlDepth > 0) text += line;
    else if (item) {
      const tag = item[1] ? 'ol' : 'ul';
      closeListsWhile((list) => list.indent > indent || (list.indent === indent && list.tag !== tag));
      const goesOn = lists.at(-1)?.indent === indent;
      if (!goesOn) lists.push({ indent, tag });
      text += `${goesOn ? '</li>' : `<${tag}>`}<li>${item[2]}`;
    } else {
      const depthBefore = lists.length;
      closeListsWhile((list) => special !== null || list.indent >= indent);
      if (special) {
        const classes = special[1] === 'warning' || special[1] === 'bug' ? 'tag alert' : 'tag';
        text += `<p class="${classes}"><strong>${tagTitles[special[1]]}:</strong> ${special[2]}`;
      } else if (/^\s*(-{4,}|={4,})\s*$/.test(line)) text += '<hr>';
      else text += isAfterBlank || lists.length < depthBefore ? `<p>${line.trimStart()}` : line;
    }
    for (const [, slash] of line.matchAll(/<(\/?)(?:table|[uod]l)\b/gi))
      htmlDepth = Math.max(0, htmlDepth + (slash ? -1 : 1));
    text += '\n';
    isAfterBlank = false;
  }
  return text;
}

/** What a reader sees of rendered markup, on one line. It is still escaped. */
export function withoutTags({ text }: Html): Html {
  const spaced = text.replace(/<\/?(?:p|li|br|h\d|t[dh]|pre|center|d[dt])\b[^>]*>|&#10;/g, ' ').replace(/<[^>]*>/g, '');
  return new Html(spaced.replace(/\s+/g, ' ').trim());
}

const MAX_SUMMARY = 220;

export function firstSentence(rendered: Html): Html {
  const paragraph = /<p(?: align[^>]*)?>([^]*?)<\/p>/.exec(rendered.text)?.[1] ?? '';
  const { text } = withoutTags(new Html(paragraph));
  const sentence = /^.*?(?<!\b(?:e\.g|i\.e|etc|vs|al|[A-Z]))[.!?](?= [^a-z])/.exec(text.slice(0, 1000))?.[0] ?? text;
  return new Html(
    sentence.length > MAX_SUMMARY ? `${sentence.slice(0, MAX_SUMMARY).replace(/\s*\S*$/, '')}…` : sentence,
  );
}

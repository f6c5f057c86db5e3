import { Marked } from 'marked';

// The manual is built into the page, so the server gives out no file for it.
const texts = import.meta.glob<string>('../../docs/*.md', { query: '?raw', import: 'default', eager: true });
const firstPages = ['tutorial.md', 'samples.md', 'ide.md'];

export interface ManualPage {
  /** Its file's, by which other pages link to it. */
  readonly name: string;
  readonly title: string;
  readonly text: string;
}

const all = Object.entries(texts).map(([path, text]): ManualPage => {
  const name = path.slice(path.lastIndexOf('/') + 1);
  return { name, title: /^# (.*)/m.exec(text)?.[1].replaceAll('`', '') ?? name, text };
});

export const manualPages = [
  ...firstPages.flatMap((first) => all.filter(({ name }) => name === first)),
  ...all.filter(({ name }) => !firstPages.includes(name)).sort((a, b) => a.title.localeCompare(b.title, 'en')),
];

/** What follows the `#` in a link to a heading. */
export const anchorOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N}_ -]/gu, '')
    .replaceAll(' ', '-');

const markdown = new Marked({
  // A word in angle brackets is a placeholder, not a tag.
  tokenizer: { html: () => undefined, tag: () => undefined },
  renderer: {
    // Any other link would lead the window away from the IDE.
    link({ href, tokens }) {
      return /^([\w-]+\.md)?(#.*)?$/.test(href) ? false : this.parser.parseInline(tokens);
    },
  },
});

export const htmlOf = ({ text }: ManualPage): string => markdown.parse(text, { async: false });

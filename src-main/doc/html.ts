/** Text that is already markup. Anything else that enters a page is escaped. */
export class Html {
  constructor(readonly text: string) {}
}

export type Content = Html | string | number | false | undefined | readonly Content[];

const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (found) => entities[found]);
}

function print(content: Content): string {
  if (content instanceof Html) return content.text;
  if (typeof content === 'object') return content.map(print).join('');
  if (typeof content === 'number') return String(Math.round(content * 100) / 100);
  return content ? escapeHtml(content) : '';
}

export function markup(strings: TemplateStringsArray, ...values: Content[]): Html {
  return new Html(strings.reduce((text, next, index) => text + print(values[index - 1]) + next));
}

export function joined(items: readonly Content[], separator: Content = ', '): Content {
  return items.flatMap((item, index) => (index > 0 ? [separator, item] : [item]));
}

/** Attributes as the shared figures give them, where `style` is an object with camel-cased keys. */
export function attributes(values: object): Html {
  const given = (record: object): [string, string | number | object][] =>
    Object.entries(record).filter(([, value]) => value !== undefined);
  const css = (style: object): string =>
    given(style)
      .map(([name, value]) => `${name.replace(/[A-Z]/g, '-$&').toLowerCase()}:${value}`)
      .join(';');
  return markup`${given(values).map(([name, value]) => markup` ${name}="${typeof value === 'object' ? css(value) : value}"`)}`;
}

export function section(title: string, body: Content): Content {
  const isEmpty = print(body) === '';
  return (
    !isEmpty && markup`<section><h2 id="${title.toLowerCase().replaceAll(' ', '-')}">${title}</h2>\n${body}</section>\n`
  );
}

export interface Row {
  readonly id?: string;
  readonly cells: readonly Content[];
}

/** Columns that are empty in every row are left out. */
export function table(titles: readonly string[], rows: readonly Row[]): Content {
  if (rows.length === 0) return undefined;
  const printed = rows.map(({ cells }) => cells.map(print));
  const used = titles.flatMap((_, column) => (printed.some((cells) => cells[column]) ? [column] : []));
  const body = rows.map(
    ({ id }, row) =>
      markup`<tr${attributes({ id })}>${used.map((column) => markup`<td>${new Html(printed[row][column])}</td>`)}</tr>\n`,
  );
  const head = used.map((column) => markup`<th>${titles[column]}</th>`);
  return markup`<div class="sheet" tabindex="0"><table><thead><tr>${head}</tr></thead><tbody>\n${body}</tbody></table></div>`;
}

export const code = (text: string | undefined): Content => text && markup`<code>${text}</code>`;

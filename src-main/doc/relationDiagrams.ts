// Inheritance and usage diagrams. Both stack their boxes downwards, since type names are long and a page is narrow.
import { arrowheadOf, pathThrough } from '../contract/diagram/figures.ts';
import { grown, type Point, type Rect, union } from '../contract/diagram/geometry.ts';
import { type AnyType, basesOf, type Entry, interfacesOf, kindOfType, kinds, partsOf } from './catalog.ts';
import { attributes, type Content, type Html, markup } from './html.ts';
import type { Site } from './site.ts';

/** The tables below a diagram list them all. */
const MOST_BOXES = 10;
const [boxHeight, rowHeight, indent, columnGap] = [26, 36, 40, 64];

/** A number stands for that many further types. */
type Item = AnyType | number;

const labelOf = (item: Item): string => (typeof item === 'number' ? `${item} more` : item.name);
const widthOf = (item: Item): number => labelOf(item).length * 7.3 + 22;
const middleOf = ({ y }: Rect): number => y + boxHeight / 2;

function shortened(types: readonly AnyType[]): Item[] {
  return types.length > MOST_BOXES ? [...types.slice(0, MOST_BOXES - 1), types.length - MOST_BOXES + 1] : [...types];
}

class Drawing {
  private readonly rects: Rect[] = [];
  private readonly parts: Html[] = [];

  constructor(
    private readonly subject: AnyType,
    private readonly site: Site,
  ) {}

  box(item: Item, x: number, row: number, width = widthOf(item)): Rect {
    const rect = { x, y: row * rowHeight, width, height: boxHeight };
    const type = typeof item === 'number' ? undefined : item;
    const href = type === this.subject ? undefined : this.site.catalog.entryOf(type)?.page;
    const classes = type ? `${kindOfType(type)}${type === this.subject ? ' subject' : ''}` : 'more';
    const title = type && markup`<title>${kinds[kindOfType(type)][0]} ${type.qualifiedName}</title>`;
    this.rects.push(rect);
    this.parts.push(
      markup`<a${attributes({ href, class: classes })}>${title}<rect${attributes({ ...rect, rx: 6 })}/><text x="${x + width / 2}" y="${rect.y + 17}">${labelOf(item)}</text></a>\n`,
    );
    return rect;
  }

  arrow(points: readonly Point[], kind: 'extends' | 'like' | 'uses'): void {
    const head = arrowheadOf(points, kind === 'uses' ? 0 : 2).replace(/(\.\d)\d+/g, '$1');
    this.parts.push(markup`<g class="${kind}"><path class="line" d="${pathThrough(points)}"/><path d="${head}"/></g>`);
  }

  figure(label: string, caption: string): Content {
    if (this.rects.length < 2) return undefined;
    const { x, y, width, height } = grown(union(this.rects), 3);
    return markup`<figure tabindex="0"><svg class="relations" viewBox="${x} ${y} ${width} ${height}" width="${width}" height="${height}" aria-label="${label} of ${this.subject.name}">${this.parts}</svg><figcaption>${caption}</figcaption></figure>`;
  }
}

/** An indented tree from the first base type down. Interfaces and further bases stand to the right. */
export function inheritanceDiagram({ type, subtypes, implementers }: Entry, site: Site): Content {
  const chain = [type];
  for (let base; (base = basesOf(chain[0])[0]) && !chain.includes(base);) chain.unshift(base);
  const drawing = new Drawing(type, site);
  const hangBelow = (parent: Rect, child: Rect, kind: 'extends' | 'like'): void => {
    const [x, y] = [parent.x + (kind === 'like' ? 10 : 22), middleOf(child)];
    drawing.arrow(
      [
        { x: child.x, y },
        { x, y },
        { x, y: parent.y + boxHeight },
      ],
      kind,
    );
  };
  const sideColumn = Math.max(...chain.map((each, depth) => depth * indent + widthOf(each))) + columnGap;
  let row = 0;
  let parent: Rect | undefined;
  for (const [depth, member] of chain.entries()) {
    const rect = drawing.box(member, depth * indent, row);
    if (parent) hangBelow(parent, rect, 'extends');
    const otherBases = basesOf(member).slice(1);
    const beside = [...otherBases, ...interfacesOf(member)];
    for (const [index, other] of beside.entries()) {
      const points = elbow(rect, drawing.box(other, sideColumn, row + index), sideColumn - columnGap / 2);
      drawing.arrow(points, otherBases.includes(other) ? 'extends' : 'like');
    }
    row += Math.max(1, beside.length);
    parent = rect;
  }
  for (const [kind, children] of [
    ['extends', subtypes],
    ['like', implementers],
  ] as const) {
    for (const item of shortened(children.map((child) => child.type)))
      hangBelow(parent!, drawing.box(item, chain.length * indent, row++), kind);
  }
  const hasLike = implementers.length > 0 || chain.some((each) => interfacesOf(each).length > 0);
  return drawing.figure(
    'Inheritance diagram',
    `Arrows lead to base types${hasLike ? ', and dashed ones to interfaces' : ''}.`,
  );
}

function elbow(from: Rect, to: Rect, x: number): Point[] {
  const [start, end] = [middleOf(from), middleOf(to)];
  return [
    { x: from.x + from.width, y: start },
    { x, y: start },
    { x, y: end },
    { x: to.x, y: end },
  ];
}

/** Three columns: its users, the type, and what it uses. */
export function usageDiagram({ type, users }: Entry, site: Site): Content {
  const columns = [shortened(users.map((user) => user.type)), [type], shortened(partsOf(type))];
  const tallest = Math.max(...columns.map(({ length }) => length));
  const drawing = new Drawing(type, site);
  let x = 0;
  const [before, [own], after] = columns.map((items) => {
    const width = Math.max(0, ...items.map(widthOf));
    const rects = items.map((item, row) => drawing.box(item, x, row + (tallest - items.length) / 2, width));
    x += width + columnGap;
    return rects;
  });
  for (const rect of before) drawing.arrow(elbow(rect, own, own.x - columnGap / 2), 'uses');
  for (const rect of after) drawing.arrow(elbow(own, rect, rect.x - columnGap / 2), 'uses');
  return drawing.figure('Usage diagram', 'Arrows lead from a type to those that it holds.');
}

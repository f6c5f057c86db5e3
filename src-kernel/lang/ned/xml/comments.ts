import { type Comment, countLineEnds } from '../format/tokens.ts';
import type { Element } from './element.ts';

const WITH_BLOCK = /module|channel|connection-group/;

/** The statements and sections directly inside, through parts that have no span of their own. */
function statementsIn(element: Element): Element[] {
  return element.children.flatMap((child) => (child.span ? [child] : statementsIn(child)));
}

function addComment(element: Element, locid: string, text: string): void {
  const known = element.children.find(({ tag, attributes }) => tag === 'comment' && attributes.locid === locid);
  if (known) known.attributes.content += text;
  else element.children.unshift({ tag: 'comment', attributes: { locid, content: text }, children: [] });
}

function hasComment(element: Element, locid: string): boolean {
  return element.children.some(({ tag, attributes }) => tag === 'comment' && attributes.locid === locid);
}

/** A section ends with its last statement, which gets what comes after. */
function lastStatementOf(element: Element): Element {
  const last = /^(parameters|gates|types|submodules|connections)$/.test(element.tag) && statementsIn(element).at(-1);
  return last || element;
}

/**
 * Gives each comment to a statement: as its `banner` if it stands above, as `right` if it follows on the same line,
 * and as `trailing` if it follows a closing brace. `comments` are those within `element`, in order.
 */
export function attachComments(element: Element, comments: readonly Comment[], text: string): void {
  const statements = statementsIn(element);
  let at = 0;
  const takeUpTo = (end: number): Comment[] => {
    const from = at;
    while (at < comments.length && comments[at].from < end) at++;
    return comments.slice(from, at);
  };
  let previous: Element | undefined;
  for (const next of [...statements, undefined]) {
    const [owner, locid] = previous
      ? [previous, WITH_BLOCK.test(previous.tag) && hasBlock(previous, text) ? 'trailing' : 'right']
      : [element, 'right'];
    for (const comment of takeUpTo(next?.span!.from ?? Infinity)) {
      const lineEnds = comment.from === comment.gap.length ? 1 : countLineEnds(comment.gap);
      if (lineEnds > 0 && (next ?? (!previous && !element.span))) {
        addComment(next ?? element, 'banner', `${lineEnds > 1 ? '\n' : ''}${comment.text}\n`);
      } else {
        const isFirst = !hasComment(owner, locid);
        addComment(
          owner,
          locid,
          `${lineEnds === 0 ? comment.gap || ' ' : '\n'.repeat(Number(isFirst) + Number(lineEnds > 1))}${comment.text}\n`,
        );
      }
    }
    if (!next) break;
    if (/\n[ \t]*\n[ \t]*$/.test(text.slice(Math.max(0, next.span!.from - 200), next.span!.from)))
      addComment(next, 'banner', '\n');
    attachComments(next, takeUpTo(next.span!.to), text);
    previous = lastStatementOf(next);
  }
}

function hasBlock({ span }: Element, text: string): boolean {
  return /\}\s*;?$/.test(text.slice(Math.max(span!.from, span!.to - 20), span!.to));
}

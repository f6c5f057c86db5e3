import type { PartialParse, Tree } from '@lezer/common';
import type { LRParser } from '@lezer/lr';
import { type Diagnostic, errorAt } from '../diagnostic.ts';
import { overlongLine } from '../lineLimit.ts';
import type { SourceFile, Span } from '../source.ts';
import { parser } from './ned.generated.ts';
import { describeSyntaxErrors, nedWording, type SyntaxFault, type Wording } from './syntaxErrors.ts';

/** Levels of the syntax tree. Each bracket, block and operator of a chain such as `a + b + c` is one. */
const MAX_NESTING = 300;
/** Recovery is slow on text that is not NED at all, so it gives up after this many steps. */
const MAX_RECOVERY_STEPS = 1000;

/** A node of the Lezer tree in a form that is quick to take apart. Comments and errors are left out. */
export class Syntax implements Span {
  readonly children: Syntax[] = [];

  constructor(
    readonly name: string,
    readonly from: number,
    readonly to: number,
  ) {}

  child(name: string): Syntax | undefined {
    for (const child of this.children) if (child.name === name) return child;
    return undefined;
  }

  all(name: string): Syntax[] {
    return this.children.filter((child) => child.name === name);
  }
}

/** What the functions that build the AST share. */
export class Reading {
  readonly diagnostics: Diagnostic[] = [];

  constructor(readonly source: SourceFile) {}

  text({ from, to }: Span): string {
    return this.source.text.slice(from, to);
  }

  report({ from, to }: Span, message: string): void {
    this.diagnostics.push(errorAt({ source: this.source, from, to }, message));
  }
}

type TopRule = 'NedFile' | 'LoneExpression';

const strictParsers: Record<TopRule, LRParser> = {
  NedFile: parser.configure({ strict: true }),
  LoneExpression: parser.configure({ strict: true, top: 'LoneExpression' }),
};

/** Parses `span` of the source and reports its syntax errors. Past a limit, the root has no children. */
export function readSyntax(reading: Reading, top: TopRule, span: Span): Syntax {
  return readSyntaxWith(reading, strictParsers[top], nedWording(top === 'NedFile'), span);
}

/** The same for any grammar. */
export function readSyntaxWith(reading: Reading, strictParser: LRParser, wording: Wording, span: Span): Syntax {
  const text = reading.text(span);
  const top = strictParser.topNode.name;
  const root = new Syntax(top, span.from, span.to);
  const tooLong = overlongLine(reading.source, span);
  if (tooLong) {
    reading.diagnostics.push(tooLong);
    return root;
  }
  const tree = parseRecovering(strictParser, text);
  const faults: SyntaxFault[] = [];
  const path = [root];
  const cursor = tree.cursor();
  let previousEnd = 0;
  for (let more = cursor.firstChild(); more;) {
    const { type, from, to } = cursor;
    const node = new Syntax(type.name, span.from + from, span.from + to);
    if (path.length > MAX_NESTING) {
      reading.report({ from: node.from, to: node.from + 1 }, `This is nested more than ${MAX_NESTING} levels deep.`);
      return new Syntax(top, span.from, span.to);
    }
    // Where recovery gave up, the text only seems to end.
    const isAtCut = from >= tree.length && tree.length < text.length;
    if (type.isError && !isAtCut) faults.push({ at: from, previousEnd });
    if (!type.isError && !type.isSkipped) path[path.length - 1].children.push(node);
    if (!type.isError && cursor.firstChild()) {
      path.push(node);
      continue;
    }
    if (!type.isSkipped && to > from) previousEnd = to;
    while (more && !cursor.nextSibling()) {
      cursor.parent();
      more = path.pop() !== root;
    }
  }
  if (faults.length > 0) {
    for (const { from, to, message } of describeSyntaxErrors(strictParser, text, faults, wording))
      reading.report({ from: span.from + from, to: span.from + to }, message);
  }
  return root;
}

function parseRecovering(strictParser: LRParser, text: string): Tree {
  const attempt = strictParser.startParse(text);
  try {
    for (;;) {
      const tree = attempt.advance();
      if (tree) return tree;
    }
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return parseLeniently(strictParser, text);
  }
}

function parseLeniently(strictParser: LRParser, text: string): Tree {
  // Lezer tells of its recovery only by this field.
  const attempt: PartialParse & { recovering?: number } = strictParser.configure({ strict: false }).startParse(text);
  for (let steps = 0; ;) {
    const tree = attempt.advance();
    if (tree) return tree;
    if (attempt.recovering && ++steps === MAX_RECOVERY_STEPS) attempt.stopAt(attempt.parsedPos);
  }
}

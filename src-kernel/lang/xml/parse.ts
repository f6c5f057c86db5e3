import type * as Library from '@rgrove/parse-xml';
import { errorAt, InputError } from '../diagnostic.ts';
import type { SourceFile } from '../source.ts';
import { XmlElement } from './element.ts';

export const MAX_XML_DEPTH = 256;
/** All uses of entities in one document together may yield this many characters. */
const MAX_ENTITY_TEXT = 2 ** 22;
const MAX_ENTITY_DEPTH = 16;

/** The caller loads it, so that runs without XML do not pay for it. */
export type XmlLibrary = typeof Library;

const NO_ATTRIBUTES: ReadonlyMap<string, string> = new Map();

/** Returns the root element. Nothing outside the text is ever read. Throws `InputError`. */
export function parseXml(source: SourceFile, library: XmlLibrary): XmlElement {
  const refuse = (at: number, message: string): never => {
    throw new InputError(errorAt({ source, from: at, to: at }, message));
  };
  const tooDeep = `XML elements can nest at most ${MAX_XML_DEPTH} deep.`;
  const declarations = findDeclarations(source.text);
  const resolveUndefinedEntity = entityResolver(declarations, library, refuse);
  const defaults = new Map<string, Record<string, string>>();

  const convert = (node: Library.XmlElement, parent: XmlElement | undefined, depth: number): XmlElement => {
    if (depth > MAX_XML_DEPTH) refuse(node.start, tooDeep);
    const pairs = Object.entries({ ...defaults.get(node.name), ...node.attributes });
    pairs.sort(([a], [b]) => (a < b ? -1 : 1));
    const text = node.children.map((child) => (child instanceof library.XmlText ? child.text : '')).join('');
    const { line } = source.positionAt(node.start);
    const attributes = pairs.length > 0 ? new Map(pairs) : NO_ATTRIBUTES;
    const element = new XmlElement(node.name, attributes, text, source.path, line, parent);
    for (const child of node.children) if (child instanceof library.XmlElement) convert(child, element, depth + 1);
    return element;
  };

  try {
    const document = library.parseXml(source.text, { includeOffsets: true, resolveUndefinedEntity });
    for (const [, kind, tag, list] of declarations) {
      if (kind !== 'ATTLIST') continue;
      const { attributes } = library.parseXml(`<e ${defaultsIn(list)}/>`, { resolveUndefinedEntity }).root!;
      defaults.set(tag, { ...attributes, ...defaults.get(tag) });
    }
    return convert(document.root!, undefined, 1);
  } catch (error) {
    // The library descends by recursion, so extreme nesting ends as a stack overflow.
    if (error instanceof RangeError) refuse(0, tooDeep);
    if (!(error instanceof library.XmlError)) throw error;
    const place = { file: source.path, line: error.line, column: error.column };
    throw new InputError({ severity: 'error', message: `This is not well-formed XML: ${causeOf(error)}.`, place });
  }
}

function causeOf(error: Error): string {
  return error.message.replace(/ \(line \d+, column \d+\)[^]*$/, '');
}

/** Expands the entities that the document declares itself, as long as they stand for plain text. */
function entityResolver(
  declarations: readonly RegExpExecArray[],
  library: XmlLibrary,
  refuse: (at: number, message: string) => never,
): (reference: string) => string | undefined {
  // The first declaration of a name counts.
  const entities = new Map<string, RegExpExecArray>(
    declarations
      .filter((each) => each[1] === 'ENTITY')
      .map((each) => [`&${each[2]};`, each] as const)
      .reverse(),
  );
  const expansions = new Map<string, string>();
  let budget = MAX_ENTITY_TEXT;

  const resolve = (reference: string, depth: number): string | undefined => {
    const declaration = entities.get(reference);
    if (!declaration) return undefined;
    const fail = (fault: string): never => refuse(declaration.index, `The entity ${reference} ${fault}.`);
    if (!expansions.has(reference)) {
      const value =
        /^(["'])([^]*)\1$/.exec(declaration[3].trim())?.[2] ??
        fail('refers to another file, and such files are never read');
      if (value.includes('<')) fail('holds markup, but only plain text is supported');
      if (depth > MAX_ENTITY_DEPTH) fail(`refers to itself, or nests more than ${MAX_ENTITY_DEPTH} entities`);
      try {
        const options = { resolveUndefinedEntity: (inner: string) => resolve(inner, depth + 1) };
        expansions.set(reference, library.parseXml(`<e>${value}</e>`, options).root!.text);
      } catch (error) {
        if (!(error instanceof library.XmlError)) throw error;
        fail(`is malformed: ${causeOf(error)}`);
      }
    }
    const expansion = expansions.get(reference)!;
    budget -= expansion.length;
    if (budget < 0) fail(`takes the document past the limit of ${MAX_ENTITY_TEXT} characters from entities`);
    return expansion;
  };
  return (reference) => resolve(reference, 1);
}

/** The `ENTITY` and `ATTLIST` declarations before the root element, each as its kind, its name and the rest. */
function findDeclarations(text: string): RegExpExecArray[] {
  const declarations = [];
  const pattern = /<!--[^]*?(?:-->|$)|<!(ENTITY|ATTLIST)\s+(\S+)\s((?:[^"'>]+|"[^"]*"|'[^']*')*)|<[^!?]/g;
  for (const match of text.matchAll(pattern)) {
    if (!match[0].startsWith('<!')) break;
    if (match[1]) declarations.push(match);
  }
  return declarations;
}

/** The default values in an attribute list, written as the attributes of a start tag. */
function defaultsIn(list: string): string {
  const words = list.match(/"[^"]*"|'[^']*'|\([^()]*\)|[^\s"'()]+/g) ?? [];
  const fields = words.filter((word) => word !== '#FIXED' && word !== 'NOTATION');
  // What is left comes in threes: name, type and default.
  return fields
    .flatMap((field, i) => (i % 3 === 2 && /^["']/.test(field) ? `${fields[i - 2]}=${field}` : []))
    .join(' ');
}

import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { InputError } from '../lang/diagnostic.ts';
import { ExpressionError } from '../lang/expression/values.ts';
import { SourceFile } from '../lang/source.ts';
import type { XmlElement } from '../lang/xml/element.ts';
import { parseXml, type XmlLibrary } from '../lang/xml/parse.ts';
import { selectElement, XmlPathError } from '../lang/xml/path.ts';
import { readText } from '../project/readSource.ts';
import type { ModuleNode } from './moduleNode.ts';

/** Expressions are evaluated synchronously, so `import()` would not do. */
const loadLibrary = (): XmlLibrary => createRequire(import.meta.url)('@rgrove/parse-xml') as XmlLibrary;

/** The XML that one network has read. Each file or text is parsed once. */
export class XmlDocuments {
  private readonly byPath = new Map<string, XmlElement>();
  private readonly byText = new Map<string, XmlElement>();
  private readonly byName = new Map<string, XmlElement>();

  /** Absolute paths. */
  get files(): string[] {
    return [...this.byPath.keys()];
  }

  /** The root element. A relative name is tried in each folder in turn. */
  fromFile(name: string, folders: readonly string[]): XmlElement {
    return remember(this.byName, [name, ...folders].join('\0'), () => {
      const candidates = [...new Set(folders.map((folder) => resolve(folder, name)))];
      const path = candidates.find((candidate) => existsSync(candidate));
      if (path === undefined) throw new ExpressionError(`There is no XML file ${candidates.join(' or ')}.`);
      return remember(this.byPath, path, () => parseXml(new SourceFile(path, readXml(path)), loadLibrary()));
    });
  }

  fromText(text: string): XmlElement {
    try {
      return remember(this.byText, text, () => parseXml(new SourceFile('content', text), loadLibrary()));
    } catch (error) {
      // The text has no file of its own, so the fault is shown at the expression.
      throw error instanceof InputError ? new ExpressionError(error.diagnostics[0].message) : error;
    }
  }
}

function remember(known: Map<string, XmlElement>, key: string, load: () => XmlElement): XmlElement {
  if (!known.has(key)) known.set(key, load());
  return known.get(key)!;
}

/** Only a file that is not Unicode is asked for its encoding, since editors convert files and leave the label. */
function readXml(path: string): string {
  const { text, format } = readText(path);
  const label = /^<\?xml[^>]*\sencoding\s*=\s*["']([\w.-]+)["']/.exec(text)?.[1];
  if (format.encoding !== 'windows-1252' || label === undefined || /^utf/i.test(label)) return text;
  try {
    return new TextDecoder(label).decode(readFileSync(path));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const message = `The encoding "${label}" is not known. Save the file as UTF-8.`;
    throw new InputError({ severity: 'error', message, place: { file: path, line: 1, column: 1 } });
  }
}

/** What `path` selects in a document. `$MODULE_NAME` and its kin describe `module`. */
export function selectInDocument(root: XmlElement, path: string | undefined, module?: ModuleNode): XmlElement {
  if (path === undefined) return root;
  try {
    const found = selectElement(root, path, (name) => moduleVariable(name, module), true);
    if (found) return found;
  } catch (error) {
    throw error instanceof XmlPathError ? new ExpressionError(error.message) : error;
  }
  throw new ExpressionError(`The path "${path}" selects no element in <${root.getTagName()}>.`);
}

function moduleVariable(name: string, module: ModuleNode | undefined): string | undefined {
  const [, relation, fact] = /^(|PARENT|GRANDPARENT)MODULE_(FULLPATH|FULLNAME|NAME|INDEX|ID)$/.exec(name) ?? [];
  const subject = relation === '' ? module : relation === 'PARENT' ? module?.parent : module?.parent?.parent;
  if (!fact || !subject) return undefined;
  if (fact === 'FULLPATH') return subject.fullPath;
  return String({ FULLNAME: subject.fullName, NAME: subject.name, INDEX: subject.index, ID: subject.id }[fact]);
}

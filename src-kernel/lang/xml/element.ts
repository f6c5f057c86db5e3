import { selectElement, type PathVariables } from './path.ts';

const sameTag = (element: XmlElement, tagName: string): boolean =>
  element.getTagName().toLowerCase() === tagName.toLowerCase();

export const escapeMarkup = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('"', '&quot;');

/**
 * An element of an XML document. It is read-only, because all modules that name a file share its tree.
 * Tag names are compared without regard to case, as in OMNeT++.
 */
export class XmlElement {
  private readonly children: XmlElement[] = [];
  private readonly position: number;

  /** @internal */
  constructor(
    private readonly tagName: string,
    private readonly attributes: ReadonlyMap<string, string>,
    private readonly text: string,
    private readonly file: string,
    private readonly line: number,
    private readonly parent?: XmlElement,
  ) {
    this.position = parent ? parent.children.push(this) - 1 : 0;
  }

  getTagName(): string {
    return this.tagName;
  }

  /** `file:line` of the start tag. */
  getSourceLocation(): string {
    return `${this.file}:${this.line}`;
  }

  /** All the text directly inside this element, joined, with its white space. */
  getNodeValue(): string {
    return this.text;
  }

  getAttribute(name: string): string | undefined {
    return this.attributes.get(name);
  }

  hasAttributes(): boolean {
    return this.attributes.size > 0;
  }

  /** In the order of their names. */
  getAttributes(): ReadonlyMap<string, string> {
    return this.attributes;
  }

  /** Undefined for the root element. */
  getParentNode(): XmlElement | undefined {
    return this.parent;
  }

  hasChildren(): boolean {
    return this.children.length > 0;
  }

  getChildren(): readonly XmlElement[] {
    return this.children;
  }

  getFirstChild(): XmlElement | undefined {
    return this.children[0];
  }

  getLastChild(): XmlElement | undefined {
    return this.children.at(-1);
  }

  getNextSibling(): XmlElement | undefined {
    return this.parent?.children[this.position + 1];
  }

  getPreviousSibling(): XmlElement | undefined {
    return this.parent?.children[this.position - 1];
  }

  getFirstChildWithTag(tagName: string): XmlElement | undefined {
    return this.children.find((child) => sameTag(child, tagName));
  }

  getNextSiblingWithTag(tagName: string): XmlElement | undefined {
    let sibling = this.getNextSibling();
    while (sibling && !sameTag(sibling, tagName)) sibling = sibling.getNextSibling();
    return sibling;
  }

  getChildrenByTagName(tagName: string): XmlElement[] {
    return this.children.filter((child) => sameTag(child, tagName));
  }

  /** Among this element and all below it, in document order. */
  getElementsByTagName(tagName: string): XmlElement[] {
    return [...this.subtree()].filter((element) => sameTag(element, tagName));
  }

  /** Any tag will do if `tagName` is undefined, and any value if `value` is. */
  getFirstChildWithAttribute(tagName: string | undefined, name: string, value?: string): XmlElement | undefined {
    return this.children.find(
      (child) =>
        (tagName === undefined || sameTag(child, tagName)) &&
        (value === undefined ? child.attributes.has(name) : child.attributes.get(name) === value),
    );
  }

  /** The first with this `id` attribute, among this element and all below it. */
  getElementById(id: string): XmlElement | undefined {
    for (const element of this.subtree()) if (element.attributes.get('id') === id) return element;
    return undefined;
  }

  /** The first element that a path selects from here. `variables` gives the values of `$NAME` in it. */
  getElementByPath(path: string, variables?: PathVariables): XmlElement | undefined {
    return selectElement(this, path, variables, false);
  }

  /** The element as indented XML. */
  toString(): string {
    return this.print('');
  }

  private print(indent: string): string {
    const attributes = [...this.attributes].map(([name, value]) => ` ${name}="${escapeMarkup(value)}"`);
    const start = `${indent}<${this.tagName}${attributes.join('')}`;
    if (this.text === '' && !this.hasChildren()) return `${start}/>\n`;
    const children = this.children.map((child) => child.print(`${indent}  `)).join('');
    return `${start}>${escapeMarkup(this.text)}${children && `\n${children}${indent}`}</${this.tagName}>\n`;
  }

  private *subtree(): Generator<XmlElement> {
    const pending: XmlElement[] = [this];
    for (let element = pending.pop(); element; element = pending.pop()) {
      yield element;
      for (let i = element.children.length - 1; i >= 0; i--) pending.push(element.children[i]);
    }
  }
}

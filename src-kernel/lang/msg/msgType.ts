import { Properties } from '../ned/properties.ts';
import type { Location, Span } from '../source.ts';
import type { FieldDecl, MsgTypeDecl } from './ast.ts';
import type { MsgUnit } from './msgUnit.ts';

/** A class of OMNeT++'s own library, by its C++ name. */
export type KernelClass = string;

/** The most types that a lineage may hold. A longer one is cut short, and reported. */
export const MAX_LINEAGE = 100;

const DEFAULT_BASES = { message: 'cMessage', packet: 'cPacket', class: 'cObject', struct: undefined, enum: undefined };

/** One type that a file defines or announces. Faults in the text never throw here: `validateMsg` reports them. */
export class MsgType {
  readonly name: string;
  readonly qualifiedName: string;
  readonly properties: Properties;
  /** Those that it declares itself. */
  readonly fields: readonly FieldDecl[];
  private readonly fieldsByName: ReadonlyMap<string, FieldDecl>;
  private readonly known: { base?: [MsgType | KernelClass | undefined]; lineage?: MsgType[] } = {};

  constructor(
    readonly unit: MsgUnit,
    readonly decl: MsgTypeDecl,
  ) {
    const written = decl.name.text;
    const isAbsolute = decl.namespace === '' || (decl.braces ? written.startsWith('::') : written.includes('::'));
    this.name = simpleNameOf(written);
    this.qualifiedName = isAbsolute ? written.replace(/^::/, '') : `${decl.namespace}::${written}`;
    this.properties = Properties.none.mergedWith(decl.properties);
    this.fields = decl.fields.filter(({ type, name }) => type !== undefined && name.text !== '');
    this.fieldsByName = new Map(this.fields.map((field) => [field.name.text, field]));
  }

  get isDefinition(): boolean {
    return this.decl.braces !== undefined;
  }

  get isEnum(): boolean {
    return this.decl.keyword === 'enum';
  }

  get isStruct(): boolean {
    return this.decl.keyword === 'struct';
  }

  get isCustomized(): boolean {
    return this.properties.isOn('customize');
  }

  /** Whether the compiler writes its code, or that of its `_Base`. */
  get isGenerated(): boolean {
    return this.isDefinition && !this.properties.isOn('existingClass');
  }

  /** Where `span` lies in this type's file; by default, the type's name. */
  locate({ from, to }: Span = this.decl.name): Location {
    return { source: this.unit.file.source, from, to };
  }

  /** What `name` means in this type's definition. */
  resolve(name: string): MsgType | KernelClass | undefined {
    return this.unit.lookUp(name, this.decl.namespace)[0];
  }

  get base(): MsgType | KernelClass | undefined {
    const { extends: named, keyword } = this.decl;
    return (this.known.base ??= [named ? this.resolve(named.text) : DEFAULT_BASES[keyword]])[0];
  }

  /** The type itself, then all that it extends in .msg files. Finite even in a cycle. */
  get lineage(): readonly MsgType[] {
    if (this.known.lineage) return this.known.lineage;
    const lineage: MsgType[] = [this];
    for (let next = this.base; typeof next === 'object' && !lineage.includes(next); next = next.base)
      if (lineage.push(next) > MAX_LINEAGE) break;
    return (this.known.lineage = lineage);
  }

  /** The class of the library that it derives from, as far as the files tell. */
  get root(): KernelClass | undefined {
    const { base } = this.lineage.at(-1)!;
    return typeof base === 'string' ? base : undefined;
  }

  /** The nearest declaration, here or in a base type. */
  field(name: string): { decl: FieldDecl; owner: MsgType } | undefined {
    for (const owner of this.lineage) {
      const decl = owner.fieldsByName.get(name);
      if (decl) return { decl, owner };
    }
    return undefined;
  }
}

export function simpleNameOf(name: string): string {
  return name.slice(name.lastIndexOf(':') + 1);
}

import type { NameStatement } from '../ned/ast.ts';
import type { EnumMemberDecl, MsgFile } from './ast.ts';
import { type CppFacts, readCppBlocks } from './cppBlocks.ts';
import { kernelClassNamed } from './kernelClasses.ts';
import type { MsgProject } from './msgProject.ts';
import { type KernelClass, MsgType, simpleNameOf } from './msgType.ts';

export interface EnumMember {
  readonly decl: EnumMemberDecl;
  readonly owner: MsgType;
  readonly position: number;
}

/** One file, and the names that it sees. */
export class MsgUnit {
  readonly types: readonly MsgType[];
  readonly cpp: CppFacts;
  private readonly known: {
    dependencies?: MsgUnit[];
    visible?: MsgUnit[];
    types?: Map<string, MsgType[]>;
    members?: Map<string, EnumMember[]>;
  } = {};

  constructor(
    readonly project: MsgProject,
    readonly file: MsgFile,
  ) {
    this.types = file.types.filter(({ name }) => name.text !== '').map((decl) => new MsgType(this, decl));
    this.cpp = readCppBlocks(file);
  }

  get path(): string {
    return this.file.source.path;
  }

  imported({ name }: NameStatement): MsgUnit | undefined {
    return this.unitAt(`${name.text.replaceAll('.', '/')}.msg`);
  }

  /** This file, then all that it imports or includes, directly or not. */
  get visible(): readonly MsgUnit[] {
    if (this.known.visible) return this.known.visible;
    const units = new Set<MsgUnit>([this]);
    for (const unit of units) for (const other of unit.dependencies) units.add(other);
    return (this.known.visible = [...units]);
  }

  /** Whether it may see more than is known, because an import is missing or a file is damaged. */
  get hasBlindSpots(): boolean {
    return this.visible.some(
      (unit) => unit.file.diagnostics.length > 0 || unit.file.imports.some((statement) => !unit.imported(statement)),
    );
  }

  /**
   * What a type name may mean inside `namespace`; more than one result makes it ambiguous. The enclosing namespaces
   * come first, from the inside out. After them, a plain name may be of any namespace.
   */
  lookUp(name: string, namespace: string): (MsgType | KernelClass)[] {
    const candidates = this.typesByName.get(simpleNameOf(name)) ?? [];
    const steps = name.startsWith('::') || namespace === '' ? [] : namespace.split('::');
    let found: MsgType[] = [];
    for (let depth = steps.length; depth >= 0 && found.length === 0; depth--) {
      const wanted = [...steps.slice(0, depth), name.replace(/^::/, '')].join('::');
      found = candidates.filter(({ qualifiedName }) => qualifiedName === wanted);
    }
    if (found.length === 0 && !name.includes('::')) found = candidates;
    const kernelClass = kernelClassNamed(name);
    return kernelClass && !found.some((type) => type.isDefinition) ? [kernelClass] : found;
  }

  get visibleTypeNames(): string[] {
    return [...this.typesByName.keys()];
  }

  /** The enum member that `NAME`, `Enum::NAME` or `namespace::NAME` means. */
  enumMember(name: string, namespace: string): EnumMember | undefined {
    this.known.members ??= Map.groupBy(
      this.visible.flatMap(({ types }) =>
        types.flatMap((owner) => owner.decl.members.map((decl, position) => ({ decl, owner, position }))),
      ),
      ({ decl }) => decl.name.text,
    );
    const candidates = this.known.members.get(simpleNameOf(name)) ?? [];
    const scope = name.replace(/^::/, '').split('::').slice(0, -1).join('::');
    if (scope === '') return candidates.find(({ owner }) => owner.decl.namespace === namespace) ?? candidates[0];
    const isIn = (full: string): boolean => `::${full}`.endsWith(`::${scope}`);
    return candidates.find(({ owner }) => isIn(owner.qualifiedName) || isIn(owner.decl.namespace));
  }

  /** One type for each full name: its definition if one is in sight, or else its nearest announcement. */
  private get typesByName(): ReadonlyMap<string, MsgType[]> {
    if (this.known.types) return this.known.types;
    const byFullName = new Map<string, MsgType>();
    for (const type of this.visible.flatMap(({ types }) => types)) {
      const earlier = byFullName.get(type.qualifiedName);
      if (!earlier || (type.isDefinition && !earlier.isDefinition)) byFullName.set(type.qualifiedName, type);
    }
    return (this.known.types = Map.groupBy(byFullName.values(), ({ name }) => name));
  }

  /** OMNeT++ 4.x has no imports: a file includes the header generated from another, and announces its types. */
  private get dependencies(): readonly MsgUnit[] {
    if (this.known.dependencies) return this.known.dependencies;
    const named = [
      ...this.file.imports.map((statement) => this.imported(statement)),
      ...this.cpp.includes.map((path) => this.unitAt(path.replace(/(?:_m)?\.\w+$/, '.msg'))),
    ].filter((unit) => unit !== undefined);
    const defined = new Set(
      [this, ...named].flatMap(({ types }) => types.filter((type) => type.isDefinition).map(({ name }) => name)),
    );
    const namesakes = this.types.flatMap(({ name }) => (defined.has(name) ? [] : (this.unitAt(`${name}.msg`) ?? [])));
    return (this.known.dependencies = [...named, ...namesakes]);
  }

  private unitAt(relativePath: string): MsgUnit | undefined {
    const path = this.project.find(relativePath, this.path);
    return path === undefined ? undefined : this.project.unit(path);
  }
}

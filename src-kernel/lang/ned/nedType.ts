import type { Location, Span } from '../source.ts';
import type { GateDecl, GateDirection, NedFile, ParamDecl, ParamType, SubmoduleDecl, TypeDecl } from './ast.ts';
import type { NedTypes } from './nedTypes.ts';
import { Properties } from './properties.ts';

/** A `network` is a compound module whose `isNetwork` is true. */
export type TypeKind = 'simple' | 'compound' | 'channel' | 'moduleinterface' | 'channelinterface';

/** A piece of syntax and the type whose text holds it. Names in it are looked up from that type. */
export interface Written<Decl> {
  readonly decl: Decl;
  readonly owner: NedType;
}

/** A parameter as one type has it. `decl` and `owner` are its declaration. */
export interface NedParam extends Written<ParamDecl> {
  readonly name: string;
  /** Its place in the type's `params`, which is the same in every derived type. */
  readonly position: number;
  readonly type: ParamType;
  readonly isVolatile: boolean;
  readonly unit: string | undefined;
  /** What `@enum` allows a string to be. It binds only in OMNeT++ 6. */
  readonly choices: readonly string[] | undefined;
  readonly properties: Properties;
  /** Each mention that gives a value, the base type's first. */
  readonly assignments: readonly Written<ParamDecl>[];
}

/** A gate or gate vector as one type has it. `decl` and `owner` are its declaration. */
export interface NedGate extends Written<GateDecl> {
  readonly name: string;
  readonly direction: GateDirection;
  readonly isVector: boolean;
  readonly properties: Properties;
}

export interface NedSubmodule extends Written<SubmoduleDecl> {
  readonly name: string;
  /** The interface, for a submodule with `like`. Missing if the name does not resolve. */
  readonly type: NedType | undefined;
}

/** The most types that a lineage may hold. A longer one is cut short, and reported. */
export const MAX_LINEAGE = 100;

type Draft<T> = { -readonly [Key in keyof T]: T[Key] };

/**
 * One NED type with all that it inherits. Every part is worked out on first use and then kept.
 * Faults in the text never throw here: what cannot be resolved is left out, and `validateNed` reports it.
 */
export class NedType {
  readonly name: string;
  readonly qualifiedName: string;
  readonly kind: TypeKind;
  readonly innerTypes: readonly NedType[];
  private readonly known: {
    bases?: NedType[];
    lineage?: NedType[];
    interfaces?: Set<NedType>;
    properties?: Properties;
    paramsByName?: Map<string, NedParam>;
    params?: NedParam[];
    gatesByName?: Map<string, NedGate>;
    submodulesByName?: Map<string, NedSubmodule>;
  } = {};

  constructor(
    readonly types: NedTypes,
    readonly file: NedFile,
    readonly decl: TypeDecl,
    readonly enclosing: NedType | undefined,
  ) {
    const prefix = enclosing?.qualifiedName ?? this.packageName;
    this.name = decl.name.text;
    this.qualifiedName = prefix ? `${prefix}.${this.name}` : this.name;
    this.kind = decl.keyword === 'module' || decl.keyword === 'network' ? 'compound' : decl.keyword;
    this.innerTypes = decl.types.map((inner) => new NedType(types, file, inner, this));
  }

  get packageName(): string {
    return this.file.package?.name.text ?? '';
  }

  get isModule(): boolean {
    return this.kind === 'simple' || this.kind === 'compound';
  }

  get isInterface(): boolean {
    return this.kind === 'moduleinterface' || this.kind === 'channelinterface';
  }

  /** Not inherited. */
  get isNetwork(): boolean {
    return this.decl.keyword === 'network' || this.ownProperties.isOn('isNetwork');
  }

  /** Where `span` lies in this type's file; by default, the type's name. */
  locate({ from, to }: Span = this.decl.name): Location {
    return { source: this.file.source, from, to };
  }

  /** The type that `name` means inside this type's body. */
  resolve(name: string): NedType | undefined {
    return this.types.resolve(name, this.file, this);
  }

  /** The type that `name` means after this type's `extends` or `like`. */
  resolveInHeader(name: string): NedType | undefined {
    return this.types.resolve(name, this.file, this.enclosing);
  }

  /** What it extends directly: at most one type, unless it is an interface. */
  get bases(): readonly NedType[] {
    return (this.known.bases ??= this.decl.extends
      .map((name) => this.resolveInHeader(name.text))
      .filter((base): base is NedType => base !== undefined && this.baseKinds.includes(base.kind)));
  }

  /** What it may extend. OMNeT++ 6 lets a compound module add submodules to a simple one. */
  get baseKinds(): readonly TypeKind[] {
    return this.kind === 'compound' && this.types.dialect === 6 ? ['compound', 'simple'] : [this.kind];
  }

  /** All that it extends, each after its own bases, and last the type itself. Finite even in a cycle. */
  get lineage(): readonly NedType[] {
    if (this.known.lineage) return this.known.lineage;
    const lineage: NedType[] = [];
    const seen = new Set<NedType>([this]);
    const path: NedType[] = [this];
    while (path.length > 0) {
      const next = seen.size > MAX_LINEAGE ? undefined : path[path.length - 1].bases.find((base) => !seen.has(base));
      if (next) seen.add(next);
      if (next) path.push(next);
      else lineage.push(path.pop()!);
    }
    return (this.known.lineage = lineage);
  }

  get extendsItself(): boolean {
    return this.lineage.some((type) => type.bases.includes(this));
  }

  /** Every interface that it is `like`, through its bases and theirs too. */
  get interfaces(): ReadonlySet<NedType> {
    return (this.known.interfaces ??= new Set(
      this.lineage
        .flatMap((type) => type.decl.like.map((name) => type.resolveInHeader(name.text)))
        .flatMap((found) => (found?.isInterface ? found.lineage : [])),
    ));
  }

  get properties(): Properties {
    return (this.known.properties ??= Properties.none.mergedWith(this.lineage.flatMap((type) => type.decl.properties)));
  }

  private get ownProperties(): Properties {
    return Properties.none.mergedWith(this.decl.properties);
  }

  /**
   * The class that gives the behaviour, without a namespace: the nearest `@class`, or else the name of the first type
   * in the lineage. A compound module without `@class` has none.
   */
  get className(): string | undefined {
    const named = this.properties.get('class')?.value();
    if (named) return named.slice(named.lastIndexOf(':') + 1);
    const [first] = this.lineage;
    return first.kind === 'simple' || first.kind === 'channel' ? first.name : undefined;
  }

  /** `className` in its C++ namespace, as result files and event logs give it. */
  get qualifiedClassName(): string | undefined {
    const namer = this.lineage.findLast((type) => type.ownProperties.get('class')?.value()) ?? this.lineage[0];
    const name = namer.ownProperties.get('class')?.value() || this.className;
    if (name === undefined || name.startsWith('::')) return name?.slice(2);
    const namespace = this.types.packageProperty(namer.file, 'namespace')?.value();
    return namespace ? `${namespace}::${name}` : name;
  }

  get allowsUnconnected(): boolean {
    return this.lineage.some((type) => type.decl.allowsUnconnected);
  }

  /** In the order of declaration, the base type's first. So are `gates` and `submodules`. */
  get params(): readonly NedParam[] {
    return (this.known.params ??= [...this.paramsByName.values()]);
  }

  param(name: string): NedParam | undefined {
    return this.paramsByName.get(name);
  }

  get gates(): readonly NedGate[] {
    return [...this.gatesByName.values()];
  }

  gate(name: string): NedGate | undefined {
    return this.gatesByName.get(name);
  }

  get submodules(): readonly NedSubmodule[] {
    return [...this.submodulesByName.values()];
  }

  submodule(name: string): NedSubmodule | undefined {
    return this.submodulesByName.get(name);
  }

  private get paramsByName(): ReadonlyMap<string, NedParam> {
    return (this.known.paramsByName ??= collectParams(this.lineage));
  }

  private get gatesByName(): ReadonlyMap<string, NedGate> {
    return (this.known.gatesByName ??= collectGates(this.lineage));
  }

  private get submodulesByName(): ReadonlyMap<string, NedSubmodule> {
    return (this.known.submodulesByName ??= collectSubmodules(this.lineage));
  }
}

function collectParams(lineage: readonly NedType[]): Map<string, NedParam> {
  const params = new Map<string, Draft<NedParam>>();
  for (const owner of lineage) {
    for (const decl of owner.decl.params) {
      const name = decl.name.text;
      if (decl.type && !params.has(name)) {
        const { type, isVolatile } = decl;
        const blank = { unit: undefined, choices: undefined, properties: Properties.none, assignments: [] };
        params.set(name, { decl, owner, name, position: params.size, type, isVolatile, ...blank });
      }
      const param = params.get(name);
      if (!param) continue;
      param.properties = param.properties.mergedWith(decl.properties);
      param.unit = param.properties.get('unit')?.value() || undefined;
      const listed = param.type === 'string' && owner.types.dialect === 6 && param.properties.get('enum')?.values();
      param.choices = listed && listed.length > 0 ? listed : undefined;
      if (decl.value) param.assignments = [...param.assignments, { decl, owner }];
    }
  }
  return params;
}

function collectGates(lineage: readonly NedType[]): Map<string, NedGate> {
  const gates = new Map<string, Draft<NedGate>>();
  for (const owner of lineage) {
    for (const decl of owner.decl.gates) {
      const { direction, isVector } = decl;
      const name = decl.name.text;
      if (direction && !gates.has(name))
        gates.set(name, { decl, owner, name, direction, isVector, properties: Properties.none });
      const gate = gates.get(name);
      if (gate) gate.properties = gate.properties.mergedWith(decl.properties);
    }
  }
  return gates;
}

function collectSubmodules(lineage: readonly NedType[]): Map<string, NedSubmodule> {
  const submodules = new Map<string, NedSubmodule>();
  for (const owner of lineage) {
    for (const decl of owner.decl.submodules) {
      const name = decl.name.text;
      if (!submodules.has(name)) submodules.set(name, { decl, owner, name, type: owner.resolve(decl.type.name.text) });
    }
  }
  return submodules;
}

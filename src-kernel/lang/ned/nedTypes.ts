import type { Dialect } from '../dialect.ts';
import { compilePattern } from '../pattern/pattern.ts';
import type { NedFile } from './ast.ts';
import { builtInFile } from './builtIn.ts';
import { NedType } from './nedType.ts';
import { Properties, type Property } from './properties.ts';

/** A parsed file and its place on the NED path. */
export interface NedUnit {
  readonly file: NedFile;
  /** The package that its folder stands for. Missing for a file that is not on the NED path. */
  readonly expectedPackage?: string;
}

/**
 * All the types of a project, with the built-in `ned` package. Immutable: after an edit, make a new one with `withFile`.
 * That is cheap, since it only indexes names, and each type is resolved when it is first asked about.
 */
export class NedTypes {
  /** Inner types included, in the order of the files. Of two with one name, lookups find the first. */
  readonly all: readonly NedType[];
  private readonly byQualifiedName = new Map<string, NedType>();
  private readonly bySimpleName = new Map<string, NedType[]>();
  private readonly byPath = new Map<string, { unit: NedUnit; types: NedType[] }>();
  private readonly packageFiles = new Map<string, NedFile>();

  constructor(
    readonly units: readonly NedUnit[],
    readonly dialect: Dialect,
  ) {
    const all: NedType[] = [];
    const add = (type: NedType): void => {
      all.push(type);
      if (!this.byQualifiedName.has(type.qualifiedName)) {
        this.byQualifiedName.set(type.qualifiedName, type);
        const namesakes = this.bySimpleName.get(type.name);
        if (namesakes) namesakes.push(type);
        else this.bySimpleName.set(type.name, [type]);
      }
      type.innerTypes.forEach(add);
    };
    for (const unit of [{ file: builtInFile() }, ...units]) {
      const { file } = unit;
      const types = file.types.map((decl) => new NedType(this, file, decl, undefined));
      types.forEach(add);
      this.byPath.set(file.source.path, { unit, types });
      const packageName = file.package?.name.text ?? '';
      if (/(^|[\\/])package\.ned$/.test(file.source.path) && !this.packageFiles.has(packageName))
        this.packageFiles.set(packageName, file);
    }
    this.all = all;
  }

  /** The same types with one file replaced, or added if its path is new. */
  withFile(file: NedFile, expectedPackage = this.unit(file.source.path)?.expectedPackage): NedTypes {
    const [old, unit] = [this.unit(file.source.path), { file, expectedPackage }];
    const units = old ? this.units.map((other) => (other === old ? unit : other)) : [...this.units, unit];
    return new NedTypes(units, this.dialect);
  }

  unit(path: string): NedUnit | undefined {
    return this.byPath.get(path)?.unit;
  }

  /** The top-level types of one file. */
  typesIn(path: string): readonly NedType[] {
    return this.byPath.get(path)?.types ?? [];
  }

  get(qualifiedName: string): NedType | undefined {
    return this.byQualifiedName.get(qualifiedName);
  }

  /** The types with that simple name, in any package. */
  named(simpleName: string): readonly NedType[] {
    return this.bySimpleName.get(simpleName) ?? [];
  }

  /**
   * The type that `name` means in `file`, inside the body of `within` if given. A simple name is tried as an inner
   * type, an exact import, a type of the same package, and last a wildcard import.
   */
  resolve(name: string, file: NedFile, within?: NedType): NedType | undefined {
    if (name.includes('.')) return this.get(name);
    const namesakes = this.named(name);
    const outer = within?.enclosing ?? within;
    const inner = outer && namesakes.find((type) => type.enclosing === outer);
    if (inner) return inner;
    const imports = file.imports.map((statement) => statement.name.text);
    for (const imported of imports) {
      const exact = namesakes.find((type) => type.qualifiedName === imported);
      if (exact) return exact;
    }
    const neighbour = this.get(file.package ? `${file.package.name.text}.${name}` : name);
    if (neighbour) return neighbour;
    for (const imported of imports) {
      const pattern = imported.includes('*') ? compilePattern(imported) : undefined;
      const match = pattern && namesakes.find((type) => pattern.matches(type.qualifiedName));
      if (match) return match;
    }
    return undefined;
  }

  /** The types that a `like` choice can mean, which imports play no part in. More than one is an ambiguity. */
  implementers(name: string, wanted: NedType): NedType[] {
    const exact = this.get(name);
    if (exact?.interfaces.has(wanted)) return [exact];
    return this.named(name).filter((type) => type.interfaces.has(wanted));
  }

  /** Those that were found on the NED path or in the library. */
  get loadedFiles(): NedFile[] {
    return this.units.flatMap(({ file, expectedPackage }) => (expectedPackage === undefined ? [] : file));
  }

  /** A file-level property such as `@namespace`: the file's own, or that of the nearest `package.ned` above it. */
  packageProperty(file: NedFile, name: string): Property | undefined {
    const find = (holder?: NedFile): Property | undefined =>
      Properties.none.mergedWith(holder?.properties ?? []).get(name);
    const steps = file.package?.name.text.split('.') ?? [];
    let found = find(file);
    for (let depth = steps.length; !found && depth >= 0; depth--)
      found = find(this.packageFiles.get(steps.slice(0, depth).join('.')));
    return found;
  }
}

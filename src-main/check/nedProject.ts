import type { Diagnostic } from '../../src-kernel/lang/diagnostic.ts';
import type { Dialect } from '../../src-kernel/lang/dialect.ts';
import { builtInFunctions } from '../../src-kernel/lang/expression/catalogue.ts';
import type { NedFile } from '../../src-kernel/lang/ned/ast.ts';
import type { NedType } from '../../src-kernel/lang/ned/nedType.ts';
import type { NedTypes } from '../../src-kernel/lang/ned/nedTypes.ts';
import { validateNed } from '../../src-kernel/lang/ned/validate.ts';
import { requireLoadable } from '../../src-kernel/project/loadModel.ts';
import type { LoadedNed } from '../../src-kernel/project/loadNed.ts';
import type { CodeHints } from './codeHints.ts';
import { Findings } from './findings.ts';
import { Reach } from './reach.ts';

interface Derived {
  faults?: Diagnostic[];
  everything?: Reach;
  unplaced?: Reach;
}

/** Outlives a check, since editing an ini file leaves the NED files as they were. */
const derived = new WeakMap<LoadedNed, Derived>();

/** One NED path during one check. Each part is worked out when it is first needed. */
export class NedProject {
  private loaded: LoadedNed | undefined;

  constructor(
    readonly folders: readonly string[],
    private readonly load: () => LoadedNed,
    private readonly scanCode: () => CodeHints,
  ) {}

  get ned(): LoadedNed {
    return (this.loaded ??= this.load());
  }

  private get known(): Derived {
    if (!derived.has(this.ned)) derived.set(this.ned, {});
    return derived.get(this.ned)!;
  }

  get types(): NedTypes {
    return this.ned.types;
  }

  /** The faults that stop every run, whichever network it builds. */
  get loadingFaults(): readonly Diagnostic[] {
    if (!this.known.faults) {
      const findings = new Findings();
      findings.attempt(() => requireLoadable(this.ned));
      this.known.faults = findings.sorted();
    }
    return this.known.faults;
  }

  get code(): CodeHints {
    return this.scanCode();
  }

  get everything(): Reach {
    return (this.known.everything ??= new Reach(this.types.all));
  }

  /** What code may create during a run: the types that it names, and those that NED has no other use for. */
  get creatable(): Reach {
    if (this.known.unplaced) return this.known.unplaced;
    const { all } = this.types;
    const placed = new Set(
      all.flatMap((type) => [...type.bases, ...type.submodules.map((submodule) => submodule.type)]),
    );
    const candidates = all.filter((type) => (type.isModule || type.kind === 'channel') && !type.isNetwork);
    const unplaced = candidates.filter(
      (type) => this.codeMentions(type.name) || (type.isModule && !placed.has(type) && type.interfaces.size === 0),
    );
    return (this.known.unplaced = new Reach(unplaced));
  }

  /** Such a module may read type names from a file, so it could create anything. */
  createsModules({ className }: NedType): boolean {
    return className !== undefined && this.code.creators.has(className);
  }

  codeMentions(word: string): boolean {
    return this.code.mentions(word) || this.code.mentions(word.replace(/\d+/g, '%'));
  }

  /** The types with that very file among them, even if it is not on the NED path. */
  typesWith(file: NedFile): NedTypes {
    return this.types.unit(file.source.path)?.file === file ? this.types : this.types.withFile(file);
  }

  validate(file: NedFile): Diagnostic[] {
    return validateNed(this.typesWith(file), file).filter(
      ({ severity, place }) =>
        severity === 'error' || !this.codeDefinesCallsIn(file.source.text.slice(place?.from, place?.to)),
    );
  }

  /** Whether the text calls functions that are not built in, all of which the model's code may define. */
  codeDefinesCallsIn(text: string): boolean {
    const names = foreignCalls(text, this.types.dialect);
    return names.length > 0 && names.every((name) => this.codeMentions(name));
  }
}

const callLikeKeywords = ['default', 'sizeof', 'exists', 'const', 'expr', 'xmldoc', 'xml'];

/** The names of the functions that an expression calls, except for built-in ones. */
export function foreignCalls(text: string, dialect: Dialect): string[] {
  const names = Array.from(text.matchAll(/"(?:[^"\\]|\\.)*"|\b(\w+)\s*\(/g), ([, name]) => name);
  return names.filter(
    (name) => name !== undefined && !builtInFunctions(dialect).has(name) && !callLikeKeywords.includes(name),
  );
}

import type { Diagnostic } from '../diagnostic.ts';
import type { Name, NameStatement, PropertyDecl } from '../ned/ast.ts';
import type { SourceFile, Span } from '../source.ts';

/** C++ text, as it is written. */
export interface CppText extends Span {
  readonly text: string;
}

/** A declaration if it has a type, otherwise a new initial value for an inherited field. */
export interface FieldDecl extends Span {
  readonly name: Name;
  /** Without `const` and `*`. The words of `unsigned int` have one space between them. */
  readonly type?: Name;
  readonly isPointer: boolean;
  readonly isConst: boolean;
  readonly isAbstract: boolean;
  readonly isReadonly: boolean;
  readonly isArray: boolean;
  /** Of a fixed array, or the index in an assignment. */
  readonly size?: CppText;
  readonly value?: CppText;
  /** The old `enum(Name)` is here as `@enum(Name)`. */
  readonly properties: readonly PropertyDecl[];
}

export interface EnumMemberDecl extends Span {
  readonly name: Name;
  readonly value?: CppText;
}

export type MsgKeyword = 'message' | 'packet' | 'class' | 'struct' | 'enum';

/** A definition if it has braces, otherwise the announcement of a type that is defined elsewhere. */
export interface MsgTypeDecl extends Span {
  readonly keyword: MsgKeyword;
  readonly name: Name;
  /** The one in force where it stands: `a::b`, or empty. */
  readonly namespace: string;
  readonly extends?: Name;
  readonly braces?: Span;
  readonly properties: readonly PropertyDecl[];
  readonly fields: readonly FieldDecl[];
  readonly members: readonly EnumMemberDecl[];
}

/** `cplusplus(target) {{ code }}` */
export interface CppBlock extends Span {
  readonly target?: Name;
  readonly code: CppText;
}

/** One parsed file. It depends on nothing but its text, so it is reused until that changes. */
export interface MsgFile {
  readonly source: SourceFile;
  readonly namespaces: readonly NameStatement[];
  readonly imports: readonly NameStatement[];
  readonly blocks: readonly CppBlock[];
  readonly properties: readonly PropertyDecl[];
  readonly types: readonly MsgTypeDecl[];
  /** Syntax errors. The rest of the tree holds what could be recovered. */
  readonly diagnostics: readonly Diagnostic[];
}

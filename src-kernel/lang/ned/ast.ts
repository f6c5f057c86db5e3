import type { Diagnostic } from '../diagnostic.ts';
import type { Expression } from '../expression/ast.ts';
import type { SourceFile, Span } from '../source.ts';

/** A plain or dotted name and where it is written. `text` is empty where a syntax error left the name out. */
export interface Name extends Span {
  readonly text: string;
}

/** One value of a property, without its quotes. The span includes them. */
export interface PropertyValue extends Span {
  readonly text: string;
}

/** `key=a,b`. The name of the default key is empty. */
export interface PropertyKey extends Span {
  readonly name: string;
  readonly values: readonly PropertyValue[];
}

/** `@name[index](keys)`, without the semicolon that may follow. */
export interface PropertyDecl extends Span {
  readonly name: Name;
  readonly index?: Name;
  readonly keys: readonly PropertyKey[];
}

export type ParamType = 'bool' | 'int' | 'double' | 'string' | 'xml' | 'object';

/** What follows `=`, or stands between `<` and `>`. A bare `default` or `ask` has no expression. */
export interface AssignedValue extends Span {
  readonly mode: 'value' | 'default' | 'ask';
  readonly expression?: Expression;
}

/** A declaration if it has a type, otherwise an assignment to one parameter or to all that a pattern matches. */
export interface ParamDecl extends Span {
  readonly name: Name;
  readonly isPattern: boolean;
  readonly type?: ParamType;
  readonly isVolatile: boolean;
  readonly value?: AssignedValue;
  readonly properties: readonly PropertyDecl[];
}

export type GateDirection = 'input' | 'output' | 'inout';

/** A declaration if it has a direction, otherwise it sizes or annotates a gate declared elsewhere. */
export interface GateDecl extends Span {
  readonly name: Name;
  readonly direction?: GateDirection;
  readonly isVector: boolean;
  readonly size?: Expression;
  readonly properties: readonly PropertyDecl[];
}

export type SectionName = 'parameters' | 'gates' | 'types' | 'submodules' | 'connections';

/** What stands between braces, in a type, a submodule or a channel. */
export interface Body {
  /** From `{` to `}`; missing where there are no braces. */
  readonly braces?: Span;
  /** Each section that is present, from its keyword, if it has one, to its last item. */
  readonly sections: Readonly<Partial<Record<SectionName, Span>>>;
  readonly params: readonly ParamDecl[];
  readonly properties: readonly PropertyDecl[];
  readonly gates: readonly GateDecl[];
}

/** `Type`, or `<choice> like Interface`, in which case `name` is the interface. */
export interface TypeReference extends Span {
  readonly name: Name;
  readonly isLike: boolean;
  readonly choice?: AssignedValue;
}

export interface Condition extends Span {
  readonly kind: 'if';
  readonly test: Expression;
}

export interface Loop extends Span {
  readonly kind: 'for';
  readonly variable: Name;
  readonly first: Expression;
  readonly last: Expression;
}

export interface SubmoduleDecl extends Span, Body {
  readonly name: Name;
  readonly size?: Expression;
  readonly type: TypeReference;
  readonly condition?: Condition;
}

/** One end of a connection. Without `module` it is a gate of the enclosing module. */
export interface GateReference extends Span {
  readonly module?: Name;
  readonly moduleIndex?: Expression;
  readonly gate: Name;
  readonly half?: 'i' | 'o';
  readonly gateIndex?: Expression;
  readonly isNextFree: boolean;
}

export interface ChannelDecl extends Span, Body {
  readonly name?: Name;
  readonly type?: TypeReference;
}

export type Arrow = '-->' | '<--' | '<-->';

export interface ConnectionDecl extends Span {
  readonly kind: 'connection';
  /** The ends as written: with `<--`, messages go from right to left. */
  readonly left: GateReference;
  readonly right: GateReference;
  readonly arrow: Arrow;
  readonly channel?: ChannelDecl;
  readonly clauses: readonly (Loop | Condition)[];
}

export interface ConnectionGroup extends Span {
  readonly kind: 'group';
  readonly clauses: readonly (Loop | Condition)[];
  readonly braces: Span;
  readonly items: readonly ConnectionItem[];
}

export type ConnectionItem = ConnectionDecl | ConnectionGroup;

export type TypeKeyword = 'simple' | 'module' | 'network' | 'channel' | 'moduleinterface' | 'channelinterface';

export interface TypeDecl extends Span, Body {
  readonly keyword: TypeKeyword;
  readonly name: Name;
  readonly extends: readonly Name[];
  readonly like: readonly Name[];
  readonly types: readonly TypeDecl[];
  readonly submodules: readonly SubmoduleDecl[];
  readonly connections: readonly ConnectionItem[];
  readonly allowsUnconnected: boolean;
}

/** A `package` or `import` statement. An import's name may hold wildcards. */
export interface NameStatement extends Span {
  readonly name: Name;
}

/** One parsed file. It depends on nothing but its text, so it is reused until that changes. */
export interface NedFile {
  readonly source: SourceFile;
  readonly package?: NameStatement;
  readonly imports: readonly NameStatement[];
  readonly properties: readonly PropertyDecl[];
  readonly types: readonly TypeDecl[];
  /** Syntax errors. The rest of the tree holds what could be recovered. */
  readonly diagnostics: readonly Diagnostic[];
}

import type { Span } from '../../source.ts';
import type { Arrow, TypeKeyword } from '../ast.ts';

/** A submodule's name, `#n` for a type's n-th connection (inherited ones first), or empty for the type itself. */
export type Part = string;

/** Sets a display tag's arguments, from number `first` on. An empty value clears one. */
export interface DisplayChange {
  readonly part: Part;
  readonly tag: string;
  readonly first: number;
  readonly values: readonly string[];
}

/** A connection without its channel, as NED text. */
export interface Join {
  readonly left: string;
  readonly arrow: Arrow;
  readonly right: string;
  readonly loop?: string;
}

export interface Position {
  readonly x: number;
  readonly y: number;
}

/** One action on a type. Types are named in full. Values are NED text, and an empty one removes what it would set. */
export type NedEdit =
  | { readonly kind: 'addSubmodule'; readonly type: string; readonly at?: Position }
  | { readonly kind: 'connect'; readonly join: Join; readonly channel: string }
  | { readonly kind: 'setDisplay'; readonly changes: readonly DisplayChange[] }
  | { readonly kind: 'remove'; readonly parts: readonly Part[] }
  /** `at` is where the first positioned submodule goes. By default each goes a little beside its original. */
  | { readonly kind: 'paste'; readonly text: string; readonly at?: Position }
  | {
      /** The type of a connection is its channel, and that of the type itself is what it extends. */
      readonly kind: 'setType' | 'setSize' | 'setCondition' | 'setLeft' | 'setRight';
      readonly part: Part;
      readonly value: string;
    }
  | { readonly kind: 'setParam' | 'setGateSize'; readonly part: Part; readonly name: string; readonly value: string }
  | { readonly kind: 'declare'; readonly section: 'parameters' | 'gates'; readonly text: string }
  | { readonly kind: 'undeclare'; readonly section: 'parameters' | 'gates'; readonly name: string }
  | { readonly kind: 'allowUnconnected'; readonly isAllowed: boolean }
  | { readonly kind: 'createType'; readonly keyword: TypeKeyword; readonly name: string };

export interface TextChange extends Span {
  readonly insert: string;
}

export interface EditResult {
  /** In order and without overlap. Offsets refer to the text before. */
  readonly changes: readonly TextChange[];
  /** What the edit added. */
  readonly parts: readonly Part[];
  /** What else had to change, for the user. */
  readonly notes: readonly string[];
  /** What the edit takes along or breaks out of the user's sight. They should agree before it is made. */
  readonly consequences: readonly Consequence[];
}

export interface Consequence {
  readonly file: string;
  readonly line: number;
  readonly message: string;
}

import type { Span } from '../source.ts';

export type UnaryOperator = '-' | '!' | '~';

// prettier-ignore
export type BinaryOperator =
  | '+' | '-' | '*' | '/' | '%' | '^'
  | '==' | '!=' | '<' | '<=' | '>' | '>=' | '<=>' | '=~'
  | '&&' | '||' | '##' | '&' | '|' | '#' | '<<' | '>>';

/** One number as written, such as `25` and `us` in `25us`. The digits stay text so that conversions are exact. */
export interface QuantityPart {
  readonly digits: string;
  readonly unit?: string;
}

/** One step of a dotted name, such as `host[2]` in `host[2].address`. `this` and `parent` are steps too. */
export interface NameStep extends Span {
  readonly name: string;
  readonly index?: Expression;
}

export interface ObjectField {
  readonly key: string;
  readonly value: Expression;
}

/** An expression of NED, or a parameter value of an ini file, in any syntax from 4.x to 6.x. */
export type Expression = Span &
  (
    | { readonly kind: 'number'; readonly parts: readonly QuantityPart[] }
    | { readonly kind: 'string'; readonly value: string }
    | { readonly kind: 'bool'; readonly value: boolean }
    | { readonly kind: 'keyword'; readonly name: 'index' | 'typename' | 'undefined' | 'null' }
    | { readonly kind: 'name'; readonly steps: readonly NameStep[] }
    | { readonly kind: 'sizeof' | 'exists'; readonly steps: readonly NameStep[] }
    | { readonly kind: 'call'; readonly name: string; readonly args: readonly Expression[] }
    | { readonly kind: 'const'; readonly operand: Expression }
    | { readonly kind: 'unary'; readonly operator: UnaryOperator; readonly operand: Expression }
    | {
        readonly kind: 'binary';
        readonly operator: BinaryOperator;
        readonly left: Expression;
        readonly right: Expression;
      }
    | {
        readonly kind: 'conditional';
        readonly test: Expression;
        readonly then: Expression;
        readonly otherwise: Expression;
      }
    | { readonly kind: 'array'; readonly items: readonly Expression[] }
    | { readonly kind: 'object'; readonly typeName?: string; readonly fields: readonly ObjectField[] }
    | {
        readonly kind: 'member';
        readonly target: Expression;
        readonly name: string;
        readonly args?: readonly Expression[];
      }
    | { readonly kind: 'subscript'; readonly target: Expression; readonly index: Expression }
    /** Stands where the parser reported a syntax error. */
    | { readonly kind: 'error' }
  );

import type { Span } from '../../src-kernel/lang/source.ts';

/** A display string's arguments by tag, after inheritance and `$parameter` substitution. */
export type Display = ReadonlyMap<string, readonly string[]>;

/** A piece of NED text. `line` and `column` are those of `from`. */
export interface SourceSpan extends Span {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

interface DiagramElement {
  /** Unique in its diagram, and the same after an edit elsewhere. */
  readonly id: string;
  /** The declaration that editing commands know it by. The elements of a vector or a loop share one. */
  readonly part?: string;
  readonly display: Display;
  readonly tooltip: string;
  readonly isInherited?: boolean;
  /** Whether it exists depends on values that NED alone does not give. */
  readonly isUncertain?: boolean;
  readonly source?: SourceSpan;
}

export interface DiagramNode extends DiagramElement {
  readonly label: string;
  readonly typeName: string;
  readonly typeSource?: SourceSpan;
  readonly isPlacedByParameters?: boolean;
  readonly isCompound?: boolean;
  /** It stands for a whole vector, whose size is unknown or too large to draw. */
  readonly isStack?: boolean;
  readonly element?: { readonly vector: string; readonly index: number; readonly size: number };
}

/** An end without a node is a gate of the enclosing module. */
export interface LinkEnd {
  readonly node?: string;
  readonly gate: string;
}

export interface DiagramLink extends DiagramElement {
  readonly from: LinkEnd;
  readonly to: LinkEnd;
  readonly isTwoWay: boolean;
}

/** The inside of a compound module, without geometry. A NED type or a running network can be the source. */
export interface Diagram {
  readonly display: Display;
  readonly nodes: readonly DiagramNode[];
  readonly links: readonly DiagramLink[];
  /** Whether connections were left out because there are too many. */
  readonly isPartial?: boolean;
}

export interface TypeMember {
  readonly name: string;
  readonly type: string;
  readonly value?: string;
  readonly isInherited: boolean;
  readonly source: SourceSpan;
}

export interface TypeDescription {
  readonly name: string;
  readonly keyword: string;
  readonly bases: readonly string[];
  readonly display: Display;
  readonly source: SourceSpan;
  readonly params: readonly TypeMember[];
  readonly gates: readonly TypeMember[];
  /** Only for a compound module or network. */
  readonly diagram?: Diagram;
}

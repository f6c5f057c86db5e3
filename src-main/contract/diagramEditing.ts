import { z } from 'zod';
import type { NedEdit } from '../../src-kernel/lang/ned/edit/commands.ts';
import type { TypeKind } from '../../src-kernel/lang/ned/nedType.ts';
import type { Display, SourceSpan } from './diagram.ts';

/** A type that can be placed, extended or used as a channel. */
export interface PaletteType {
  readonly name: string;
  readonly qualifiedName: string;
  readonly packageName: string;
  readonly file: string;
  readonly kind: TypeKind;
  readonly isNetwork: boolean;
  readonly display: Display;
  /** The start of its comment. */
  readonly summary: string;
}

/** A parameter, or a gate with its size for a value. */
export interface Setting {
  readonly name: string;
  readonly type: string;
  /** As this part's own text gives it. */
  readonly value: string;
  /** What holds without that. */
  readonly fallback: string;
  readonly isSettable: boolean;
  /** Declared by the type that is being edited. */
  readonly isOwn: boolean;
  readonly choices: readonly string[];
  readonly comment: string;
}

/** What the property panel shows of a submodule, a connection or a type. Values are NED text. */
export interface PartProperties {
  readonly part: string;
  readonly name: string;
  /** A connection's channel, or what a type extends. */
  readonly type: string;
  readonly inheritedFrom?: string;
  readonly source: SourceSpan;
  readonly size?: string;
  readonly condition?: string;
  readonly left?: string;
  readonly right?: string;
  readonly allowsUnconnected?: boolean;
  readonly params: readonly Setting[];
  readonly gates: readonly Setting[];
  /** Without `$parameter` filled in. */
  readonly display: Display;
  readonly fallbackDisplay: Display;
}

const text = z.string();
const at = z.object({ x: z.number(), y: z.number() }).optional();
const section = z.enum(['parameters', 'gates']);
const displayChange = z.object({
  part: text,
  tag: text.regex(/^\w+$/),
  first: z.int().min(0).max(9),
  values: z.array(text),
});

export const endpoint = z.object({ module: text.optional(), index: z.int().optional() });

export const nedEdit: z.ZodType<NedEdit, NedEdit> = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('addSubmodule'), type: text, at }),
  z.object({
    kind: z.literal('connect'),
    join: z.object({ left: text, arrow: z.enum(['-->', '<--', '<-->']), right: text, loop: text.optional() }),
    channel: text,
  }),
  z.object({ kind: z.literal('setDisplay'), changes: z.array(displayChange) }),
  z.object({ kind: z.literal('remove'), parts: z.array(text) }),
  z.object({ kind: z.literal('paste'), text, at }),
  z.object({
    kind: z.literal(['setType', 'setSize', 'setCondition', 'setLeft', 'setRight']),
    part: text,
    value: text,
  }),
  z.object({ kind: z.literal(['setParam', 'setGateSize']), part: text, name: text, value: text }),
  z.object({ kind: z.literal('declare'), section, text }),
  z.object({ kind: z.literal('undeclare'), section, name: text }),
  z.object({ kind: z.literal('allowUnconnected'), isAllowed: z.boolean() }),
  z.object({
    kind: z.literal('createType'),
    keyword: z.enum(['simple', 'module', 'network', 'channel', 'moduleinterface', 'channelinterface']),
    name: text,
  }),
]);

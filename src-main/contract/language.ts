import { z } from 'zod';
import type { Diagnostic, Place } from '../../src-kernel/lang/diagnostic.ts';
import type { Span } from '../../src-kernel/lang/source.ts';
import { buffers } from './documents.ts';
import { filePath, method } from './service.ts';

/** A stretch of some file. */
export type Target = Required<Place>;

export interface TextEdit extends Span {
  readonly insert: string;
}

export interface FileEdit {
  readonly path: string;
  /** The text that the offsets refer to. Without it the file is to be created. */
  readonly base?: string;
  readonly edits: readonly TextEdit[];
}

export interface Change {
  readonly title: string;
  readonly files: readonly FileEdit[];
  /** What the user has to see to, because it could not be changed safely. */
  readonly notes?: readonly string[];
}

// prettier-ignore
export type SymbolKind =
  | 'module' | 'interface' | 'channel' | 'parameter' | 'gate' | 'submodule' | 'property' | 'variable' | 'function'
  | 'section' | 'option' | 'class' | 'field' | 'enum' | 'constant' | 'package' | 'keyword' | 'unit' | 'file';

export interface OutlineItem extends Span {
  readonly name: string;
  readonly detail?: string;
  readonly kind: SymbolKind;
  readonly nameSpan: Span;
  readonly children: readonly OutlineItem[];
}

export interface ProjectSymbol {
  readonly name: string;
  readonly container: string;
  readonly kind: SymbolKind;
  readonly target: Target;
}

/** All of it is plain text. */
export interface Documentation {
  /** Code, in the language of the file ending `language`. */
  readonly signature?: string;
  readonly language?: string;
  readonly text?: string;
  readonly facts?: readonly string[];
}

export interface Hover extends Span {
  readonly parts: readonly Documentation[];
}

export interface CompletionItem {
  readonly label: string;
  readonly kind: SymbolKind;
  readonly detail?: string;
  readonly documentation?: string;
  /** Replaces the label. `${name}` is a field to fill in, `${}` where the cursor ends, and a tab one indentation. */
  readonly snippet?: string;
  /** From -2 to 2. Higher comes first among those that fit the typed text equally well. */
  readonly rank?: number;
  /** Made elsewhere in the file, such as an import. */
  readonly extraEdit?: TextEdit;
}

export interface Completions {
  /** Where the text that an item replaces starts. */
  readonly from: number;
  readonly items: readonly CompletionItem[];
}

export interface Reference extends Target {
  readonly lineText: string;
  readonly isDeclaration: boolean;
}

/** A remark at the end of a line of an ini file. */
export interface Hint {
  readonly at: number;
  readonly text: string;
  readonly isWarning?: boolean;
}

export interface ConfigurationSummary {
  readonly name: string;
  /** Of its header. `[General]` needs none. */
  readonly header?: Target;
  readonly runCount?: number;
  /** Why the runs cannot be counted. */
  readonly fault?: string;
  /** The run-wide options that apply, as written, each with the section that it is from. */
  readonly options: readonly { key: string; value: string; section: string; target: Target }[];
}

export interface RunRows {
  readonly count: number;
  readonly variables: readonly string[];
  readonly rows: readonly { runNumber: number; values: readonly string[]; repetition: number }[];
}

export type ValueOrigin = 'ini' | 'ned' | 'default' | 'unassigned' | 'refused';

/** A module, a channel or a parameter of the built network. */
export interface NetworkRow {
  readonly path: string;
  readonly name: string;
  readonly depth: number;
  readonly kind: 'module' | 'channel' | 'parameter';
  /** A component's type, or a parameter's value. */
  readonly value: string;
  /** Missing for what has nothing in it. */
  readonly isExpanded?: boolean;
  readonly origin?: ValueOrigin;
  /** The text that gave the value or, without one, the declaration. */
  readonly target?: Target;
}

export interface NetworkView {
  readonly rows: readonly NetworkRow[];
  readonly hasMoreRows: boolean;
  readonly unassignedCount: number;
  /** The network is too large to build in full while editing, or needs the model's code. */
  readonly isPartial: boolean;
  /** What ended the build. */
  readonly faults: readonly Diagnostic[];
}

const offset = z.int().nonnegative();
const span = z.object({ from: offset, to: offset });
const runChoice = z.object({ config: z.string(), run: offset });
export type RunChoice = z.infer<typeof runChoice>;

export const networkQuery = z.object({
  /** The paths of the components whose state the user has flipped. */
  toggled: z.array(z.string()).default([]),
  /** Text, or a pattern, that a parameter's path must hold. */
  filter: z.string().max(500).default(''),
  origin: z.enum(['all', 'ini', 'unassigned']).default('all'),
});
export type NetworkQuery = z.infer<typeof networkQuery>;

/** What NED, ini, msg and TypeScript files all have. Offsets refer to the unsaved text, where there is any. */
export const textMethods = {
  outline: method(filePath, buffers).returns<readonly OutlineItem[]>(),
  complete: method(filePath, buffers, offset).returns<Completions | undefined>(),
  hover: method(filePath, buffers, offset).returns<Hover | undefined>(),
  definitions: method(filePath, buffers, offset).returns<readonly Target[]>(),
  references: method(filePath, buffers, offset).returns<readonly Reference[]>(),
  /** The name that `rename` would replace. Both refuse, with the reason, what cannot be renamed. */
  renamable: method(filePath, buffers, offset).returns<Span>(),
  rename: method(filePath, buffers, offset, z.string().max(500)).returns<Change>(),
  format: method(filePath, buffers).returns<readonly TextEdit[]>(),
  fixes: method(filePath, buffers, span).returns<readonly Change[]>(),
};

/** A part of the `editing` service, whose parses it shares. */
export const languageMethods = {
  ...textMethods,
  /** The NED types and message types in the open folder. */
  symbols: method(buffers).returns<readonly ProjectSymbol[]>(),
  /** From a NED type to its class, or from a class to its NED types. */
  counterparts: method(filePath, buffers, offset).returns<readonly Target[]>(),
  /** The TypeScript declarations of the NED types that these code files see. */
  nedDeclarations: method(z.array(filePath), buffers).returns<string>(),
  /** Lines that the chosen run does not read are judged by the first run of their own section. */
  hints: method(filePath, buffers, span, runChoice.optional()).returns<readonly Hint[]>(),
  configurations: method(filePath, buffers).returns<{ all: ConfigurationSummary[]; networks: string[] }>(),
  runRows: method(filePath, buffers, z.string(), offset, offset.max(1000)).returns<RunRows>(),
  network: method(filePath, buffers, runChoice, networkQuery).returns<NetworkView>(),
  /** Adds a line for each parameter that lacks a value. */
  assignMissing: method(filePath, buffers, runChoice).returns<Change | undefined>(),
};

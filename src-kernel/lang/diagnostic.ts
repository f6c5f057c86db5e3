import type { Location } from './source.ts';

export type Severity = 'error' | 'warning';

/** Where a diagnostic points. `from` and `to` are given when the text of the file is at hand. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly from?: number;
  readonly to?: number;
}

/** Plain data, so that it crosses process boundaries as it is. */
export interface Diagnostic {
  readonly severity: Severity;
  readonly message: string;
  readonly place?: Place;
  /** Text that would fix the fault if it replaced the place's range. */
  readonly suggestion?: string;
}

export function placeOf({ source, from, to }: Location): Place {
  return { file: source.path, ...source.positionAt(from), from, to };
}

const MAX_LINE = 2000;
const KEPT_OF_LINE = 300;

/** A message may quote a value of any length. */
function abridged(message: string): string {
  const shorten = (line: string): string =>
    line.length > MAX_LINE ? `${line.slice(0, KEPT_OF_LINE)} … ${line.slice(-KEPT_OF_LINE)}` : line;
  return message.length > MAX_LINE ? message.split('\n').map(shorten).join('\n') : message;
}

export function isError({ severity }: Diagnostic): boolean {
  return severity === 'error';
}

export function errorAt(location: Location | undefined, message: string, suggestion?: string): Diagnostic {
  return { severity: 'error', message: abridged(message), place: location && placeOf(location), suggestion };
}

export function warningAt(location: Location | undefined, message: string, suggestion?: string): Diagnostic {
  return { ...errorAt(location, message, suggestion), severity: 'warning' };
}

export function messageWithSuggestion({ message, suggestion }: Diagnostic): string {
  return suggestion === undefined ? message : `${message} Did you mean "${suggestion}"?`;
}

/** `file:line:column: error: message`. `showPath` shortens the file's path for the reader. */
export function formatDiagnostic(diagnostic: Diagnostic, showPath = (path: string): string => path): string {
  const { place, severity } = diagnostic;
  const where = place ? `${showPath(place.file)}:${place.line}:${place.column}: ` : '';
  return `${where}${severity}: ${messageWithSuggestion(diagnostic)}`;
}

/** Ends work that bad input makes impossible. The user sees the diagnostics, and no stack trace. */
export class InputError extends Error {
  readonly diagnostics: readonly Diagnostic[];

  constructor(...diagnostics: Diagnostic[]) {
    super(diagnostics.map((diagnostic) => formatDiagnostic(diagnostic)).join('\n'));
    this.diagnostics = diagnostics;
  }
}

/** Refuses a request, in words for the user. */
export function refusal(message: string, location?: Location): InputError {
  return new InputError(errorAt(location, message));
}

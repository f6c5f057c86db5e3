import type { SymbolKind, Target, textMethods } from '../../../src-main/contract/language.ts';
import type { Client } from '../../../src-main/contract/service.ts';
import type { Workbench } from '../../workbench/index.ts';

export const modelFile = /\.(ned|ini|msg)$/;
export const scriptFile = /\.m?[jt]s$/;
export const languageFile = /\.(ned|ini|msg|m?[jt]s)$/;
export const hasLanguageService = (path = ''): boolean => languageFile.test(path);

type TextService = Omit<Client<{ methods: typeof textMethods; events: Record<never, never> }>, 'on'>;
export type AskedFile = [path: string, buffers: { path: string; text: string }[]];

/** The first arguments of every question about a file. */
export function asked({ documents }: Workbench, path: string): AskedFile {
  return [path, documents.buffers(languageFile)];
}

export function serviceFor({ backend }: Workbench, path: string): TextService {
  return scriptFile.test(path) ? backend.scripts : backend.editing;
}

export function openTarget(
  { editors }: Workbench,
  { file, line, column, from, to }: Target,
  keepFocus = false,
): Promise<void> {
  return editors.open(file, { line, column, length: to - from, keepFocus });
}

/** Props for `UiIcon`. */
export const symbolIcons: Record<SymbolKind, { name: string; tone: string }> = {
  module: { name: 'symbol-class', tone: 'syntax-type' },
  interface: { name: 'symbol-interface', tone: 'syntax-type' },
  channel: { name: 'arrow-both', tone: 'syntax-type' },
  parameter: { name: 'settings', tone: 'series-7' },
  gate: { name: 'plug', tone: 'syntax-string' },
  submodule: { name: 'symbol-method', tone: 'series-1' },
  property: { name: 'mention', tone: 'syntax-meta' },
  variable: { name: 'symbol-variable', tone: 'syntax-name' },
  function: { name: 'symbol-method', tone: 'syntax-keyword' },
  section: { name: 'symbol-array', tone: 'syntax-keyword' },
  option: { name: 'symbol-property', tone: 'text-muted' },
  class: { name: 'symbol-class', tone: 'syntax-type' },
  field: { name: 'symbol-field', tone: 'syntax-name' },
  enum: { name: 'symbol-enum', tone: 'syntax-number' },
  constant: { name: 'symbol-constant', tone: 'syntax-number' },
  package: { name: 'package', tone: 'text-muted' },
  keyword: { name: 'symbol-keyword', tone: 'text-muted' },
  unit: { name: 'symbol-ruler', tone: 'syntax-number' },
  file: { name: 'file', tone: 'text-muted' },
};

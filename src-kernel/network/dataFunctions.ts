// The NED functions of OMNeT++ 6 that read files and turn text into values.
import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve, sep } from 'node:path';
import { InputError } from '../lang/diagnostic.ts';
import { locate } from '../lang/expression/compile.ts';
import { objectTerm, type ObjectValue } from '../lang/expression/objectValue.ts';
import { constant, copyOf, type Implementation, Term } from '../lang/expression/term.ts';
import { ExpressionError } from '../lang/expression/values.ts';
import { readText } from '../project/readSource.ts';
import type { ComponentScope } from './componentScope.ts';

type Reader = (scope: ComponentScope, text: string) => Term;

const workingFolder = ({ component }: ComponentScope): string =>
  component.network.host.workingDirectory ?? process.cwd();

function baseFolder(scope: ComponentScope): string {
  const file = locate(scope.origin, { from: 0, to: 0 })?.source.path;
  return file !== undefined && isAbsolute(file) ? dirname(file) : workingFolder(scope);
}

/** 4.6 starts from the working directory and 6 from the file that holds the expression. Each falls back on the other. */
export function searchedFolders(scope: ComponentScope): string[] {
  const folders = [workingFolder(scope), baseFolder(scope)];
  return scope.component.network.types.dialect === 4 ? folders : folders.reverse();
}

function readFile(scope: ComponentScope, name: string): string {
  const candidates = [...new Set(searchedFolders(scope).map((folder) => resolve(folder, name)))];
  const path = candidates.find((candidate) => existsSync(candidate));
  if (path === undefined) throw new ExpressionError(`There is no file ${candidates.join(' or ')}.`);
  scope.component.network.expressions.dataFiles.add(path);
  return readText(path).text;
}

function evaluate(scope: ComponentScope, text: string, mustBeLiteral = false): Term {
  try {
    const compiled = scope.component.network.expressions.compileText(text, undefined, { type: 'object' });
    if (mustBeLiteral && !compiled.isLiteral)
      throw new ExpressionError('This JSON holds a name or a call, which only the "Extended" functions take.');
    const value = compiled.evaluate(scope) as ObjectValue;
    return value.content instanceof Term ? copyOf(value.content) : constant(value, 'object');
  } catch (error) {
    // The text has no file of its own, so the fault is shown at the call.
    if (error instanceof ExpressionError) error.span = undefined;
    throw error instanceof InputError && !error.diagnostics[0].place
      ? new ExpressionError(error.diagnostics[0].message)
      : error;
  }
}

const parseJSON: Reader = (scope, text) => evaluate(scope, text, true);

const LITERAL_CELL = /^(?:true|false|"(?:[^"\\]|\\.)*"|-?(?:(?:\d+|\d*\.\d+)(?:e[+-]?\d+)?|inf|nan)\s*[a-zA-Z]*)$/;

function parseTable(scope: ComponentScope, text: string, isExtended: boolean): Term {
  const cellOf = (cell: string): Term =>
    isExtended || LITERAL_CELL.test(cell) ? evaluate(scope, cell) : constant(cell, 'string');
  const arrayOf = (items: Term[]): Term => objectTerm([], () => items);
  const lines = text.split(/\r\n?|\n/).filter((line) => line.trim() !== '' && !line.startsWith('#'));
  return arrayOf(lines.map((line) => arrayOf(cellsOf(line, isExtended).map(cellOf))));
}

function cellsOf(line: string, heedsBrackets: boolean): string[] {
  const cells = [''];
  let depth = 0;
  for (const [token] of line.matchAll(/"(?:[^"\\]|\\.)*"|[^]/g)) {
    if (heedsBrackets) depth += Number('([{'.includes(token)) - Number(')]}'.includes(token));
    if (token === ',' && depth === 0) cells.push('');
    else cells[cells.length - 1] += token;
  }
  return cells.map((cell) => cell.trim());
}

const parseCSV: Reader = (scope, text) => parseTable(scope, text, false);
const parseExtendedCSV: Reader = (scope, text) => parseTable(scope, text, true);
const fromFile =
  (parse: Reader): Reader =>
  (scope, name) =>
    parse(scope, readFile(scope, name));

export const DATA_FUNCTIONS: Record<string, Implementation> = {
  eval: evaluate,
  readFile,
  parseJSON,
  parseExtendedJSON: evaluate,
  parseCSV,
  parseExtendedCSV,
  readJSON: fromFile(parseJSON),
  readExtendedJSON: fromFile(evaluate),
  readCSV: fromFile(parseCSV),
  readExtendedCSV: fromFile(parseExtendedCSV),
  workingDir: workingFolder,
  baseDir: (scope: ComponentScope) => baseFolder(scope) + sep,
  resolveFile: (_: ComponentScope, folder: string, file: string) => (isAbsolute(file) ? file : join(folder, file)),
  absFilePath: (scope: ComponentScope, file: string) => resolve(workingFolder(scope), file),
};

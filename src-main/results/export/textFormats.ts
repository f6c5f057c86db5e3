import type { Cell } from '../../contract/results.ts';
import type { Output } from './output.ts';
import { writeSamples } from './sampleText.ts';
import { sampleColumns, type Table, vectorRows } from './tables.ts';

const JSON_VERSION = 1;

/** As R, pandas and Octave all read them. */
const nonFinite = (value: number): string => (Number.isNaN(value) ? 'NaN' : value > 0 ? 'Inf' : '-Inf');
const numberText = (value: number): string => (Number.isFinite(value) ? String(value) : nonFinite(value));

/**
 * Text that a spreadsheet would run as a formula gets an apostrophe first. That also goes for what follows a semicolon
 * or a tab, where some locales split a line, quoted or not.
 */
function csvCell(cell: Cell): string {
  if (typeof cell !== 'string') return cell === null ? '' : numberText(cell);
  if (!/[",\r\n;\t]|^\s*[=+\-@＝＋－＠]/.test(cell) || /^-\d+(\.\d+)?$/.test(cell)) return cell;
  const inert = cell.replace(/(^|[;\t\r\n])(?=[ "]*[=+\-@＝＋－＠])/g, "$1'");
  return /[",\r\n;\t]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export async function writeCsv(output: Output, table: Table): Promise<void> {
  const line = (cells: readonly Cell[]): string => cells.map(csvCell).join(',');
  const names = table.columns.map(({ name }) => name);
  output.write(`${line(table.vectors ? [...names, ...sampleColumns] : names)}\n`);
  if (!table.vectors) for (const cells of table.rows) output.write(`${line(cells)}\n`);
  else {
    for (const [cells, vector] of vectorRows(table)) {
      writeSamples(output, await vector.open(), {
        start: `${line(cells)},`,
        separator: ',',
        end: '\n',
        noEvent: '',
        nonFinite,
      });
    }
  }
}

/** JSON has no NaN or infinity. The first becomes null, and the second a string. */
const jsonNonFinite = (value: number): string => (Number.isNaN(value) ? 'null' : `"${value}"`);

export async function writeJson(output: Output, table: Table): Promise<void> {
  const keys = table.columns.map(({ name }) => JSON.stringify(name));
  const jsonCell = (cell: Cell): string =>
    typeof cell === 'number' && !Number.isFinite(cell) ? jsonNonFinite(cell) : JSON.stringify(cell);
  output.write(`{"version":${JSON_VERSION},"table":${JSON.stringify(table.name)},"rows":[`);
  let lead = '\n';
  for (const [cells, vector] of vectorRows(table)) {
    output.write(`${lead}{${cells.map((cell, i) => `${keys[i]}:${jsonCell(cell)}`).join(',')}`);
    if (vector) {
      output.write(',"samples":[');
      const syntax = { start: '[', separator: ',', end: '],', lastEnd: ']', noEvent: 'null', nonFinite: jsonNonFinite };
      writeSamples(output, await vector.open(), syntax);
      output.write(']');
    }
    output.write('}');
    lead = ',\n';
  }
  output.write('\n]}\n');
}

const octaveHeader = (name: string, type: string): string => `# name: ${name}\n# type: ${type}\n`;
const octaveString = (name: string, text: string): string =>
  `${octaveHeader(name, 'string')}# elements: 1\n# length: ${Buffer.byteLength(text)}\n${text}\n\n`;
const octaveShape = (rows: number, columns: number): string => `# rows: ${rows}\n# columns: ${columns}\n`;
const octaveStruct = (name: string, fields: number): string =>
  `${octaveHeader(name, 'scalar struct')}# ndims: 2\n 1 1\n# length: ${fields}\n`;

/** Octave's text format, for `load`: a struct of columns, or for vectors a cell array with a struct for each. */
export async function writeOctave(output: Output, table: Table): Promise<void> {
  const { columns, vectors } = table;
  const fields: string[] = [];
  for (const { name } of columns) {
    let field = name.replace(/\W/g, '_').replace(/^(?![a-z])/i, 'x');
    while (fields.includes(field)) field += '_';
    fields.push(field);
  }
  const number = (cell: Cell): string => numberText(Number(cell ?? NaN));
  output.write('# Created by Simwright\n');
  if (vectors) {
    output.write(octaveHeader(table.name, 'cell') + octaveShape(vectors.length, 1));
    for (const [cells, vector] of vectorRows(table)) {
      output.write(octaveStruct('<cell-element>', cells.length + 1));
      cells.forEach((cell, i) => {
        output.write(
          columns[i].isNumeric
            ? `${octaveHeader(fields[i], 'scalar')}${number(cell)}\n\n`
            : octaveString(fields[i], String(cell ?? '')),
        );
      });
      const samples = await vector.open();
      output.write(octaveHeader('samples', 'matrix') + octaveShape(samples.count, sampleColumns.length));
      writeSamples(output, samples, { start: ' ', separator: ' ', end: '\n', noEvent: 'NaN', nonFinite });
      output.write('\n');
    }
    return;
  }
  const byColumn = columns.map((): Cell[] => []);
  for (const cells of table.rows) cells.forEach((cell, i) => byColumn[i].push(cell));
  output.write(octaveStruct(table.name, columns.length));
  byColumn.forEach((cells, i) => {
    const { isNumeric } = columns[i];
    output.write(octaveHeader(fields[i], isNumeric ? 'matrix' : 'cell') + octaveShape(cells.length, 1));
    for (const cell of cells)
      output.write(isNumeric ? ` ${number(cell)}\n` : octaveString('<cell-element>', String(cell ?? '')));
    output.write('\n');
  });
}

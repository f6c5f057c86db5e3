// Tables of runs, in the form that INET's fingerprint and smoke tests have. An edit changes only the cell it is about.
import { dirname, resolve } from 'node:path';
import { errorAt, InputError } from '../../src-kernel/lang/diagnostic.ts';
import { type Location, SourceFile, type Span } from '../../src-kernel/lang/source.ts';
import { kindOf } from '../../src-kernel/project/folders.ts';
import { readText, type TextFormat, writeText } from '../../src-kernel/project/readSource.ts';

const HEADER = '# working directory, arguments, simulation time limit, fingerprint';
const MAX_LINE = 4000;

/** The span is that of its text with any quotes, without the space around. */
interface Cell extends Span {
  readonly text: string;
}

export interface TableRow {
  readonly location: Location;
  readonly cells: readonly Cell[];
  /** The first three cells, which say what is run. */
  readonly key: string;
}

/** What a run has and a title has not: a flag, an ini file, a time or a fingerprint. */
const partOfRun = /[,;\t] *"?(?:--?[a-z]|(?:[\d.]+ *[mun]?s|[\da-f]{4}-[\da-f]{4})(?![\w-]))| -[a-z] |\.ini\b/;

/** A spreadsheet may have saved it with semicolons or tabs. The first run tells, after its first cell. */
function separatorOf(text: string): string {
  const lines = text.split('\n').filter((line) => line.length <= MAX_LINE && !/^[ \t]*"?#/.test(line));
  const telling = lines.find((line) => partOfRun.test(line)) ?? lines.join('\n');
  const [found, mark] = /^(?:(?:"[^"\n]*")+ *|[^,;\t\n]+)(?:\t*([,;])|\t)/m.exec(telling) ?? [];
  return mark ?? (found ? '\t' : ',');
}

function cellsOf(line: string, offset: number, separator: string): Cell[] {
  const space = separator === '\t' ? ' ' : ' \\t';
  const cell = new RegExp(
    `([${space}]*)(?:("(?:[^"]|"")*")[${space}]*(?=${separator}|#|$)|((?:[^${separator}#"']|(?<=[^\\s${separator}])#|"[^"]*"|(?<=[\\s=])'[^']*'|["'])*))`,
    'y',
  );
  const cells: Cell[] = [];
  for (let at = 0; ; at = cell.lastIndex + 1) {
    cell.lastIndex = at;
    const [, lead, quoted, plain] = cell.exec(line)!;
    const [from, written] = [offset + at + lead.length, quoted ?? plain.trimEnd()];
    cells.push({
      from,
      to: from + written.length,
      text: quoted ? quoted.slice(1, -1).replaceAll('""', '"').trim() : written,
    });
    if (line[cell.lastIndex] !== separator) return cells;
  }
}

export class Table {
  readonly rows: TableRow[] = [];
  private readonly separator: string;

  /** Throws `InputError`. */
  private constructor(
    private readonly source: SourceFile,
    private readonly format?: TextFormat,
  ) {
    this.separator = separatorOf(source.text);
    for (const { 0: line, index: from } of source.text.matchAll(/^.+/gm)) {
      const location = { source, from, to: from + line.length };
      if (line.length > MAX_LINE) throw new InputError(errorAt(location, `A row has at most ${MAX_LINE} characters.`));
      const cells = cellsOf(line, from, this.separator);
      const isHeader =
        /^(sep=|(working ?)?(dir|directory|folder)$)/i.test(cells[0].text) && !cells[1]?.text.match(/^-|\.ini\b/);
      if (isHeader || cells[0].text.startsWith('#') || cells.every(({ text }) => text === '')) continue;
      this.rows.push({ location, cells, key: [0, 1, 2].map((column) => cells[column]?.text ?? '').join('\n') });
    }
    // Titles stand above the first run. Without any run they stay, so that a file of another kind is reported.
    this.rows.splice(
      0,
      this.rows.findIndex((row) => this.mayBeRun(row)),
    );
  }

  get isBlank(): boolean {
    return this.source.text.trim() === '';
  }

  static read(path: string): Table {
    const { text, format } = readText(path);
    return new Table(new SourceFile(path, text), format);
  }

  /** The file is read again, so that edits that were made during the runs are kept. */
  static setFingerprint({ location, key, cells: before }: TableRow, fingerprint: string): void {
    const table = Table.read(location.source.path);
    const rows = table.rows.filter((row) => row.key === key && row.cells[3]?.text === before[3]?.text);
    if (rows.length === 0)
      throw new InputError(errorAt(location, 'This row changed during its run, so it was not updated.'));
    const [{ cells }] = rows;
    const { from, to } = cells[3] ?? { from: cells[2].to, to: cells[2].to };
    const { text } = table.source;
    const lead = cells[3] ? '' : table.separator;
    const gap = text[to] === '#' ? ' ' : '';
    const pad =
      table.separator === ',' && (lead || text[from - 1] === ',') && text[cells[1].from - 1] === ' ' ? ' ' : '';
    table.save(text.slice(0, from) + lead + pad + table.quoted(fingerprint) + gap + text.slice(to));
  }

  /** Creates the file if need be. */
  static addRows(path: string, rows: readonly (readonly string[])[]): void {
    const table = kindOf(path) ? Table.read(path) : new Table(new SourceFile(path, `${HEADER}\n`));
    const between = table.separator === ',' ? ', ' : table.separator;
    const lines = rows.map(
      (cells) =>
        `${cells
          .map((cell) => table.quoted(cell))
          .join(between)
          .replace(/ $/, '')}\n`,
    );
    table.save(table.source.text.replace(/(?<=[^\n])$/, '\n') + lines.join(''));
  }

  /** A slash is enough, so that a mistyped path is reported and not taken for a title. */
  private mayBeRun({ location: { from, to }, cells: [{ text: folder }] }: TableRow): boolean {
    if (partOfRun.test(this.source.text.slice(from, to)) || /^\S*[\\/]\S*$/.test(folder)) return true;
    return folder !== '' && kindOf(resolve(dirname(this.source.path), folder)) === 'folder';
  }

  private quoted(text: string): string {
    return /[,;\t"'#]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  }

  private save(text: string): void {
    writeText(this.source.path, text, this.format);
  }
}

export interface Column<Row> {
  readonly key: string;
  readonly title: string;
  /** In pixels. A column without it shares the remaining room. */
  readonly width?: number;
  /** Whether it also takes spare room, up to three times its width. */
  readonly grows?: boolean;
  readonly align?: 'right';
  readonly sortable?: boolean;
  /** The cell's text. The default is the row's property named `key`; a slot named `key` replaces both. */
  readonly text?: (row: Row) => string;
}

export interface Sort {
  readonly key: string;
  readonly descending: boolean;
}

/** An array, or rows that are fetched on demand: `at` gives `undefined` for one that has not arrived. */
export interface Rows<Row> {
  readonly length: number;
  at(index: number): Row | undefined;
}

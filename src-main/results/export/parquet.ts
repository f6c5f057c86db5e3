import { ByteWriter, ParquetWriter, type SchemaElement } from 'hyparquet-writer';
import type { Cell } from '../../contract/results.ts';
import { formatTime } from '../samples/time.ts';
import type { Output } from './output.ts';
import { type Table, type TableColumn, vectorRows } from './tables.ts';

const ROWS_PER_GROUP = 50_000;

const sampleColumns: TableColumn[] = [
  { name: 'event', isNumeric: true },
  { name: 'time', isNumeric: true },
  { name: 'exact_time', isNumeric: false },
  { name: 'value', isNumeric: true },
];

/** One row group is in memory at a time. */
export async function writeParquet(output: Output, table: Table): Promise<void> {
  const columns = table.vectors ? [...table.columns, ...sampleColumns] : table.columns;
  const schema: SchemaElement[] = [
    { name: 'root', num_children: columns.length },
    ...columns.map(({ name, isNumeric }): SchemaElement => ({
      name,
      repetition_type: 'OPTIONAL',
      ...(isNumeric ? { type: 'DOUBLE' } : { type: 'BYTE_ARRAY', converted_type: 'UTF8' }),
    })),
  ];
  const bytes = new ByteWriter();
  const parquet = new ParquetWriter({ writer: bytes, schema, createdBy: 'simwright' });
  const drain = (): void => {
    output.append(new Uint8Array(bytes.buffer, 0, bytes.index));
    bytes.index = 0;
  };
  let data = columns.map((): Cell[] => []);
  const writeGroup = async (): Promise<void> => {
    await parquet.write({
      columnData: columns.map(({ name }, i) => ({ name, data: data[i] })),
      rowGroupSize: data[0].length,
    });
    drain();
    data = columns.map(() => []);
  };

  for (const [cells, vector] of vectorRows(table)) {
    if (!vector) {
      cells.forEach((cell, i) =>
        data[i].push(cell === null ? null : columns[i].isNumeric ? Number(cell) : String(cell)),
      );
      if (data[0].length >= ROWS_PER_GROUP) await writeGroup();
      continue;
    }
    const samples = await vector.open();
    for (const summary of samples.blocks) {
      const block = samples.read(summary);
      const [event, time, exactTime, value] = data.slice(cells.length);
      for (let i = 0; i < block.count; i++) {
        for (let column = 0; column < cells.length; column++) data[column].push(cells[column]);
        event.push(block.event[i] >= 0 ? block.event[i] : null);
        time.push(block.time[i]);
        exactTime.push(formatTime(block.exactTime(i)));
        value.push(block.value[i]);
      }
      if (data[0].length >= ROWS_PER_GROUP) await writeGroup();
    }
  }
  if (data[0].length > 0) await writeGroup();
  await parquet.finish();
  drain();
}

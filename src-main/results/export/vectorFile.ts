import { quote } from '../../../src-kernel/record/textOutput.ts';
import type { ProcessedVector } from '../compute/chain.ts';
import type { Run } from '../query/descriptors.ts';
import type { Pairs } from '../read/records.ts';
import type { StoredVector } from '../samples/storedVector.ts';
import type { Output } from './output.ts';
import { writeSamples } from './sampleText.ts';

const nonFinite = (value: number): string => (Number.isNaN(value) ? 'nan' : value > 0 ? 'inf' : '-inf');

/** Version 2, which OMNeT++ 4.x to 6.x read. Their tools take one run per file. */
export async function writeVectorFile(
  output: Output,
  run: Run,
  entries: Pairs,
  vectors: readonly ProcessedVector[],
): Promise<void> {
  const writeLine = (...words: string[]): void => output.write(`${words.map(quote).join(' ')}\n`);
  writeLine('version', '2');
  writeLine('run', run.name);
  const named = [...run.variables].filter(([name]) => !name.startsWith('$'));
  for (const pair of new Map([...named, ...run.attributes])) writeLine('attr', ...pair);
  for (const pair of entries) writeLine('param', ...pair);
  output.write('\n');

  for (const [id, vector] of vectors.entries()) {
    const { module, name, attributes } = vector.metric;
    const samples = await vector.open();
    const hasEvents = allHaveEvents(samples);
    writeLine('vector', String(id), module, name, hasEvents ? 'ETV' : 'TV');
    for (const pair of attributes) writeLine('attr', ...pair);
    writeSamples(output, samples, {
      start: `${id}\t`,
      separator: '\t',
      end: '\n',
      noEvent: hasEvents ? '' : undefined,
      nonFinite,
    });
  }
}

function allHaveEvents(vector: StoredVector): boolean {
  return vector.blocks.every((summary) =>
    vector
      .read(summary)
      .event.subarray(0, summary.count)
      .every((event) => event >= 0),
  );
}

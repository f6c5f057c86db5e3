import { basename, resolve } from 'node:path';
import { xmlToNed } from '../../../src-kernel/lang/ned/xml/fromXml.ts';
import { nedToXml } from '../../../src-kernel/lang/ned/xml/toXml.ts';
import { XmlDocuments } from '../../../src-kernel/network/xmlDocuments.ts';
import { readSource, writeText } from '../../../src-kernel/project/readSource.ts';
import { UsageError } from '../command.ts';
import { createProgram, runProgram } from '../options.ts';

export function main(args: string[]): Promise<number> {
  const program = createProgram('ned xml')
    .description("Converts a NED file to OMNeT++'s XML form, or such XML back to NED. Comments are kept.")
    .argument('<file>', 'a NED file or an XML file')
    .option('-o, --output <file>', 'save the result there instead of printing it')
    .action(convert);
  return runProgram(program, args);
}

function convert(file: string, { output }: { output?: string }): void {
  const source = readSource(resolve(file));
  if (output !== undefined && resolve(output) === source.path)
    throw new UsageError('The output would replace the input.');
  const isXml = source.text.trimStart().startsWith('<');
  const result = isXml ? xmlToNed(new XmlDocuments().fromFile(source.path, ['.'])) : nedToXml(source, basename(file));
  if (output === undefined) process.stdout.write(result);
  else writeText(resolve(output), result);
}

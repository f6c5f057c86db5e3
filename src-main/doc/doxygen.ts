import { refusal } from '../../src-kernel/lang/diagnostic.ts';
import { readSource } from '../../src-kernel/project/readSource.ts';

/** The address of each class and struct that a Doxygen tag file lists, whose pages lie at `base`. */
export function readClassPages(tagFile: string, base: string): Map<string, string> {
  const { text } = readSource(tagFile);
  if (!text.includes('<tagfile')) throw refusal(`${tagFile} is not a tag file of Doxygen.`);
  const compounds = text.matchAll(
    /<compound kind="(?:class|struct)"[^>]*>\s*<name>([^<]+)<\/name>\s*<filename>([^<]+?)(?:\.html)?</g,
  );
  return new Map(compounds.map(([, name, page]) => [name, `${base.replace(/\/$/, '')}/${page}.html`]));
}

import type { NedType } from '../../src-kernel/lang/ned/nedType.ts';
import type { PaletteType } from '../contract/diagramEditing.ts';
import { docComment } from '../language/docComment.ts';
import { writtenDisplay } from './nedText.ts';

/** The first sentence of its comment. */
const summaryOf = (type: NedType): string => docComment(type.locate(type.decl))?.split(/(?<=\.)\s/)[0] ?? '';

/** The types that `within` can use, the nearest first: its file's, then its package's, then the rest by package. */
export function paletteFor(within: NedType): PaletteType[] {
  const distance = (type: NedType): number =>
    type.file === within.file ? 0 : type.packageName === within.packageName ? 1 : type.packageName === 'ned' ? 3 : 2;
  const { compare } = new Intl.Collator('en', { numeric: true });
  return within.types.all
    .filter((type) => !type.enclosing || type.enclosing === (within.enclosing ?? within))
    .filter((type) => !type.lineage.includes(within) && within.types.get(type.qualifiedName) === type)
    .sort((a, b) => distance(a) - distance(b) || compare(a.packageName, b.packageName) || compare(a.name, b.name))
    .map((type) => ({
      name: type.name,
      qualifiedName: type.qualifiedName,
      packageName: type.packageName,
      file: type.file.source.path,
      kind: type.kind,
      isNetwork: type.isNetwork,
      display: new Map([['i', writtenDisplay(type.properties).get('i') ?? []]]),
      summary: summaryOf(type),
    }));
}

// The link between a NED type and the class that gives its behaviour.
import { basename, dirname, join, relative, sep } from 'node:path';
import type { NedType } from '../../../src-kernel/lang/ned/nedType.ts';
import { type Location, SourceFile } from '../../../src-kernel/lang/source.ts';
import { readSource } from '../../../src-kernel/project/readSource.ts';
import { quietly } from '../../check/findings.ts';
import { kindOf } from '../../../src-kernel/project/folders.ts';
import { lacksClass } from '../../check/missingClasses.ts';
import type { NedProject } from '../../check/nedProject.ts';
import type { Buffers } from '../../check/parseCache.ts';
import type { Change } from '../../contract/language.ts';
import { at, changeIn } from '../language.ts';

export function readCode(path: string, buffers: Buffers): SourceFile {
  return buffers.has(path) ? new SourceFile(path, buffers.get(path)!) : readSource(path);
}

/** The names of the classes that a TypeScript or C++ text defines. */
export function classesIn(source: SourceFile): (Location & { name: string })[] {
  const definitions = /^[ \t]*(?:(?:export|default|abstract) +)*class +(?:\w+_API +)?(\w+)\b(?! *;)/gm;
  return Array.from(source.text.matchAll(definitions), ({ 0: whole, 1: name, index }) => {
    const to = index + whole.length;
    return { ...at(source, { from: to - name.length, to }), name };
  });
}

/** Of several classes with the name, those nearest to the type's file, as a run would choose. */
export function classesOf(type: NedType, project: NedProject, buffers: Buffers): Location[] {
  const { className = '' } = type;
  const folder = dirname(type.lineage[0].file.source.path);
  const distance = ({ source }: Location): number => relative(folder, source.path).split(sep).length;
  const unsaved = [...buffers.keys()].filter((path) => /\.[cm]?[jt]s$/.test(path));
  const found = [...new Set([...(project.code.classFiles.get(className) ?? []), ...unsaved])]
    .flatMap((path) => quietly(() => classesIn(readCode(path, buffers))) ?? [])
    .filter(({ name }) => name === className);
  const least = Math.min(...found.map(distance));
  return found.filter((each) => distance(each) === least);
}

export function classFixes(type: NedType, project: NedProject, buffers: Buffers): Change[] {
  if (!lacksClass(type, project) || classesOf(type, project, buffers).length > 0) return [];
  const name = type.className!;
  const path = join(dirname(type.file.source.path), `${name}.ts`);
  const title = `Create class ${name} in ${basename(path)}`;
  const code = `export class ${name} extends SimpleModule<'${type.name}'> {
  override initialize(): void {}

  override handleMessage(message: Message): void {
    ev\`\${message.getName()} has arrived\`;
  }
}
`;
  const imports = (names: readonly string[]): string =>
    names.length === 0 ? '' : `import { ${names.join(', ')} } from 'simwright';\n`;
  const needed = ['ev', 'Message', 'SimpleModule'];
  if (!kindOf(path))
    return [{ title, files: [{ path, edits: [{ from: 0, to: 0, insert: `${imports(needed)}\n${code}` }] }] }];
  const source = readCode(path, buffers);
  const imported = (source.text.match(/^import\b[^;]*/gm) ?? []).join(' ').split(/\W+/);
  const end = source.text.length;
  const missing = imports(needed.filter((each) => !imported.includes(each)));
  return [changeIn(source, title, { from: 0, to: 0, insert: missing }, { from: end, to: end, insert: `\n${code}` })];
}

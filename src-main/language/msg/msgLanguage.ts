import { dirname } from 'node:path';
import type { CppText } from '../../../src-kernel/lang/msg/ast.ts';
import type { MsgType } from '../../../src-kernel/lang/msg/msgType.ts';
import type { MsgUnit } from '../../../src-kernel/lang/msg/msgUnit.ts';
import { validateMsg } from '../../../src-kernel/lang/msg/validate.ts';
import type { PropertyDecl } from '../../../src-kernel/lang/ned/ast.ts';
import type { Span } from '../../../src-kernel/lang/source.ts';
import { msgProjectOf } from '../../check/checkMsgFiles.ts';
import type { Survey } from '../../check/survey.ts';
import { changeIn, type Language, outlineItem } from '../language.ts';
import { fileMeaning, occurrence, type Occurrence } from '../meaning.ts';
import { importEdit } from '../ned/fixes.ts';
import { touches } from '../text.ts';
import { completeMsg, importNameOf } from './complete.ts';
import { formatMsg } from './format.ts';
import { msgMemberMeaning, msgPropertyMeaning, msgTypeMeaning } from './meanings.ts';

const unitAt = (survey: Survey, path: string): MsgUnit => msgProjectOf(path, survey).unit(path);
const foldersFor = (survey: Survey, path: string): string[] => [...survey.projectOfNed(path).folders, dirname(path)];

export const msgLanguage: Language = {
  source: (survey, path) => survey.sources.readMsg(path).source,
  complete: (survey, path, offset) => completeMsg(unitAt(survey, path), foldersFor(survey, path), offset),
  format: formatMsg,

  outline: (survey, path) =>
    survey.sources
      .readMsg(path)
      .types.filter(({ braces }) => braces)
      .map((decl) =>
        outlineItem(decl.keyword === 'enum' ? 'enum' : 'class', decl.name, decl, decl.keyword, [
          ...decl.fields.map((each) =>
            outlineItem('field', each.name, each, each.type && each.type.text + (each.isArray ? '[]' : '')),
          ),
          ...decl.members.map((each) => outlineItem('constant', each.name, each, each.value?.text)),
        ]),
      ),

  occurrences(survey, path) {
    const unit = unitAt(survey, path);
    return [
      ...unit.file.imports.map((statement) =>
        occurrence(statement.name, () => fileMeaning(unit.imported(statement)?.path)),
      ),
      ...unit.types.flatMap(occurrencesIn),
    ];
  },

  /** Imports the file that defines an unknown type. */
  fixes(survey, path, span) {
    const unit = unitAt(survey, path);
    const { source } = unit.file;
    const unknown = validateMsg(unit)
      .map(({ place }) => place as Span)
      .filter((place) => touches(place, span))
      .map(({ from, to }) => source.text.slice(from, to))
      .filter((name) => /^\w+$/.test(name) && unit.lookUp(name, '').length === 0);
    if (unknown.length === 0) return [];
    const defines = (other: string): boolean =>
      other.endsWith('.msg') &&
      unit.project.unit(other).types.some((type) => type.isDefinition && unknown.includes(type.name));
    return unit.project.sources
      .list()
      .filter(defines)
      .flatMap((other) => importNameOf(other, foldersFor(survey, path)) ?? [])
      .map((name) => changeIn(source, `Import ${name}`, importEdit(unit.file, name)));
  },
};

function occurrencesIn(type: MsgType): Occurrence[] {
  const { decl, unit } = type;
  const typeName = ({ text, from }: { text: string; from: number }): Occurrence => {
    const start = text.lastIndexOf(':') + 1;
    return occurrence({ text: text.slice(start), from: from + start }, () =>
      unit.lookUp(text, decl.namespace).map(msgTypeMeaning),
    );
  };
  const inCpp = (cpp: CppText | undefined): Occurrence[] =>
    [...(cpp?.text.matchAll(/"(?:[^"\\]|\\.)*"|\b(?:(\w+)::)?([A-Za-z_]\w*)\b(?!::)/g) ?? [])].flatMap(
      ({ 0: whole, 1: scope, 2: text, index }) => {
        if (text === undefined) return [];
        const from = cpp!.from + index;
        const member = occurrence({ text, from: from + whole.length - text.length }, () => {
          const found = unit.enumMember(whole, decl.namespace);
          return found && msgMemberMeaning(found);
        });
        return scope === undefined ? [member] : [typeName({ text: scope, from }), member];
      },
    );
  const inProperty = ({ name, keys }: PropertyDecl): Occurrence[] => [
    occurrence(name, () => msgPropertyMeaning(name.text)),
    ...(name.text === 'enum' ? (keys[0]?.values ?? []) : []).map(({ text, from, to }) =>
      typeName({ text, from: from + (to - from - text.length) / 2 }),
    ),
  ];
  return [
    typeName(decl.name),
    ...(decl.extends ? [typeName(decl.extends)] : []),
    ...decl.properties.flatMap(inProperty),
    ...decl.fields.flatMap((field) => [
      ...(field.type ? [typeName(field.type)] : []),
      occurrence(field.name, () => {
        const found = type.field(field.name.text);
        return found && msgMemberMeaning(found);
      }),
      ...inCpp(field.size),
      ...inCpp(field.value),
      ...field.properties.flatMap(inProperty),
    ]),
    ...decl.members.flatMap((member) => [
      occurrence(member.name, () => msgMemberMeaning({ decl: member, owner: type })),
      ...inCpp(member.value),
    ]),
  ];
}

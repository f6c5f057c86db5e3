import type { Consequence, EditResult, NedEdit } from '../../src-kernel/lang/ned/edit/commands.ts';
import { planEdit, typeIn } from '../../src-kernel/lang/ned/edit/planEdit.ts';
import type { NedType } from '../../src-kernel/lang/ned/nedType.ts';
import type { Checker } from '../check/checker.ts';
import type { Buffers } from '../check/parseCache.ts';
import { everywhere, usesOf } from '../language/languageService.ts';
import { identityOf, type Meaning } from '../language/meaning.ts';
import { memberMeanings, typeMeaning } from '../language/ned/meanings.ts';
import { lineEnd, lineStart, touches } from '../language/text.ts';

const MAX_QUOTED = 120;

/** Like `planEdit`, but also tells of the ini keys, patterns and strings that would lose what they name. */
export function planInProject(
  checker: Checker,
  path: string,
  buffers: Buffers,
  typeName: string,
  edit: NedEdit,
): EditResult {
  if (edit.kind !== 'remove' && edit.kind !== 'undeclare' && edit.kind !== 'setSize')
    return planEdit(checker.typesOnOffer(path, buffers), path, typeName, edit);
  const survey = everywhere(checker.survey(buffers, { seesExcluded: true }), path);
  const types = survey.projectOfNed(path).typesWith(survey.sources.readNed(path));
  const plan = planEdit(types, path, typeName, edit);
  const type = typeIn(types, path, typeName);
  const lost = new Map(
    lostBy(edit, type)
      .filter((meaning) => meaning.type === type)
      .map((meaning) => [identityOf(meaning), meaning]),
  );
  const fate =
    edit.kind !== 'setSize' ? 'will be gone' : edit.value.trim() ? 'will be a vector' : 'will be a single module';
  const stranded = (lost.size === 0 ? [] : usesOf(survey, path, lost))
    .filter(
      ({ source, occurrence }) => source.path !== path || !plan.changes.some((change) => touches(change, occurrence)),
    )
    .filter(
      ({ occurrence }) => !occurrence.matches && occurrence.meanings().every((each) => lost.has(identityOf(each))),
    )
    .map(({ source, occurrence: { from, text } }) => ({
      file: source.path,
      line: source.positionAt(from).line,
      message: `"${text}" ${fate}: ${lineAround(source.text, from)}`,
    }));
  return { ...plan, consequences: oneToALine([...plan.consequences, ...stranded]) };
}

function lineAround(text: string, offset: number): string {
  return text.slice(lineStart(text, offset), lineEnd(text, offset)).trim().slice(0, MAX_QUOTED);
}

function lostBy(edit: NedEdit, type: NedType): Meaning[] {
  const submodule = (name: string): Meaning[] => memberMeanings(type, 'submodule', name, false);
  if (edit.kind === 'remove') return edit.parts.includes('') ? [typeMeaning(type)] : edit.parts.flatMap(submodule);
  if (edit.kind === 'undeclare')
    return memberMeanings(type, edit.section === 'gates' ? 'gate' : 'parameter', edit.name, false);
  const changesShape = edit.kind === 'setSize' && !type.submodule(edit.part)?.decl.size !== !edit.value.trim();
  return changesShape ? submodule(edit.part) : [];
}

function oneToALine(consequences: readonly Consequence[]): Consequence[] {
  return [...Map.groupBy(consequences, ({ file, line }) => `${line} ${file}`).values()].map(([first]) => first);
}

import type { Body, NedFile, TypeDecl } from '../../../src-kernel/lang/ned/ast.ts';
import { formatNed } from '../../../src-kernel/lang/ned/format/format.ts';
import type { NedTypes } from '../../../src-kernel/lang/ned/nedTypes.ts';
import { typesOf } from '../../../src-kernel/lang/ned/validate/file.ts';
import type { Span } from '../../../src-kernel/lang/source.ts';
import { withLibrary } from '../../../src-kernel/project/standardLibrary.ts';
import type { Survey } from '../../check/survey.ts';
import type { OutlineItem } from '../../contract/language.ts';
import { type Language, outlineItem } from '../language.ts';
import { oneLine, touches } from '../text.ts';
import { classFixes } from './behaviour.ts';
import { completeNed } from './complete.ts';
import { importFixes, packageFixes } from './fixes.ts';
import { nedOccurrences } from './occurrences.ts';

export function nedAt(survey: Survey, path: string): [NedTypes, NedFile] {
  const file = survey.sources.readNed(path);
  return [survey.projectOfNed(path).typesWith(file), file];
}

export const nedLanguage: Language = {
  source: (survey, path) => survey.sources.readNed(path).source,
  occurrences: (survey, path) => nedOccurrences(...nedAt(survey, path)),
  format: (source) => formatNed(source, /^(?:\t| {2,4})(?=(?:parameters|gates|submodules):)/m.exec(source.text)?.[0]),

  complete(survey, path, offset) {
    const [types, file] = nedAt(survey, path);
    return completeNed(withLibrary(types, survey.sources.readNed), file, offset);
  },

  outline(survey, path) {
    const { types, source } = survey.sources.readNed(path);
    return types.map((decl) => outlineOfType(decl, source.text));
  },

  fixes(survey, path, span) {
    const project = survey.projectOfNed(path);
    const [types, file] = nedAt(survey, path);
    const faults = project
      .validate(file)
      .map(({ place }) => place as Span)
      .filter((place) => touches(place, span));
    return [
      ...importFixes(withLibrary(types, survey.sources.readNed), file, faults),
      ...packageFixes(types, file, span),
      ...typesOf(types, file)
        .filter(({ decl }) => touches({ from: decl.from, to: decl.name.to }, span))
        .flatMap((type) => classFixes(type, project, survey.sources.buffers)),
    ];
  },
};

function outlineOfType(decl: TypeDecl, text: string): OutlineItem {
  const { keyword, name, types, submodules } = decl;
  const kind = keyword.endsWith('interface') ? 'interface' : keyword === 'channel' ? 'channel' : 'module';
  return outlineItem(kind, name, decl, keyword, [
    ...outlineOfBody(decl, text),
    ...types.map((inner) => outlineOfType(inner, text)),
    ...submodules.map((each) => outlineItem('submodule', each.name, each, oneLine(text, each.type))),
  ]);
}

function outlineOfBody({ params, gates, properties }: Body, text: string): OutlineItem[] {
  return [
    ...params.map((each) =>
      outlineItem('parameter', each.name, each, each.type ?? (each.value && `= ${oneLine(text, each.value, 40)}`)),
    ),
    ...gates.map((each) => outlineItem('gate', each.name, each, `${each.direction ?? ''}${each.isVector ? '[]' : ''}`)),
    ...properties.flatMap((each) => (each.index ? outlineItem('property', each.index, each, each.name.text) : [])),
  ];
}

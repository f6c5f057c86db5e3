import { isPathKey } from '../../../src-kernel/lang/ini/keyIndex.ts';
import type { IniFile } from '../../../src-kernel/lang/ini/parseIni.ts';
import type { OutlineItem } from '../../contract/language.ts';
import { type Language, outlineItem } from '../language.ts';
import { oneLine, touches } from '../text.ts';
import { completeIni } from './complete.ts';
import { formatIni } from './format.ts';
import { IniScope } from './iniScope.ts';
import { assignMissing, remarksAt } from './lineEffects.ts';
import { iniOccurrences } from './occurrences.ts';

export const iniLanguage: Language = {
  source: (survey, path) => survey.sources.readIni(path).source,
  outline: (survey, path) => outlineOf(survey.sources.readIni(path)),
  occurrences: (survey, path) => iniOccurrences(new IniScope(survey, path)),
  complete: (survey, path, offset) => completeIni(new IniScope(survey, path), offset),
  remarks: (survey, path, offset) => remarksAt(new IniScope(survey, path), offset),
  format: formatIni,

  fixes(survey, path, span) {
    const scope = new IniScope(survey, path);
    return scope.file.statements.flatMap((line) =>
      line.kind === 'section' && touches(line.location, span)
        ? (assignMissing(scope, { config: line.name, run: 0 }) ?? [])
        : [],
    );
  },
};

function outlineOf({ source, statements }: IniFile): OutlineItem[] {
  const top: OutlineItem[] = [];
  const sections: { header: OutlineItem; lines: OutlineItem[] }[] = [];
  for (const line of statements) {
    const lines = sections.at(-1)?.lines ?? top;
    if (line.kind === 'section') {
      sections.push({
        header: outlineItem('section', { ...line.location, text: line.name }, line.location),
        lines: [],
      });
    } else if (line.kind === 'include') {
      lines.push(outlineItem('file', { ...line.location, text: line.path }, line.location, 'include'));
    } else {
      const { key, keyLocation, location } = line.entry;
      const span = { from: keyLocation.from, to: location.to };
      lines.push(
        outlineItem(
          isPathKey(key) ? 'parameter' : 'option',
          { ...keyLocation, text: key },
          span,
          oneLine(source.text, location, 60),
        ),
      );
    }
  }
  return [
    ...top,
    ...sections.map(({ header, lines }) => ({ ...header, to: (lines.at(-1) ?? header).to, children: lines })),
  ];
}

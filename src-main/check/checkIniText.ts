// What can be told from ini files without their NED types.
import { type Diagnostic, errorAt, warningAt } from '../../src-kernel/lang/diagnostic.ts';
import { checkKey, optionNameOf } from '../../src-kernel/lang/ini/checkKeys.ts';
import type { ConfigEntry } from '../../src-kernel/lang/ini/configuration.ts';
import type { Inifile } from '../../src-kernel/lang/ini/inifile.ts';
import { findOption } from '../../src-kernel/lang/ini/optionCatalogue.ts';
import { isStringFormula, readEntry } from '../../src-kernel/lang/ini/options.ts';
import { isAboutVersion3, locationInValue } from '../../src-kernel/lang/ini/parseIni.ts';
import { GENERAL, type Section } from '../../src-kernel/lang/ini/sections.ts';
import { compilePattern, type Pattern } from '../../src-kernel/lang/pattern/pattern.ts';
import { readText } from '../../src-kernel/project/readSource.ts';
import { type Findings, quietly } from './findings.ts';
import type { NedProject } from './nedProject.ts';

/** OMNeT++ 4.6 wants these in `[General]`, but later versions take them anywhere. */
const noLongerGlobal =
  /^(?:scheduler-class|\w+manager-class|debug-on-errors|print-undisposed|cmdenv-interactive|cmdenv-output-file|parallel-simulation|parsim-.*)$/;

export function checkIniText(inifile: Inifile, project: NedProject, findings: Findings): void {
  const passes = (fault: Diagnostic): boolean => isAboutVersion3(fault) && project.types.dialect === 6;
  findings.add(inifile.diagnostics.map((fault) => (passes(fault) ? { ...fault, severity: 'warning' } : fault)));
  for (const section of inifile.sections.byName.values()) {
    findings.attempt(() => inifile.sections.chain(section.name));
    findings.add(repeatedKeys(section));
    findings.add(coveredKeys(section));
    for (const entry of section.entries) {
      findings.add([keyFault(entry, section, project), slashComment(entry)].filter((fault) => fault !== undefined));
      if (!entry.value.includes('${')) checkOptionValue(entry, findings);
    }
  }
  for (const { source, statements } of inifile.sections.files.values()) {
    const doubtful = statements.find((line) => line.kind === 'entry' && /[^\0-\x7f]/.test(line.entry.value));
    const stored = doubtful && quietly(() => readText(source.path));
    if (doubtful?.kind !== 'entry' || stored?.format.encoding !== 'windows-1252') continue;
    findings.add([
      warningAt(
        doubtful.entry.location,
        'This file is not UTF-8, so it is read as Windows-1252. If this value looks wrong, save the file as UTF-8.',
      ),
    ]);
  }
}

export function checkOptionValue(entry: ConfigEntry, findings: Findings): void {
  const option = findOption(optionNameOf(entry.key) ?? '');
  if (option && entry.value !== '' && !slashComment(entry) && !isStringFormula(entry))
    findings.attempt(() => readEntry(entry, option.type));
}

/** Free text may hold `//`, as in a URL, so only other kinds of value are held to this. */
export function slashComment(entry: ConfigEntry): Diagnostic | undefined {
  if (!entry.value.includes('//')) return undefined;
  const name = optionNameOf(entry.key);
  if (name !== undefined && (name === 'description' || !findOption(name))) return undefined;
  const outsideStrings = entry.value.replace(/"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/g, (text) => '_'.repeat(text.length));
  const from = outsideStrings.search(name === undefined ? /\/\// : /(?<=\s)\/\//);
  return from < 0
    ? undefined
    : errorAt(locationInValue(entry, { from, to: from + 2 }), 'Comments in ini files start with #.', '#');
}

function keyFault(entry: ConfigEntry, section: Section, project: NedProject): Diagnostic | undefined {
  const { key, keyLocation } = entry;
  const name = optionNameOf(key);
  if (name === undefined) return undefined;
  const option = findOption(name);
  const fault = checkKey(entry);
  if (fault) return option || !project.codeMentions(name) ? fault : undefined;
  const isMisplaced = option?.scope === 'global' && section.name !== GENERAL && !noLongerGlobal.test(name);
  return isMisplaced
    ? warningAt(keyLocation, `${name} is meant for all configurations. OMNeT++ takes it only in [General].`)
    : undefined;
}

/** Overriding a line of an included file is on purpose, so only repeats within one file count. */
function* repeatedKeys({ entries }: Section): Iterable<Diagnostic> {
  const firsts = new Map<string, ConfigEntry>();
  for (const entry of entries) {
    const { source } = entry.keyLocation;
    const identity = `${source.path}\n${entry.key}`;
    const first = firsts.get(identity);
    if (!first) firsts.set(identity, entry);
    else if (first.value !== entry.value && first.value !== 'default') {
      const { line } = source.positionAt(first.keyLocation.from);
      yield warningAt(
        entry.keyLocation,
        `This line has no effect: line ${line} has the same key, and the first one wins.`,
      );
    }
  }
}

/** Bounds the work on generated files, which hold thousands of keys for one parameter. */
const MAX_GENERAL_KEYS = 30;

/** Lines below one that is sure to match all that they do, in any network. */
function* coveredKeys({ entries }: Section): Iterable<Diagnostic> {
  const generalKeys = new Map<string, { entry: ConfigEntry; pattern: Pattern }[]>();
  for (const entry of entries.filter(({ key }) => key.includes('.') && !/[?{\\]/.test(key))) {
    const { key, value, keyLocation } = entry;
    const group = `${keyLocation.source.path}\n${key.slice(key.lastIndexOf('.'))}`;
    const earlier = generalKeys.get(group) ?? [];
    // Only a `**` matches what a `**` may stand for.
    const shadow = earlier.find(({ pattern }) => pattern.matches(key.replaceAll('**', '\0.\0')))?.entry;
    if (shadow && shadow.value !== value) yield shadowWarning(entry, shadow);
    if (key.includes('*') && value !== 'default' && earlier.length < MAX_GENERAL_KEYS)
      generalKeys.set(group, [...earlier, { entry, pattern: compilePattern(key) }]);
  }
}

export function shadowWarning({ keyLocation }: ConfigEntry, shadow: ConfigEntry): Diagnostic {
  const { line } = keyLocation.source.positionAt(shadow.keyLocation.from);
  return warningAt(
    keyLocation,
    `This line has no effect: line ${line} matches all that it does, and the first match wins.`,
  );
}

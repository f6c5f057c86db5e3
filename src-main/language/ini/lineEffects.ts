// Puts into words what each line of an ini file does.
import { basename } from 'node:path';
import type { ConfigEntry } from '../../../src-kernel/lang/ini/configuration.ts';
import { countOf } from '../../../src-kernel/lang/plural.ts';
import type { Location, Span } from '../../../src-kernel/lang/source.ts';
import { quietly } from '../../check/findings.ts';
import type { Change, Documentation, Hint, RunChoice } from '../../contract/language.ts';
import { changeIn } from '../language.ts';
import { holds, lineEnd, touches } from '../text.ts';
import type { IniScope } from './iniScope.ts';
import { inspect, type Inspection, type LineEffect } from './inspection.ts';

const MAX_PATHS_SHOWN = 10;
/** Each costs the building of a network. */
const MAX_SECTIONS_HINTED = 12;

/** The chosen run if it reads the section, and otherwise the first that does. */
function inspectionFor(scope: IniScope, section: string, chosen?: RunChoice): Inspection | undefined {
  const readers = scope.readers(section);
  const choice = chosen && readers.includes(chosen.config) ? chosen : { config: readers[0], run: 0 };
  return readers.length === 0 ? undefined : quietly(() => inspect(scope, choice));
}

function lineName({ source, from }: Location, seenFrom: Location): string {
  const { line } = source.positionAt(from);
  return source === seenFrom.source ? `line ${line}` : `${basename(source.path)}:${line}`;
}

function summarise(
  { matches, sets, shadows }: LineEffect,
  entry: ConfigEntry,
  { trial }: Inspection,
): string | undefined {
  const rivals = shadows.slice(0, 3).map(({ keyLocation }) => lineName(keyLocation, entry.keyLocation));
  if (sets.length > 0) {
    const count = trial.isComplete ? '' : 'at least ';
    const share = sets.length < matches.length ? `${sets.length} of ` : '';
    return `sets ${count}${share}${countOf(matches.length, 'parameter')}`;
  }
  if (!trial.isComplete) return undefined;
  if (shadows.length > 0) return `shadowed by ${rivals.join(', ')}${shadows.length > 3 ? ' and more' : ''}`;
  if (matches.length === 0) return 'matches nothing';
  return entry.value === 'default' || entry.value === '' ? 'sets nothing' : 'NED assigns all that it matches';
}

export function hintsIn(scope: IniScope, span: Span, chosen?: RunChoice): Hint[] {
  const { text } = scope.file.source;
  const inspections = new Map<string, Inspection | undefined>();
  const inspectionOf = (section: string): Inspection | undefined => {
    if (!inspections.has(section) && inspections.size < MAX_SECTIONS_HINTED)
      inspections.set(section, inspectionFor(scope, section, chosen));
    return inspections.get(section);
  };
  const hints: Hint[] = [];
  for (const [entry, section] of scope.entries.filter(([{ keyLocation }]) => touches(keyLocation, span))) {
    const inspection = inspectionOf(section);
    const effect = inspection?.effectOf(entry);
    const summary = effect && summarise(effect, entry, inspection!);
    if (!summary) continue;
    const { configName } = inspection!.config;
    const where = configName === section || effect.sets.length > 0 ? '' : ` in ${configName}`;
    hints.push({ at: lineEnd(text, entry.location.to), text: summary + where });
  }
  for (const header of scope.file.statements) {
    if (header.kind !== 'section' || !touches(header.location, span) || scope.readers(header.name)[0] !== header.name)
      continue;
    const at = lineEnd(text, header.location.to);
    const runCount = quietly(() => scope.inifile.study(header.name).runCount);
    if (runCount !== undefined) hints.push({ at, text: countOf(runCount, 'run') });
    // A base may leave values to the configurations that extend it.
    const missing = scope.readers(header.name).length === 1 ? (inspectionOf(header.name)?.unassigned.length ?? 0) : 0;
    if (missing > 0) hints.push({ at, text: countOf(missing, 'unassigned parameter'), isWarning: true });
  }
  return hints.sort((a, b) => a.at - b.at);
}

/** For a key, the parameters that it sets. For a header, its runs and what they lack. */
export function remarksAt(scope: IniScope, offset: number): (Span & Documentation) | undefined {
  const shortened = (lines: string[], count: number): string[] =>
    count > lines.length ? [...lines, `and ${count - lines.length} more`] : lines;
  const header = scope.file.statements.find((line) => line.kind === 'section' && holds(line.location, offset));
  if (header?.kind === 'section') {
    const missing = inspectionFor(scope, header.name)?.unassigned ?? [];
    if (missing.length === 0) return undefined;
    const { from, to } = header.location;
    const paths = missing.slice(0, MAX_PATHS_SHOWN).map((par) => par.getFullPath());
    return { from, to, text: 'Without a value:', facts: shortened(paths, missing.length) };
  }
  const [entry, section] = scope.entries.find(([{ keyLocation }]) => holds(keyLocation, offset)) ?? [];
  const inspection = entry && inspectionFor(scope, section!);
  const effect = inspection?.effectOf(entry!);
  const summary = effect && summarise(effect, entry!, inspection!);
  if (!entry || !inspection || !effect || !summary) return undefined;
  const sets = new Set(effect.sets);
  const shown = [...effect.sets, ...effect.matches.filter((par) => !sets.has(par))].slice(0, MAX_PATHS_SHOWN);
  const lines = shown.map((par) => {
    const { value, location } = inspection.sourceOf(par);
    return `${inspection.pathOfPar(par)} = ${value}${sets.has(par) ? '' : ` (from ${lineName(location, entry.location)})`}`;
  });
  const { from, to } = entry.keyLocation;
  return {
    from,
    to,
    text: `In ${inspection.config.configName}: ${summary}.`,
    facts: shortened(lines, effect.matches.length),
  };
}

/** Adds a line without a value for each, at the end of the section. The members of a vector share one. */
export function assignMissing(scope: IniScope, choice: RunChoice): Change | undefined {
  const keys = new Map<string, string>();
  for (const par of quietly(() => inspect(scope, choice))?.unassigned ?? []) {
    const key = par
      .getFullPath()
      .replace(/^[^.]*/, '*')
      .replace(/\[\d+\]/g, '[*]');
    keys.set(key, `${par.getType()}${par.getUnit() ? ` in ${par.getUnit()}` : ''}`);
  }
  const written = scope.entries.filter(([, section]) => section === choice.config).map(([entry]) => entry);
  for (const { key } of written) keys.delete(key);
  const header = scope.file.statements.find((line) => line.kind === 'section' && line.name === choice.config);
  const last = written.at(-1)?.location ?? (header?.kind === 'section' ? header.location : undefined);
  if (keys.size === 0 || !last) return undefined;
  const from = lineEnd(last.source.text, last.to);
  const insert = Array.from(keys, ([key, kind]) => `\n${key} =   # ${kind}`).join('');
  return changeIn(last.source, 'Add lines for the unassigned parameters', { from, to: from, insert });
}

import { type Diagnostic, isError } from '../../src-kernel/lang/diagnostic.ts';
import type { Inifile } from '../../src-kernel/lang/ini/inifile.ts';
import type { NedType } from '../../src-kernel/lang/ned/nedType.ts';
import type { NedTypes } from '../../src-kernel/lang/ned/nedTypes.ts';
import type { NedProject } from './nedProject.ts';
import type { Trial } from './trialBuild.ts';

/** The NED files that the networks of some ini files were built from. */
export class NedUsage {
  readonly paths = new Set<string>();
  /** A build that failed may owe that to any file. */
  hasFailed = false;

  add(network: NedType, trial: Trial): void {
    if (trial.faults.length > 0 || trial.missingFunction) this.hasFailed = true;
    else
      for (const type of new Set([network, ...trial.components.map(({ type }) => type)]))
        for (const { file } of [...type.lineage, ...type.interfaces]) this.paths.add(file.source.path);
  }
}

/** One NED path, without its parses, which would keep every old version of a project in memory. */
interface NedState {
  /** What each name means, everywhere: the files with their types, and the packages. */
  readonly outline: string;
  readonly texts: ReadonlyMap<string, string>;
}

interface Outcome {
  readonly iniText: string;
  readonly states: readonly NedState[];
  readonly used: NedUsage;
  readonly diagnostics: readonly Diagnostic[];
}

const wordsOf = (text = ''): Set<string> => new Set(text.match(/[\p{L}_][\p{L}\p{N}_]*/gu));

/** Building networks is most of a project's check, so the findings in ini files are kept until an edit can alter them. */
export class IniMemory {
  private readonly outcomes = new Map<string, Outcome>();
  private readonly states = new WeakMap<NedTypes, NedState>();

  /** For a change to anything but NED, ini and msg files. */
  forget(): void {
    this.outcomes.clear();
  }

  /** What `check` finds in ini files that share lines, each of which has one of the projects. */
  findings(
    group: readonly Inifile[],
    projects: readonly NedProject[],
    check: (used: NedUsage) => readonly Diagnostic[],
  ): readonly Diagnostic[] {
    const used = new NedUsage();
    // No network is built then, and what is known holds again once the fault is mended.
    if (projects.some(({ loadingFaults }) => loadingFaults.length > 0)) return check(used);
    const key = group.flatMap(({ files }) => files).join('\n');
    const iniText = group
      .flatMap(({ sections }) => [...sections.files.values()].map(({ source }) => source.text))
      .join('\0');
    const states = projects.map((project) => this.stateOf(project));
    const known = this.outcomes.get(key);
    const holds = known?.iniText === iniText && states.every((state, i) => !bearsOn(known, known.states[i], state));
    const outcome = holds ? { ...known, states } : { iniText, states, used, diagnostics: check(used) };
    if (outcome.diagnostics.some(isError)) this.outcomes.delete(key);
    else this.outcomes.set(key, outcome);
    return outcome.diagnostics;
  }

  private stateOf({ types, folders }: NedProject): NedState {
    if (!this.states.has(types)) {
      const texts = new Map(types.units.map(({ file: { source } }) => [source.path, source.text]));
      const packages = [...texts].filter(([path]) => path.endsWith('package.ned'));
      const names = types.all.map(({ qualifiedName }) => qualifiedName);
      this.states.set(types, { texts, outline: JSON.stringify([folders, types.dialect, packages, names]) });
    }
    return this.states.get(types)!;
  }
}

/** A file that no network used still counts if it gains or loses a word of the ini files, which may name its members. */
function bearsOn({ iniText, used }: Outcome, before: NedState, after: NedState): boolean {
  if (before.outline !== after.outline) return true;
  for (const [path, text] of after.texts) {
    if (before.texts.get(path) === text) continue;
    if (used.hasFailed || used.paths.has(path)) return true;
    const [had, has] = [wordsOf(before.texts.get(path)), wordsOf(text)];
    if ([...wordsOf(iniText)].some((word) => had.has(word) !== has.has(word))) return true;
  }
  return false;
}

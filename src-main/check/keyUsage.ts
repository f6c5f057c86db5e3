// Decides which parameter lines of ini files do nothing. In doubt it says nothing.
import { type Diagnostic, warningAt } from '../../src-kernel/lang/diagnostic.ts';
import { optionNameOf } from '../../src-kernel/lang/ini/checkKeys.ts';
import type { ConfigEntry } from '../../src-kernel/lang/ini/configuration.ts';
import { nearest } from '../../src-kernel/lang/nearest.ts';
import type { NedType } from '../../src-kernel/lang/ned/nedType.ts';
import { compilePattern, type Pattern } from '../../src-kernel/lang/pattern/pattern.ts';
import type { Location } from '../../src-kernel/lang/source.ts';
import type { Par } from '../../src-kernel/network/par.ts';
import { shadowWarning } from './checkIniText.ts';
import type { NedProject } from './nedProject.ts';
import { type Reach, reachOf } from './reach.ts';
import type { Trial } from './trialBuild.ts';

/** What the networks that a line applies to have shown, none of which it has matched so far. */
interface Evidence {
  readonly entry: ConfigEntry;
  readonly whole: Pattern;
  readonly owner?: Pattern;
  readonly name: Pattern;
  readonly project: NedProject;
  readonly networks: Set<NedType>;
  /** The types of the components that the key's path matches. */
  readonly owners: Set<NedType>;
  /** The types of all components. */
  readonly present: Set<NedType>;
  /** Types that string parameters name, which code may go on to create. */
  readonly named: Set<NedType>;
  /** A parameter that the key matches, but that NED assigns. */
  fixed?: Par;
  /** An earlier line of its section that took a parameter from it. */
  shadow?: ConfigEntry;
  /** Whether every run's network was built in full, with no value made up. */
  isExact: boolean;
}

/** Bounds the pattern matches spent on one network, for files with thousands of unused lines. */
const MAX_MATCHES = 5_000_000;

export class KeyUsage {
  /** Lines are known by their key's location, which stays the same when `${}` is substituted. */
  private readonly cleared = new Set<Location>();
  private readonly suspects = new Map<Location, Evidence>();

  /** For lines that were used, or that apply to a network about which nothing is known. */
  clear(entries: readonly ConfigEntry[]): void {
    for (const { keyLocation } of entries) {
      this.cleared.add(keyLocation);
      this.suspects.delete(keyLocation);
    }
  }

  /** `isExact` tells whether the trials of this configuration show all that its runs can hold. */
  observe(
    entries: readonly ConfigEntry[],
    network: NedType,
    project: NedProject,
    trial: Trial,
    isExact: boolean,
  ): void {
    const waiting = entries.filter(
      ({ key, keyLocation }) => !this.cleared.has(keyLocation) && optionNameOf(key) === undefined,
    );
    if (waiting.length === 0) return;
    const isAffordable = waiting.length * trial.components.length <= MAX_MATCHES;
    const components = (isAffordable ? trial.components : []).map((component) => ({
      component,
      path: component.fullPath,
    }));
    const named = typesNamedByParameters(trial, project);
    const present = new Set(trial.components.map(({ type }) => type));
    for (const entry of waiting) {
      const evidence = this.evidenceFor(entry, project);
      evidence.networks.add(network);
      evidence.isExact &&= isExact && isAffordable;
      for (const type of present) evidence.present.add(type);
      for (const type of named) evidence.named.add(type);
      const isUsed = components.some(({ component, path }) => {
        if (evidence.owner && !evidence.owner.matches(path)) return false;
        evidence.owners.add(component.type);
        const matches = component.params.filter(
          ({ name }) => evidence.name.matches(name) && evidence.whole.matches(`${path}.${name}`),
        );
        evidence.fixed ??= matches[0];
        return matches.some((par) => {
          const winner = trial.open.get(par);
          if (!winner || !isAboveInSection(winner, entry)) return trial.open.has(par);
          evidence.shadow ??= winner;
          return false;
        });
      });
      if (isUsed) this.clear([entry]);
    }
  }

  warnings(isWanted: (path: string) => boolean): Diagnostic[] {
    return [...this.suspects.values()]
      .filter(({ entry }) => isWanted(entry.location.source.path))
      .flatMap((evidence) => this.judge(evidence) ?? []);
  }

  private evidenceFor(entry: ConfigEntry, project: NedProject): Evidence {
    let evidence = this.suspects.get(entry.keyLocation);
    if (!evidence) {
      const whole = compilePattern(entry.key);
      evidence = {
        entry,
        whole,
        ...whole.splitAtLastDot(),
        project,
        networks: new Set(),
        owners: new Set(),
        present: new Set(),
        named: new Set(),
        isExact: true,
      };
      this.suspects.set(entry.keyLocation, evidence);
    }
    return evidence;
  }

  private judge(evidence: Evidence): Diagnostic | undefined {
    const { entry, name, project, networks, owners, fixed, shadow, isExact } = evidence;
    const { key, keyLocation } = entry;
    const warn = (reason: string, suggestion?: string): Diagnostic =>
      warningAt(keyLocation, `This line sets nothing: ${reason}.`, suggestion);
    const hasName = ({ parameterNames }: Reach): boolean =>
      name.literal === undefined
        ? [...parameterNames].some((each) => name.matches(each))
        : parameterNames.has(name.literal);
    const inNetworks = [...networks].map((network) => reachOf(network));
    const where = networks.size === 1 ? [...networks][0].name : 'its networks';

    const misspelt = owners.size === 0 ? misspeltModule(key, [...networks], inNetworks, project) : undefined;
    if (misspelt) return warn(`there is no module ${misspelt.name} in ${where}`, misspelt.correctedKey);

    if (hasName(project.everything)) {
      // Code chooses the names of the modules that it creates, but not those of their submodules.
      const hasCreator = [...evidence.present].some((type) => project.createsModules(type));
      const creatable = [
        hasCreator ? project.everything : project.creatable,
        ...[...evidence.named].map((type) => reachOf(type)),
      ];
      const ownerName = /(?:^|\.)(\w+)(?:\[[^\]]*\])?\.[^.]*$/.exec(key)?.[1];
      const meansDeclaredModule =
        isExact &&
        ownerName !== undefined &&
        owners.size > 0 &&
        !creatable.some(({ moduleNames }) => moduleNames.has(ownerName));
      if (!meansDeclaredModule && creatable.some(hasName)) return undefined;
      if (!isExact && (inNetworks.some(hasName) || mayBeOfChannel(name, project))) return undefined;
    }

    if (shadow) return isExact ? shadowWarning(entry, shadow) : undefined;
    if (fixed) return warn(`NED assigns ${fixed.getFullPath()}, and an ini file can only replace a default(…)`);
    if (owners.size === 0 && isExact) return warn(`no module or channel in ${where} matches its path`);
    const candidates =
      owners.size > 0
        ? [...owners].flatMap((type) => type.params.map((param) => param.name))
        : inNetworks.flatMap(({ parameterNames }) => [...parameterNames]);
    const guess = name.literal && nearest(name.literal, candidates);
    const lastSegment = name.literal ?? key.slice(key.lastIndexOf('.') + 1);
    const subject =
      owners.size === 1 && isExact ? `${[...owners][0].name} has no` : `nothing that it matches in ${where} has a`;
    return warn(`${subject} parameter ${lastSegment}`, guess ? key.slice(0, -lastSegment.length) + guess : undefined);
  }
}

/** Overriding another section or file is on purpose, and repeating a value does no harm. */
function isAboveInSection(winner: ConfigEntry, entry: ConfigEntry): boolean {
  const [{ source, to }, below] = [winner.location, entry.keyLocation];
  if (source !== below.source || to > below.from || winner.value === entry.value || winner.value === 'default')
    return false;
  return !/^[ \t]*\[/m.test(source.text.slice(to, below.from));
}

/** A name in the key's path that no NED file or code holds, and that is a slip away from a module of the network. */
function misspeltModule(
  key: string,
  networks: readonly NedType[],
  reaches: readonly Reach[],
  project: NedProject,
): { name: string; correctedKey: string } | undefined {
  for (const { 1: name, index } of key.matchAll(/(?<=^|\.)([A-Za-z_]\w*)(?=\.(?!\.)|\[)/g)) {
    // Code often numbers the modules that it creates.
    if (
      /\d/.test(name) ||
      name === 'channel' ||
      project.everything.moduleNames.has(name) ||
      project.types.named(name).length > 0
    )
      continue;
    const known = [
      ...networks.map((network) => network.name),
      ...reaches.flatMap(({ moduleNames }) => [...moduleNames]),
    ];
    const guess = nearest(name, known, name.length < 4 ? 0 : 1);
    const isGate = project.types.all.some((type) => type.gate(name));
    if (guess && !isGate && !project.codeMentions(name))
      return { name, correctedKey: key.slice(0, index) + guess + key.slice(index + name.length) };
  }
  return undefined;
}

function mayBeOfChannel(name: Pattern, { types }: NedProject): boolean {
  return types.all.some((type) => type.kind === 'channel' && type.params.some((param) => name.matches(param.name)));
}

function typesNamedByParameters({ components }: Trial, { types }: NedProject): NedType[] {
  const texts = new Set<string>();
  for (const { params } of components) {
    for (const par of params)
      if (par.getType() === 'string' && !par.isVolatile() && !par.isExpression()) texts.add(par.stringValue());
  }
  return [...texts].flatMap((text) => text.match(/\w+(?![\w.])/g) ?? []).flatMap((word) => types.named(word));
}

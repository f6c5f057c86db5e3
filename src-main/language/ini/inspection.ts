// What an ini file does to the network of one run, seen by watching the real builder.
import { locate } from '../../../src-kernel/lang/expression/compile.ts';
import { optionNameOf } from '../../../src-kernel/lang/ini/checkKeys.ts';
import type { ConfigEntry, Configuration } from '../../../src-kernel/lang/ini/configuration.ts';
import type { NedParam } from '../../../src-kernel/lang/ned/nedType.ts';
import { compilePattern } from '../../../src-kernel/lang/pattern/pattern.ts';
import type { Location } from '../../../src-kernel/lang/source.ts';
import type { ComponentNode } from '../../../src-kernel/network/componentNode.ts';
import type { Par } from '../../../src-kernel/network/par.ts';
import { findNetwork } from '../../../src-kernel/project/loadModel.ts';
import { checkValue } from '../../check/checkValue.ts';
import { buildTrial, type Trial, unassignedIn } from '../../check/trialBuild.ts';
import type { RunChoice, ValueOrigin } from '../../contract/language.ts';
import type { IniScope } from './iniScope.ts';

/** Modules, channels, gates and connections. It keeps the editor's other questions from waiting long. */
const MAX_COST = 30_000;
const MAX_KEPT = 6;

export interface LineEffect {
  /** Every parameter that the key matches. */
  readonly matches: readonly Par[];
  readonly sets: readonly Par[];
  /** The stronger lines that take the others. NED assigns whatever is left. */
  readonly shadows: readonly ConfigEntry[];
}

export interface ValueSource {
  readonly origin: ValueOrigin;
  readonly value: string;
  readonly location: Location;
}

export class Inspection {
  readonly config: Configuration;
  readonly trial: Trial;
  private readonly assigned = new Map<Par, { location?: Location; isDefault: boolean }>();
  private readonly paths = new Map<ComponentNode, string>();
  private readonly parsByName = new Map<string, Par[]>();

  /** Throws `InputError` if there is no such run, or it has no network. */
  constructor({ inifile, project }: IniScope, { config, run }: RunChoice) {
    this.config = inifile.study(config).configuration(run);
    const verdicts = new Map<ConfigEntry, Map<NedParam, boolean>>();
    this.trial = buildTrial(findNetwork(this.config, project.ned), this.config, {
      maxCost: MAX_COST,
      accepts(entry, param) {
        const known = verdicts.get(entry) ?? new Map<NedParam, boolean>();
        if (!known.has(param))
          known.set(
            param,
            checkValue(entry, project.types.dialect, param).every(({ severity }) => severity !== 'error'),
          );
        verdicts.set(entry, known);
        return known.get(param)!;
      },
      parameterAssigned: (par, { origin, expression }, isDefault) =>
        void this.assigned.set(par, { location: locate(origin, expression), isDefault }),
    });
    for (const component of this.trial.components) {
      this.paths.set(component, component.fullPath);
      for (const par of component.params)
        if (!this.parsByName.get(par.name)?.push(par)) this.parsByName.set(par.name, [par]);
    }
  }

  get unassigned(): Par[] {
    return unassignedIn(this.trial);
  }

  pathOf(component: ComponentNode): string {
    return this.paths.get(component) ?? component.fullPath;
  }

  pathOfPar(par: Par): string {
    return `${this.pathOf(par.owner)}.${par.name}`;
  }

  /** Nothing for a line that holds an option. */
  effectOf({ key, keyLocation }: ConfigEntry): LineEffect | undefined {
    if (optionNameOf(key) !== undefined) return undefined;
    const whole = compilePattern(key);
    const { name } = whole.splitAtLastDot();
    const names =
      name.literal === undefined ? [...this.parsByName.keys()].filter((each) => name.matches(each)) : [name.literal];
    const matches = names
      .flatMap((each) => this.parsByName.get(each) ?? [])
      .filter((par) => whole.matches(this.pathOfPar(par)));
    const winners = new Set(matches.flatMap((par) => this.trial.open.get(par) ?? []));
    return {
      matches,
      sets: matches.filter((par) => this.trial.open.get(par)?.keyLocation === keyLocation),
      shadows: [...winners].filter((winner) => winner.keyLocation !== keyLocation),
    };
  }

  sourceOf(par: Par): ValueSource {
    const entry = this.trial.open.get(par);
    const { location, isDefault } = this.assigned.get(par) ?? {};
    const declaration = par.declaration.owner.locate(par.declaration.decl.name);
    const value = (): string => par.str() + (par.isNumeric() && !par.isExpression() ? (par.getUnit() ?? '') : '');
    if (entry && (location === entry.location || entry.value === 'default'))
      return { origin: 'ini', value: value(), location: entry.location };
    if (entry)
      return { origin: entry.value === 'ask' ? 'ini' : 'refused', value: entry.value, location: entry.location };
    if (this.trial.lacking.has(par)) return { origin: 'unassigned', value: '', location: declaration };
    return { origin: isDefault ? 'default' : 'ned', value: value(), location: location ?? declaration };
  }
}

/** The last few are kept for as long as their files stay the same. Throws `InputError`. */
export function inspect(scope: IniScope, choice: RunChoice): Inspection {
  const { inifile, project, survey } = scope;
  const kept = survey.sources.memory.remember(
    'inspections',
    () => new Map<string, { inputs: object[]; inspection: Inspection }>(),
  );
  const key = `${choice.run} ${choice.config} ${inifile.files[0]}`;
  const inputs = [project.types, ...inifile.sections.files.values()];
  const known = kept.get(key);
  const inspection =
    known && inputs.every((input, i) => input === known.inputs[i]) ? known.inspection : new Inspection(scope, choice);
  kept.delete(key);
  kept.set(key, { inputs, inspection });
  if (kept.size > MAX_KEPT) kept.delete(kept.keys().next().value!);
  return inspection;
}

import { errorAt, InputError } from '../../lang/diagnostic.ts';
import type { ConfigEntry } from '../../lang/ini/configuration.ts';
import { readObjectOption, readOption } from '../../lang/ini/options.ts';
import { type Properties, Property } from '../../lang/ned/properties.ts';
import type { Location } from '../../lang/source.ts';
import type { ComponentCore, Recording } from '../../sim/components/componentCore.ts';
import type { Engine } from '../../sim/engine.ts';
import { ModelError } from '../../sim/errors.ts';
import { getSignalName, registerSignal, type SignalId } from '../../sim/signals/signal.ts';
import type { ResultAttributes } from '../sinks.ts';
import { type CompiledStatistic, compileStatistic, OWN_SIGNAL } from './compile.ts';
import { selectModes, splitOutsideParentheses } from './modes.ts';
import type { Site, State } from './program.ts';

const RECORDING_OPTIONS = ['scalar-recording', 'vector-recording', 'result-recording-modes'];

interface Variant extends CompiledStatistic {
  readonly modes: readonly string[];
}

class StatisticInUse implements Recording {
  constructor(
    private readonly statistic: CompiledStatistic,
    private readonly state: State,
    private readonly site: Site,
  ) {}

  finish(): void {
    this.statistic.finish(this.state, this.site);
  }

  read(): [string, unknown][] {
    return this.statistic.read(this.state, this.site);
  }

  close(): void {
    this.statistic.close(this.state);
  }
}

/** Turns `@statistic` properties and the recording options into listeners. */
export class StatisticRecording {
  private readonly declared = new Map<Properties, Property[]>();
  /** By property, then by the options that apply. `null` stands for nothing to record. */
  private readonly compiled = new Map<Property, Map<string, Variant | null>>();
  private readonly last = new Map<Property, { entries: (ConfigEntry | undefined)[]; variant: Variant | null }>();
  private readonly optionsInUse: readonly string[];
  private readonly isDebugging: boolean;

  /** Templates that are written in the model's code, by their text. */
  private readonly written = new Map<string, Property>();

  constructor(private readonly engine: Engine) {
    const { config } = engine.setup;
    this.optionsInUse = RECORDING_OPTIONS.filter((option) => config.maySetObjectOption(option));
    this.isDebugging = readOption(config, 'debug-statistics-recording');
  }

  attachDeclared(core: ComponentCore): void {
    const { properties } = core.node;
    let statistics = this.declared.get(properties);
    if (!statistics) this.declared.set(properties, (statistics = properties.named('statistic')));
    for (const property of statistics) {
      if (property.index !== undefined) this.attach(core, property, property.index, registerSignal(property.index));
    }
  }

  attachTemplate(core: ComponentCore, signal: SignalId, name: string, template: string | ResultAttributes): void {
    const property =
      typeof template === 'string'
        ? core.node.properties.get('statisticTemplate', template)
        : this.propertyOf(template);
    if (!property) throw new ModelError(`${core.node.type.qualifiedName} has no @statisticTemplate[${template}].`);
    this.attach(core, property, name, signal);
  }

  private propertyOf(template: ResultAttributes): Property {
    const text = JSON.stringify(template);
    if (!this.written.has(text)) {
      const keys = Object.entries(template).map(
        ([key, value]) => [key, key === 'record' ? splitOutsideParentheses(value) : [value]] as const,
      );
      this.written.set(text, new Property('statisticTemplate', undefined, new Map(keys)));
    }
    return this.written.get(text)!;
  }

  private attach(core: ComponentCore, property: Property, name: string, ownSignal: SignalId): void {
    const statistic = this.variantFor(core, property, name);
    if (!statistic) return;
    if (this.isDebugging) {
      const source = (property.name === 'statistic' && property.value('source')) || getSignalName(ownSignal);
      this.engine.setup.print(`Statistic ${core.fullPath}.${name}: ${source} -> ${statistic.modes.join(', ')}`);
    }
    const site = { core, name };
    const state = statistic.createState(site);
    for (const { signal, receive } of statistic.receivers) {
      core.addSubscription({ signal: signal === OWN_SIGNAL ? ownSignal : registerSignal(signal), receive, state });
    }
    core.addRecording(new StatisticInUse(statistic, state, site));
  }

  /** Like components mostly fall under the same lines of the ini file, and then the last answer holds. */
  private variantFor(core: ComponentCore, property: Property, name: string): Variant | null {
    const { config } = this.engine.setup;
    const path = this.optionsInUse.length > 0 ? `${core.fullPath}.${name}` : '';
    const entries = this.optionsInUse.map((option) => config.objectOption(path, option));
    const last = this.last.get(property);
    if (last?.entries.every((entry, i) => entry === entries[i])) return last.variant;
    const variant = this.compile(core, property, name);
    this.last.set(property, { entries, variant });
    return variant;
  }

  private compile(core: ComponentCore, property: Property, name: string): Variant | null {
    const { config } = this.engine.setup;
    const path = `${core.fullPath}.${name}`;
    const scalars = readObjectOption(config, path, 'scalar-recording');
    const vectors = readObjectOption(config, path, 'vector-recording');
    if (!scalars && !vectors) return null;
    const option = readObjectOption(config, path, 'result-recording-modes');
    const key = `${scalars} ${vectors} ${option}`;
    let variants = this.compiled.get(property);
    if (!variants) this.compiled.set(property, (variants = new Map<string, Variant | null>()));
    const known = variants.get(key);
    if (known !== undefined) return known;

    // The results of a mode with parentheses or arithmetic are switched off by their own names only, as in 4.6.
    const isOn = (mode: string): boolean => !/^\w+$/.test(mode) || (mode === 'vector' ? vectors : scalars);
    const declaredModes = property.values('record');
    const modes = selectModes(option, declaredModes).filter(isOn);
    const source = property.name === 'statistic' ? property.value('source') : undefined;
    try {
      const statistic = modes.length > 0 ? { ...compileStatistic(this.engine, property, source, modes), modes } : null;
      variants.set(key, statistic);
      return statistic;
    } catch (error) {
      if (!(error instanceof ModelError) || property.index === undefined) throw error;
      const added = modes.filter((mode) => !declaredModes.includes(mode) && !declaredModes.includes(`${mode}?`));
      const isIniAtFault = added.some((mode) => error.message.includes(`"${mode}":`));
      const location = isIniAtFault
        ? config.objectOption(path, 'result-recording-modes')?.location
        : locate(core, property);
      throw new InputError(errorAt(location, `Statistic ${path}: ${error.message}`));
    }
  }
}

function locate({ node: { type } }: ComponentCore, { name, index }: Property): Location {
  for (const owner of type.lineage.toReversed()) {
    const written = owner.decl.properties.find((decl) => decl.name.text === name && decl.index?.text === index);
    if (written) return owner.locate(written.name);
  }
  return type.locate();
}

import { readOption } from '../lang/ini/options.ts';
import { findPlugin, type PluginKind } from '../plugins/findPlugin.ts';
import { managedScalars, managedVectors } from '../plugins/managedSinks.ts';
import { installNedFunctions } from '../plugins/nedFunction.ts';
import { OutputScalarManager, OutputVectorManager, type Plugin, SnapshotManager } from '../plugins/plugin.ts';
import type { PluginClass } from '../plugins/pluginSet.ts';
import { RealTimeScheduler, Scheduler } from '../plugins/scheduler.ts';
import { Engine, type EngineSetup, readTimeScale } from '../sim/engine.ts';

type Sinks = Pick<EngineSetup, 'scalars' | 'vectors' | 'snapshots'>;
type PluginOption = `${'scheduler' | 'outputscalarmanager' | 'outputvectormanager' | 'snapshotmanager'}-class`;

/** An engine with the model's NED functions and the plug-ins that the options name. Output managers replace `sinks`. */
export function createEngine(setup: Omit<EngineSetup, keyof Sinks>, sinks: Sinks, Kind = Engine): Engine {
  const { config, code } = setup;
  const find = <T extends Plugin>(option: PluginOption, kind: PluginKind<PluginClass<T>>): PluginClass<T> | undefined =>
    config.option(option) && findPlugin(readOption(config, option), config.option(option)!.location, kind, code);

  const Pace = find<Scheduler>('scheduler-class', {
    base: Scheduler,
    builtIn: { cSequentialScheduler: undefined, cRealTimeScheduler: RealTimeScheduler },
  });
  const Scalars = find<OutputScalarManager>('outputscalarmanager-class', {
    base: OutputScalarManager,
    builtIn: { cFileOutputScalarManager: undefined },
  });
  const Vectors = find<OutputVectorManager>('outputvectormanager-class', {
    base: OutputVectorManager,
    builtIn: { cIndexedFileOutputVectorManager: undefined, cFileOutputVectorManager: undefined },
  });
  const Snapshots = find<SnapshotManager>('snapshotmanager-class', {
    base: SnapshotManager,
    builtIn: { cFileSnapshotManager: undefined },
  });

  const engine = new Kind({
    ...setup,
    scalars: Scalars ? managedScalars(config, () => scalars!) : sinks.scalars,
    vectors: Vectors ? managedVectors(config, readTimeScale(config), () => vectors!) : sinks.vectors,
    snapshots: Snapshots ? { write: (xml) => snapshots!.write(xml) } : sinks.snapshots,
  });
  installNedFunctions(engine);
  const { plugins } = engine;
  const scalars: OutputScalarManager | undefined = Scalars && plugins.add(Scalars);
  const vectors: OutputVectorManager | undefined = Vectors && plugins.add(Vectors);
  const snapshots: SnapshotManager | undefined = Snapshots && plugins.add(Snapshots);
  plugins.scheduler = Pace && plugins.add(Pace);
  return engine;
}

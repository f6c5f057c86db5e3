// The classes that a model extends and exports, for an option to name.
import type { Par } from '../network/par.ts';
import type { Simulation } from '../sim/simulation.ts';
import type { SimTime } from '../sim/time/simTime.ts';
import type { ResultAttributes } from '../stats/sinks.ts';
import type { Statistic } from '../stats/statistic.ts';
import type { Config } from './config.ts';

/** Each run makes its own instance, before the network is built. */
export abstract class Plugin {
  constructor(protected readonly simulation: Simulation) {}

  /** Called once the network is built, before it is initialized. */
  startRun(): void | Promise<void> {}

  /** Called after `finish()`, and also when a run that has started fails. */
  endRun(): void | Promise<void> {}
}

/** For `outputscalarmanager-class`. It gets what `scalar-recording` lets through. */
export abstract class OutputScalarManager extends Plugin {
  abstract recordScalar(modulePath: string, name: string, value: number, attributes: ResultAttributes): void;

  /** Unless it is overridden, this records the scalars `name:count`, `name:mean` and so on. */
  recordStatistic(modulePath: string, name: string, statistic: Statistic, attributes: ResultAttributes): void {
    this.recordScalar(modulePath, `${name}:count`, statistic.getCount(), {});
    const fields = {
      mean: statistic.getMean(),
      stddev: statistic.getStddev(),
      sum: statistic.getSum(),
      min: statistic.getMin(),
      max: statistic.getMax(),
    };
    for (const [field, value] of Object.entries(fields)) {
      this.recordScalar(modulePath, `${name}:${field}`, value, attributes);
    }
  }
}

export type SampleRecorder = (time: SimTime, value: number, eventNumber: number) => void;

/** For `outputvectormanager-class`. It gets what `vector-recording` and the recording intervals let through. */
export abstract class OutputVectorManager extends Plugin {
  /** Called before a vector's first sample. The function that it returns gets all the samples. */
  abstract registerVector(modulePath: string, name: string, attributes: ResultAttributes): SampleRecorder;
}

/** For `snapshotmanager-class`. */
export abstract class SnapshotManager extends Plugin {
  /** Each snapshot is a whole XML document. */
  abstract write(xml: string): void;
}

/** For `-u` and `user-interface`. It takes the place of the console. */
export abstract class UserInterface extends Plugin {
  /** Drives the initialized simulation as far as it likes. `finish()` follows. Ctrl-C aborts `stop`. */
  abstract run(stop: AbortSignal): void | Promise<void>;

  /** Gets each line of the model's log. */
  log?(line: string): void;

  /** Gives the text of a value for a parameter that has none, or that the ini file sets to `ask`. */
  askParameter?(par: Par): string | undefined;
}

/** Keys and values by configuration name, such as `{ General: { network: 'Net' }, Fast: { '**.rate': 10 } }`. */
export type ConfigSections = Readonly<Record<string, Readonly<Record<string, string | number | boolean>>>>;

/** For `configuration-class` and `sectionbasedconfig-configreader-class`. */
export abstract class ConfigurationSource {
  /** Gives sections, or the text of an ini file. `boot` is the `[General]` section of the ini files. */
  abstract read(boot: Config): ConfigSections | string | Promise<ConfigSections | string>;
}

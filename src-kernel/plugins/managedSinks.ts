// Puts output managers behind the kernel's sinks. The recording options apply as they do to files.
import type { Configuration } from '../lang/ini/configuration.ts';
import { readObjectOption } from '../lang/ini/options.ts';
import { readVectorOptions } from '../record/resultFiles.ts';
import type { TimeScale } from '../sim/time/scale.ts';
import { SimTime } from '../sim/time/simTime.ts';
import { DISABLED_VECTOR, type ScalarSink, type VectorSink } from '../stats/sinks.ts';
import type { OutputScalarManager, OutputVectorManager, SampleRecorder } from './plugin.ts';

const nothingBuffered = { flush(): void {}, close(): void {} };

export function managedScalars(config: Configuration, manager: () => OutputScalarManager): ScalarSink {
  const isOn = (path: string, name: string): boolean => readObjectOption(config, `${path}.${name}`, 'scalar-recording');
  return {
    ...nothingBuffered,
    recordScalar(path, name, value, attributes = {}) {
      if (isOn(path, name)) manager().recordScalar(path, name, value, attributes);
    },
    recordStatistic(path, name, statistic, attributes = {}) {
      if (isOn(path, name)) manager().recordStatistic(path, name, statistic, attributes);
    },
  };
}

export function managedVectors(
  config: Configuration,
  scale: TimeScale,
  manager: () => OutputVectorManager,
): VectorSink {
  return {
    ...nothingBuffered,
    register(path, name, attributes = {}) {
      const options = readVectorOptions(config, path, name, scale.exponent);
      if (!options) return DISABLED_VECTOR;
      let recorder: SampleRecorder | undefined;
      const record = (eventNumber: number, hi: number, lo: number, value: number): boolean => {
        if (options.intervals?.contains(hi, lo) === false) return false;
        recorder ??= manager().registerVector(path, name, attributes);
        recorder(new SimTime(hi, lo, scale), value, eventNumber);
        return true;
      };
      return { ...nothingBuffered, enabled: true, record };
    },
  };
}

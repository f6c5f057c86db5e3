import { errorAt, InputError } from '../lang/diagnostic.ts';
import type { Configuration } from '../lang/ini/configuration.ts';
import { optionError, readObjectOption, readOption } from '../lang/ini/options.ts';
import { automaticLcg32Seed, LCG32, LCG32_AUTOMATIC_SEEDS, LCG32_MODULUS } from './lcg32.ts';
import { MersenneTwister } from './mersenneTwister.ts';
import { Rng } from './rng.ts';
import { IDENTITY_MAPPING, type RngMapping, RngPool } from './rngPool.ts';

/** Automatic seeds leave room for this many partitions. */
const MAX_PARTITIONS = 32768;
const MAX_LOCAL_RNGS = 100;

/** Tells one generator of a study from all others. */
export interface RngStream {
  /** A number that no other generator has, in this seed set or another. */
  readonly seed: number;
  readonly seedSet: number;
  readonly index: number;
  readonly numRngs: number;
  /** Only in a parallel run. */
  readonly partition?: number;
}

/** What `rng-class` can name in the model. */
export type RngClass = new (seed: number, stream: RngStream) => Rng;

export interface RngPoolOptions {
  /** This process's number, in a run that is split over several. */
  readonly partition?: number;
  findClass?(name: string): RngClass | undefined;
  warn?(message: string): void;
}

export function createRngPool(config: Configuration, options: RngPoolOptions = {}): RngPool {
  const numRngs = readOption(config, 'num-rngs');
  if (numRngs < 0) throw optionError(config, 'num-rngs', 'num-rngs must not be negative.');
  const seedSet = readOption(config, 'seed-set');
  const { partition } = options;
  const create = generatorFactory(config, options);
  const seedGenerator = (index: number): Rng => {
    const serial = seedSet * numRngs + index;
    const seed = partition === undefined ? serial : serial * MAX_PARTITIONS + partition;
    return create({ seed, seedSet, index, numRngs, partition });
  };
  const pool = new RngPool(numRngs, seedGenerator, mappingReader(config, numRngs));
  // A bad seed should stop the run now, not at whichever event first draws from that generator.
  for (const { key } of config.entries) {
    const index = Number(/^seed-(\d+)-/.exec(key)?.[1]);
    if (index < numRngs) pool.get(index);
  }
  return pool;
}

function generatorFactory(config: Configuration, options: RngPoolOptions): (stream: RngStream) => Rng {
  const name = readOption(config, 'rng-class');
  const builtIn = name.replace(/^(omnetpp::)?c/, '');
  if (builtIn === 'MersenneTwister') return (stream) => new MersenneTwister(twisterSeed(config, stream, options));
  if (builtIn === 'LCG32') {
    if (options.partition === undefined) return (stream) => new LCG32(lcgSeed(config, stream, options));
    throw optionError(
      config,
      'rng-class',
      'The period of cLCG32 is too short to share among partitions. Use cMersenneTwister.',
    );
  }
  const ModelRng = options.findClass?.(name);
  if (ModelRng?.prototype instanceof Rng) return (stream) => new ModelRng(stream.seed, stream);
  const message = `There is no generator class "${name}". Use cMersenneTwister, cLCG32, or a subclass of Rng that the model exports.`;
  throw optionError(config, 'rng-class', message);
}

function twisterSeed(config: Configuration, { seed, index, partition }: RngStream, { warn }: RngPoolOptions): number {
  const shared = readOption(config, `seed-${index}-mt`);
  if (partition === undefined) return shared ?? seed;
  const own = readOption(config, `seed-${index}-mt-p${partition}`);
  if (own === undefined && shared !== undefined) {
    warn?.(`seed-${index}-mt is not used, since partitions need different seeds. Set seed-${index}-mt-p${partition}.`);
  }
  return own ?? seed;
}

function lcgSeed(config: Configuration, { seed, index }: RngStream, { warn }: RngPoolOptions): number {
  const key = `seed-${index}-lcg32` as const;
  const given = readOption(config, key);
  if (given !== undefined) {
    if (given % LCG32_MODULUS !== 0) return given;
    throw optionError(config, key, `${key} must be from 1 to ${LCG32_MODULUS - 1}.`);
  }
  if (seed >= LCG32_AUTOMATIC_SEEDS) {
    warn?.(
      `cLCG32 has ${LCG32_AUTOMATIC_SEEDS} automatic seeds, so generator ${index} repeats an earlier one. Use cMersenneTwister.`,
    );
  }
  return automaticLcg32Seed(seed);
}

function mappingReader(config: Configuration, numRngs: number): ((path: string) => RngMapping) | undefined {
  const keys = config.objectOptionNames('rng-*').filter((key): key is `rng-${number}` => /^rng-\d+$/.test(key));
  if (keys.length === 0) return undefined;
  return (path) => {
    const mapping: number[] = [];
    for (const key of keys) {
      const physical = readObjectOption(config, path, key);
      if (physical === undefined) continue;
      const local = Number(key.slice('rng-'.length));
      const refuse = (message: string) => new InputError(errorAt(config.objectOption(path, key)?.location, message));
      if (local >= MAX_LOCAL_RNGS) throw refuse(`Only rng-0 to rng-${MAX_LOCAL_RNGS - 1} can be mapped.`);
      if (physical < 0 || physical >= numRngs) {
        throw refuse(`${path} is mapped to generator ${physical}, but num-rngs is ${numRngs}.`);
      }
      while (mapping.length <= local) mapping.push(mapping.length);
      mapping[local] = physical;
    }
    return mapping.length > 0 ? mapping : IDENTITY_MAPPING;
  };
}

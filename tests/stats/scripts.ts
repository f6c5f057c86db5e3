// The keys of recorded.json are scripts, and its values are what they gave on OMNeT++ 4.6 with `seed-0-mt = 1`.
// A step is a class to create, `collect <distribution> <count> <parameters>`, a query, or a method with its arguments.
import { readFileSync } from 'node:fs';
import * as variates from '../../src-kernel/random/distributions.ts';
import { MersenneTwister } from '../../src-kernel/random/mersenneTwister.ts';
import { DoubleHistogram, Histogram, LongHistogram } from '../../src-kernel/stats/histogram.ts';
import { KSplit } from '../../src-kernel/stats/kSplit.ts';
import { PSquare } from '../../src-kernel/stats/pSquare.ts';
import { StdDev, WeightedStdDev } from '../../src-kernel/stats/stdDev.ts';
import { VarHistogram } from '../../src-kernel/stats/varHistogram.ts';

export const recorded = JSON.parse(readFileSync(new URL('recorded.json', import.meta.url), 'utf8'));

const classes = { StdDev, WeightedStdDev, Histogram, LongHistogram, DoubleHistogram, VarHistogram, PSquare, KSplit };
const LAYOUTS = ['equiprobable', 'manual', 'equiprobableIntegers'];

export function runScript(script) {
  const rng = new MersenneTwister(1);
  const answers = {};
  let statistic, previous;
  for (const step of script.split('; ')) {
    const [verb, ...words] = step.split(' ');
    const values = words.map(Number);
    if (verb in classes) [previous, statistic] = [statistic, new classes[verb]('s', values[0], LAYOUTS[values[1]])];
    else if (verb.startsWith('collect')) {
      for (let left = values[1]; left > 0; left--) {
        const value = variates[words[0]](rng, ...values.slice(2));
        if (verb === 'collect') statistic.collect(value);
        else statistic.collect2(value, rng.doubleRand());
      }
    } else if (verb === 'merge') statistic.merge(previous);
    else if (verb === 'noExtension') statistic.rangeExtension(false);
    else if (verb === 'critConst') statistic.setCritFunc(KSplit.critFuncConst(...values));
    else if (verb === 'divBabak') statistic.setDivFunc(KSplit.divFuncBabak(...values));
    else if (verb === 'pdf') answers.pdf = values.map((x) => statistic.getPDF(x));
    else if (verb === 'cdf') answers.cdf = values.map((x) => statistic.getCDF(x));
    else if (verb === 'random') answers.random = Array.from({ length: values[0] }, () => statistic.random(rng));
    else statistic[verb](...values);
  }
  return { statistic, answers };
}

export const statisticOf = (script) => runScript(script).statistic;

export function stateOf(statistic) {
  const getters = 'Count Mean Stddev Min Max Sum SqrSum Weights WeightedSum SqrSumWeights WeightedSqrSum'.split(' ');
  const summary = getters.map((name) => statistic[`get${name}`]());
  const length = statistic.getNumCells?.();
  if (!length) return { summary };
  return {
    summary,
    edges: Array.from({ length: length + 1 }, (_, k) => statistic.getBasepoint(k)),
    cells: Array.from({ length }, (_, k) => statistic.getCellValue(k)),
    outside: [statistic.getUnderflowCell(), statistic.getOverflowCell()],
  };
}

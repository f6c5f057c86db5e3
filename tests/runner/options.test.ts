import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { formatDiagnostic } from '../../src-kernel/lang/diagnostic.ts';
import { allOptions, isPerObject } from '../../src-kernel/lang/ini/optionCatalogue.ts';
import { limitationOf } from '../../src-kernel/runner/optionSupport.ts';
import { performRun } from '../../src-kernel/runner/run.ts';
import { folderWith, projectRoot } from '../support/product.ts';
import { examplesIn } from './support.ts';

const files = {
  ...examplesIn('plug-ins.md'),
  'Net.ned': `moduleinterface IClock {}
    simple Clock like IClock {
      parameters: double step = default(1 / 3); @signal[tick]; @statistic[tick](record=vector,count);
    }
    simple Other extends Clock like IClock {}
    module Box { submodules: clock: Clock; }
    module Crate { submodules: box: Box; }
    network Net { submodules: clock: <default("Clock")> like IClock; }
    network Deep { submodules: crate: Crate; }`,
  'Clock.ts': `import { ev, intrand, Message, Scheduler, SimpleModule, snapshot, SnapshotManager } from 'simwright';
    class Tick extends Message { colour = 'red'; }
    export class Clock extends SimpleModule {
      ticks = 0;
      initialize() { this.scheduleAfter(0, new Tick('tick')); }
      handleMessage(timer) {
        this.emit('tick', ++this.ticks / 3);
        this.emit('undeclared', 1);
        ev('heard');
        this.scheduleAfter(this.par('step').doubleValue(), timer);
      }
      finish() {
        this.recordScalar('third', 1 / 3);
        this.recordScalar('drawn', intrand(1000));
        snapshot();
      }
    }
    export class Broken extends Scheduler { getWaitTime() {} }
    export class Shelf extends SnapshotManager {
      write(xml) { this.simulation.getSystemModule().recordScalar('shelved', xml.startsWith('<?xml')); }
    }`,
  'base.ini': '[General]\nnetwork = Net\nsim-time-limit = 1s\n[Config Base]\n**.step = 2\n',
  '.more/Far.ned': 'network Far {}',
  '.odd/draft/Unfinished.ned': 'network {',
  '.more/loud.ts': "throw new Error('Loaded');",
  'results/General-0.sca': 'version 2\nearlier\n',
};

/** All that a user could see of a run: its messages, and the names and texts of its files. */
async function observe(lines, { config = 'General', runNumber = 0 } = {}) {
  const workingDirectory = folderWith({ ...files, 'trial.ini': `[General]\n${lines}\n` });
  const seen = [];
  const show = (diagnostic) => seen.push(formatDiagnostic(diagnostic));
  const { diagnostics, status } = await performRun(
    { workingDirectory, iniFiles: ['trial.ini', 'base.ini'], config, runNumber, libraries: [] },
    { stop: new AbortController().signal, print: (line) => seen.push(line), warn: show },
  );
  diagnostics.forEach(show);
  for (const folder of ['results', 'out'].filter((name) => existsSync(join(workingDirectory, name)))) {
    for (const name of readdirSync(join(workingDirectory, folder))) {
      seen.push(`${folder}/${name}`, readFileSync(join(workingDirectory, folder, name), 'utf8'));
    }
  }
  return `${seen.join('\n')}\nstatus ${status}`;
}

const normal = 'cmdenv-express-mode = false';
const logged = 'record-eventlog = true';
const twoBlocksInIndex = /^0\t\d+ \d+ .*\n0\t\d+ \d+ /m;
const twoRuns = '**.step = ${s=1, 2}';

/** The line with the option; what it `shows` or `hides`; and the lines and the run that both trials share. */
// prettier-ignore
const probes = {
  'network': ['= Deep', { shows: /scalar Deep.crate.box.clock/ }],
  'extends': ['= Base', { shows: /t=2\./ }, '[Config Heir]', { config: 'Heir' }],
  'repeat': ['= 2', { shows: /run #1: \$repetition=1/ }, '', { runNumber: 1 }],
  'constraint': ['= $s > 1', { shows: /run #0: \$s=2/ }, twoRuns],
  'iteration-nesting-order': ['= repetition, s', { shows: /\$s=2, \$repetition=0/ }, `repeat = 2\n${twoRuns}`, { runNumber: 1 }],
  'experiment-label': ['= wide', { shows: /attr experiment wide/ }],
  'measurement-label': ['= wide', { shows: /attr measurement wide/ }],
  'replication-label': ['= wide', { shows: /attr replication wide/ }],
  'runnumber-width': ['= 3', { shows: /General-000.sca/ }],
  'ned-path': ['= .more', { shows: /status finished/ }, 'network = Far'],
  'ned-dialect': ['= 6', { shows: /status finished/ }, '**.step = 2 <=> 1'],
  'ned-package-exclusions': ['= draft', { shows: /status finished/ }, 'ned-path = .;.odd'],
  'load-libs': ['= .more/loud', { shows: /error: Loaded/ }],
  'typename': ['= "Other"', { shows: /\(Other, id=2\)/ }, normal],
  'max-module-count': ['= 1', { shows: /status failed/ }],
  'max-module-nesting': ['= 1', { shows: /status failed/ }, 'network = Deep'],
  'sim-time-limit': ['= 5s', { shows: /t=5\.3/ }],
  'warmup-period': ['= 0.5s', { shows: /tick:count \t3/ }],
  'simtime-scale': ['= -3', { shows: /\t0\.333\t/ }],
  'simtime-resolution': ['= 10ms', { shows: /\t0\.33\t/ }],
  'scheduler-class': ['= Broken', { shows: 'getWaitTime() must return a number. (in the plug-in Broken)' }],
  'num-rngs': ['= 2', { shows: /status finished/ }, '**.rng-0 = 1'],
  'rng-class': ['= cLCG32', { hides: /drawn \t684/ }],
  'rng-%': ['= 1', { shows: /drawn \t37\n/ }, 'num-rngs = 2'],
  'seed-set': ['= 1', { shows: /drawn \t37\n/ }],
  'seed-%-mt': ['= 1', { shows: /drawn \t37\n/ }],
  'seed-%-lcg32': ['= 2', { shows: /drawn \t845\n/ }, 'rng-class = cLCG32'],
  'result-dir': ['= out', { shows: /out\/General-0.sca/ }],
  'fname-append-host': ['= true', { shows: `General-0.${hostname()}.${process.pid}.sca` }],
  'output-scalar-file': ['= out/s', { shows: /out\/s\nversion 2/ }],
  'output-scalar-file-append': ['= true', { shows: /earlier[^]*third/ }],
  'output-scalar-precision': ['= 3', { shows: /third \t0\.333\n/ }],
  'output-vector-file': ['= out/v.vec', { shows: /out\/v.vci/ }],
  'output-vector-precision': ['= 3', { shows: /\t0\.667\n/ }],
  'output-vectors-memory-limit': ['= 1MiB', { shows: twoBlocksInIndex }, '**.step = 1e-5'],
  'result-recording-modes': ['= +max', { shows: /tick:max/ }],
  'scalar-recording': ['= false', { hides: /third/ }],
  'vector-recording': ['= false', { hides: /General-0.vec/ }],
  'vector-recording-intervals': ['= 0.5..', { hides: /^0\t1\t0\t/m }],
  'vector-record-eventnumbers': ['= false', { shows: /tick:vector {2}TV/ }],
  'vector-max-buffered-values': ['= 2', { shows: twoBlocksInIndex }],
  'param-record-as-scalar': ['= true', { shows: /\tstep \t0.33/ }],
  'snapshot-file': ['= out/s', { shows: /out\/s\n<\?xml/ }],
  'record-eventlog': ['= true', { shows: /General-0.elog\nE # 0/ }],
  'eventlog-file': ['= out/e', { shows: /out\/e\nE # 0/ }, logged],
  'eventlog-recording-intervals': ['= 0.5..', { hides: /^E # 2 /m }, logged],
  'eventlog-message-detail-pattern': ['= *', { shows: /^BS .*colour/m }, logged],
  'module-eventlog-recording': ['= false', { hides: /^E # 2 /m }, logged],
  'fingerprint': ['= 0000-0000', { shows: /Fingerprint mismatch/ }],
  'warnings': ['= false', { hides: /warning: There is no option/ }, 'some-novelty = 1'],
  'check-signals': ['= true', { shows: /error: .*undeclared/ }],
  'debug-statistics-recording': ['= true', { shows: 'Statistic Net.clock.tick: tick -> vector, count' }],
  'user-interface': ['= Stepper', { shows: /status stopped/ }],
  'cmdenv-express-mode': ['= false', { shows: /^heard$/m }],
  'cmdenv-status-frequency': ['= 1ms', { shows: /(Elapsed[^]*){2}/ }, 'scheduler-class = Metronome'],
  'cmdenv-performance-display': ['= false', { hides: /ev\/sec/ }],
  'cmdenv-event-banners': ['= false', { hides: /Event #2/ }, normal],
  'cmdenv-event-banner-details': ['= true', { shows: /in FES/ }, normal],
  'cmdenv-message-trace': ['= true', { shows: /Sent: "tick"[^]*Delivered: "tick"/ }, normal],
  'cmdenv-module-messages': ['= false', { hides: /^heard$/m }, normal],
  'cmdenv-ev-output': ['= false', { hides: /^heard$/m }, normal],
  'configuration-class': ['= Sweep', { shows: /\$step=1/ }, '', { config: 'Doubling' }],
  'sectionbasedconfig-configreader-class': ['= Sweep', { shows: /\$step=1/ }, '', { config: 'Doubling' }],
  'outputscalarmanager-class': ['= CsvScalars', { shows: /Net.clock,third,/ }, 'csv-file = results/all.csv'],
  'outputvectormanager-class': ['= PrintedVectors', { hides: /General-0.vec/ }],
  'snapshotmanager-class': ['= Shelf', { shows: /shelved \t1/ }],
};

/** These need a process of their own, or a clock. */
const testedIn = {
  description: 'plugins',
  'cpu-time-limit': 'console',
  'real-time-limit': 'console',
  'realtimescheduler-scaling': 'plugins',
  'debug-on-errors': 'debugging',
  'cmdenv-config-name': 'console',
  'cmdenv-runs-to-execute': 'console',
  'cmdenv-interactive': 'console',
  'cmdenv-output-file': 'console',
  'cmdenv-autoflush': 'console',
  'cmdenv-stop-batch-on-error': 'console',
  ...Object.fromEntries(
    allOptions
      .filter(({ name }) => /^(parallel-simulation|partition-id|parsim-.*|seed-%-mt-p%)$/.test(name))
      .map(({ name }) => [name, '../parallel/options']),
  ),
};

const keyOf = (option) => `${isPerObject(option) ? '**.' : ''}${option.name.replaceAll('%', '0')}`;
const matches = (text, pattern) => (typeof pattern === 'string' ? text.includes(pattern) : pattern.test(text));

describe('an option without a stated limitation makes a difference', () => {
  test.each(allOptions.filter((option) => !limitationOf(option)))('$name', async (option) => {
    if (option.name in testedIn) {
      const tests = readFileSync(join(import.meta.dirname, `${testedIn[option.name]}.test.ts`), 'utf8');
      return expect(tests).toMatch(new RegExp(`${option.name.replaceAll('%', '\\d+')} ?=`));
    }
    expect(probes, 'it needs a probe, or a limitation').toHaveProperty([option.name]);
    const [assignment, { shows, hides }, shared = '', run] = probes[option.name];
    const [without, set] = [
      await observe(shared, run),
      await observe(`${shared}\n${keyOf(option)} ${assignment}`, run),
    ];
    expect(matches(without, shows ?? hides), without.slice(0, 3000)).toBe(!shows);
    expect(matches(set, shows ?? hides), set.slice(0, 3000)).toBe(!hides);
    if (hides) expect(set).toContain('status finished');
  });
});

describe('an option with a limitation', () => {
  const treated = (treatment) => allOptions.filter((option) => limitationOf(option)?.treatment === treatment);
  const line = (option) => `${keyOf(option)} = ${option.type === 'bool' ? option.default !== 'true' : '77'}`;

  test.each(treated('refused'))('$name is refused with the reason, unless it is off', async (option) => {
    expect(await observe(line(option))).toContain(`error: ${option.name} is refused. ${limitationOf(option).reason}`);
    expect(await observe(`${keyOf(option)} = false`)).toContain('status finished');
  });

  test('is warned about if the user might count on it', async () => {
    const seen = await observe(treated('warned').map(line).join('\n'));
    for (const option of treated('warned')) expect(seen).toContain(`warning: ${option.name} is ignored. `);
    expect(seen).toContain('status finished');
  });

  test('passes in silence if there is no need for it', async () => {
    const seen = await observe(treated('unneeded').map(line).join('\n'));
    expect(seen).not.toMatch(/warning|error/);
    expect(seen).toContain('status finished');
  });
});

test('the compatibility page has every option of 4.6, with its true status', () => {
  const page = readFileSync(join(projectRoot, 'docs/compatibility.md'), 'utf8');
  const rows = page
    .split('## Configuration options')[1]
    .split('\n')
    .map((row) => row.split(' | '));
  const words = { refused: /^Refused/, warned: /^Does not apply/, unneeded: /^(Does not apply|No effect)/ };
  for (const option of allOptions.filter(({ since }) => since === 4)) {
    const row = rows.find(([names]) => names.includes(`\`${option.name.replaceAll('%', 'N')}\``));
    expect(row?.[1], option.name).toMatch(words[limitationOf(option)?.treatment] ?? /^(Works|Differs)/);
  }
});

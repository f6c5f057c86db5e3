// Result files of our own making, with values that tests can work out by hand.

export function runHeader(config, number, variables = {}, repetition = 0) {
  const summary = Object.entries(variables).map(([name, value]) => `$${name}=${value}`);
  return [
    'version 2',
    `run ${config}-${number}-20260101-00:00:00-1`,
    `attr configname ${config}`,
    `attr iterationvars ${JSON.stringify(summary.join(', '))}`,
    'attr network Net',
    `attr repetition ${repetition}`,
    `attr runnumber ${number}`,
    '',
    '',
  ].join('\n');
}

/** The three repetitions lie at mean - 1, mean and mean + 1, so every 95% interval is 4.302653 / sqrt(3) wide. */
export const studyHalfWidth = 2.484138;
export const studyDelay = (load, servers) => (100 * load) / servers;

/** Three loads by two server counts by three repetitions. */
export function studyFiles(folder = 'results', loads = [0.2, 0.4, 0.8], firstNumber = 0) {
  const files = {};
  let number = firstNumber;
  for (const load of loads) {
    for (const servers of [1, 2]) {
      for (const repetition of [0, 1, 2]) {
        const header = runHeader('Study', number, { load, servers }, repetition);
        const delay = studyDelay(load, servers) + repetition - 1;
        files[`${folder}/Study-${number}.sca`] =
          `${header}scalar Net.sink delay:mean ${delay}\nattr unit s\nattr title "mean delay"\n` +
          `scalar Net.sink received:count ${90 + repetition}\n` +
          `scalar Net.source[0] sent:count 60\nscalar Net.source[1] sent:count 40\n` +
          `statistic Net.sink delay:histogram\nfield count 10\nfield mean 1.5\nfield min 0\nfield max 3\nattr unit s\n` +
          `bin -inf 0\nbin 0 ${2 + repetition}\nbin 1 6\nbin 2 ${2 - repetition}\nbin 3 0\n`;
        files[`${folder}/Study-${number++}.vec`] =
          `${header}vector 0 Net.sink delay:vector ETV\nattr unit s\n` +
          `vector 1 Net.server state:vector ETV\nattr enum IDLE=0,BUSY=1\nattr interpolationmode sample-hold\n` +
          [1, 2, 3, 4]
            .map((i) => `0\t${10 * i}\t${i}.000000000001\t${delay + i}\n1\t${10 * i}\t${i}\t${i % 2}\n`)
            .join('');
      }
    }
  }
  return files;
}

/** One vector, with samples given as `[time, value]`. */
export function vectorFile(samples, attributes = '') {
  const lines = samples.map(([time, value], event) => `0\t${event}\t${time}\t${value}\n`);
  return `${runHeader('One', 0)}vector 0 Net.a signal ETV\n${attributes}${lines.join('')}`;
}

export const version3 = `version 3
run Load-0-x
attr configname Load
attr iterationvars "$rate=2Mbps, $mode=\\"a, b\\", $0=7"
attr runnumber 0
itervar mode "\\"a, b\\""
itervar rate 2Mbps
config **.rate 2Mbps

par Net.host rate 2Mbps
attr unit bps
scalar Net.höst "délai moyen" 1.5e-3
attr unit s
scalar Net.host lost -nan
scalar Net.host worst 1.#INF
statistic Net.host size:histogram
field count 3
field mean 2
attr unit B
bin	-inf	0
bin	0	3
vector 7 Net.host state ETV
attr enum IDLE=0,BUSY=1
vector 2 Net.host old
7	1	0.5	1
2	1e-05	-inf
7	2	9223372.036854775807	0
`;

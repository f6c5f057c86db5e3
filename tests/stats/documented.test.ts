import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, projectRoot, simwright } from '../support/product.ts';

const exampleIn = (page) => /```ts\n(.*?)```/s.exec(readFileSync(join(projectRoot, 'docs', page), 'utf8'))[1];

function runExamples(...options) {
  const cwd = folderWith({
    'Sink.ts': exampleIn('statistics.md'),
    'Xorshift.ts': exampleIn('random-numbers.md'),
    'Source.ts': `import { exponential, Message, SimpleModule } from 'simwright';
      export class Source extends SimpleModule {
        initialize() { for (let i = 0; i < 2000; i++) this.sendDelayed(new Message(), exponential(3), 'out'); }
        handleMessage() {}
      }`,
    'Net.ned': `simple Source { gates: output out; } simple Sink { gates: input in; }
      network Net { submodules: source: Source; sink: Sink; connections: source.out --> sink.in; }`,
    'omnetpp.ini': '[General]\nnetwork = Net\n',
  });
  const { status, stderr } = simwright(['run', ...options], { cwd });
  expect(status, stderr).toBe(0);
  return { stderr, scalars: readFileSync(join(cwd, 'results/General-0.sca'), 'utf8') };
}

test('the documented histogram records what the documented generator draws', () => {
  const { scalars } = runExamples('--rng-class=Xorshift');
  expect(scalars).toMatch(/^statistic Net.sink \tdelay\nfield count 2000\n.*attr unit {2}s\nbin\t-INF\t0\nbin\t0\t/ms);
  expect(scalars.match(/^bin/gm)).toHaveLength(22);
  expect(Math.abs(Number(/field mean (.*)/.exec(scalars)[1]) - 3)).toBeLessThan(0.25);
});

test('a run that is out of automatic seeds says so', () => {
  expect(runExamples('--rng-class=cLCG32', '--seed-set=300').stderr).toMatch(
    /^warning: cLCG32 has 256 automatic seeds/,
  );
});

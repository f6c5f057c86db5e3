/** A model whose scalar `gap` is the mean of 200 exponential times with a mean of `mean`. */
export const model = {
  'Clock.ned': 'simple Clock { @isNetwork(true); double mean = default(2); bool breaks = default(false); }\n',
  'Clock.ts': `import { exponential, SimpleModule, simTime } from 'simwright';
export const twice = (value: number) => 2 * value;
export class Clock extends SimpleModule {
  *activity() {
    for (let i = 0; i < 200; i++) yield* this.wait(exponential(this.par('mean').doubleValue()));
    if (this.par('breaks').boolValue()) throw new Error('spring broke');
    this.recordScalar('gap', Number(String(simTime())) / 200);
  }
}
`,
  'omnetpp.ini': '[General]\nnetwork = Clock\n\n[Config Slow]\n*.mean = ${3, 4}\n',
};

export const greeting = (expected) => `%description:
Greets in the log.

%activity:
yield* this.wait(1.5);
ev\`hello at \${simTime()}\`;

%contains: stdout
${expected}
`;

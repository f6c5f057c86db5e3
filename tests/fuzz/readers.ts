// Each parser of text, with a sound sample and with whatever consumes its result.
import assert from 'node:assert';
import * as xmlLibrary from '@rgrove/parse-xml';

import { Histogram, KSplit, PSquare, SimpleModule } from '../../src-kernel/index.ts';
import { InputError } from '../../src-kernel/lang/diagnostic.ts';
import { DisplayString, displayStringFault } from '../../src-kernel/lang/display/displayString.ts';
import { parseSignature } from '../../src-kernel/lang/expression/signature.ts';
import { checkKey } from '../../src-kernel/lang/ini/checkKeys.ts';
import { describeRuns } from '../../src-kernel/lang/ini/describeRuns.ts';
import { parseOptionValue, ValueError } from '../../src-kernel/lang/ini/optionValues.ts';
import { parseRunRanges } from '../../src-kernel/lang/ini/runSelection.ts';
import { compileMatch } from '../../src-kernel/lang/match/match.ts';
import { MatchSyntaxError } from '../../src-kernel/lang/match/parse.ts';
import { compileMsg } from '../../src-kernel/lang/msg/compile/compileMsg.ts';
import { formatNed } from '../../src-kernel/lang/ned/format/format.ts';
import { NedTypes } from '../../src-kernel/lang/ned/nedTypes.ts';
import { parseNed } from '../../src-kernel/lang/ned/parse.ts';
import { validateNed } from '../../src-kernel/lang/ned/validate.ts';
import { xmlToNed } from '../../src-kernel/lang/ned/xml/fromXml.ts';
import { nedToXml } from '../../src-kernel/lang/ned/xml/toXml.ts';
import { compilePattern } from '../../src-kernel/lang/pattern/pattern.ts';
import { SourceFile } from '../../src-kernel/lang/source.ts';
import { parseQuantity, UnitError } from '../../src-kernel/lang/units/units.ts';
import { parseXml } from '../../src-kernel/lang/xml/parse.ts';
import { selectElement, XmlPathError } from '../../src-kernel/lang/xml/path.ts';
import { MessageDetail } from '../../src-kernel/record/eventlog/messageDetail.ts';
import { createSimulation } from '../../src-kernel/runner/embed.ts';
import { ModelError } from '../../src-kernel/sim/errors.ts';
import { picoseconds } from '../../src-kernel/sim/time/scale.ts';
import { parseTime } from '../../src-kernel/sim/time/simTime.ts';
import { solveLayout } from '../../src-main/contract/diagram/layout.ts';
import { placementOf } from '../../src-main/contract/diagram/placement.ts';
import { sceneOf } from '../../src-main/contract/diagram/scene.ts';
import { formatAnalysis, parseAnalysis } from '../../src-main/contract/results/analysis.ts';
import { firstSentence, renderComment } from '../../src-main/doc/commentMarkup.ts';
import { describeType } from '../../src-main/editing/describeType.ts';
import { docComment } from '../../src-main/language/docComment.ts';
import { formatIni } from '../../src-main/language/ini/format.ts';
import { formatMsg } from '../../src-main/language/msg/format.ts';
import { Arguments } from '../../src-main/results/compute/arguments.ts';
import { compileFormula, parseFormula } from '../../src-main/results/compute/formula.ts';
import { CmdenvOutput } from '../../src-main/runs/process/cmdenvOutput.ts';
import { criteriaOf } from '../../src-main/testing/criteria.ts';
import { statisticsOf } from '../../src-main/testing/statistics.ts';
import { Table } from '../../src-main/testing/table.ts';
import { TestFile } from '../../src-main/testing/testFile.ts';
import { splitWords } from '../../src-main/testing/words.ts';
import { diagramOf } from '../editing/diagrams.ts';
import { inifileOf } from '../lang/ini/support.ts';
import { EVERY_FORM, unitOf } from '../lang/msg/support.ts';
import { everything } from '../lang/ned/everything.ts';

const source = (text) => new SourceFile('/a', text);
const xmlOf = (text) => parseXml(source(text), xmlLibrary);

const xml = `<?xml version="1.0"?>
<!DOCTYPE net [ <!ENTITY a "x&#38;#38;"> <!ENTITY b "&a;&a;"> <!ATTLIST host up (yes|no) "yes" id CDATA #IMPLIED> ]>
<net><!-- two --><host id="1">&b;<![CDATA[<>]]></host><host id='2'><nic/></host></net>`;

const model = `simple Node {
  parameters:
    volatile double gap @unit(s) = default(uniform(1ms, 2 * 1s));
    string label = default(substring("abc" + string(index), 1, 2));
    int size @unit(B) = default(index > 0 ? 1KiB : 8B);
    xml plan = default(xml("<a><b n='1'/></a>", "a/b[@n='1']"));
    @signal[got](type=long);
    @statistic[got](source=sum(got) / count(got) + 1; record=last, vector(timeavg)?, histogram; unit=s);
  gates:
    inout port[];
}
network Net {
  int n = default(3);
  node[0..1].label = "first";
  types: channel Wire extends ned.DatarateChannel { datarate = 1Mbps; }
  submodules: node[n]: Node;
  connections: for i = 0..n-2 { node[i].port++ <--> Wire { delay = i * 1ms; } <--> node[i+1].port++ if i % 2 < 2; }
}`;

const modelOptions = `[General]
network = Net
sim-time-limit = 1min 2.5s
simtime-scale = -9
warmup-period = 1s
num-rngs = 2
seed-1-mt = 7
seed-set = \${runnumber}
**.rng-0 = 1
fingerprint = 1a2b-3c4d
**.vector-recording-intervals = 1..2, 3s..
**.got.result-recording-modes = default, +vector, -last, +max
*.node[{0..1}].gap = exponential(\${mean=1,2}s)
*.n = 2
`;

class Node extends SimpleModule {
  initialize() {
    this.emit('got', this.par('gap').doubleValue());
  }
}

const simulate = (ned, ini) => createSimulation({ ned, ini, classes: { Node }, warn() {} }).run();

function draw(diagram) {
  const placement = placementOf(diagram);
  const { nodes } = sceneOf(diagram, placement, solveLayout(placement.problem));
  assert(nodes.every(({ center }) => Number.isFinite(center.x + center.y)));
}

function savedStatistic(make) {
  const statistic = make();
  for (let i = 0; i < 150; i++) statistic.collect((i * 7) % 31);
  return { sample: statistic.saveToString(), read: (text) => make().loadFromString(text) };
}

const optionValue = (type, sample) => ({
  sample,
  read: (text) => parseOptionValue(type, text, '/'),
  refusals: [ValueError],
});

/** `refusals` are the errors that may be thrown, by default `InputError`. */
export const readers = {
  NED: {
    sample: `// A <b>lab</b>, see ~Probe.\n${everything}`,
    read(text) {
      const file = parseNed(source(text));
      for (const dialect of [4, 6]) {
        const types = new NedTypes([{ file }], dialect);
        validateNed(types, file);
        for (const type of types.typesIn('/a')) {
          docComment(type.locate());
          describeType(type);
        }
      }
      nedToXml(source(formatNed(file.source)), 'a.ned');
    },
  },
  'NED that runs': { sample: model, read: (text) => simulate(text, modelOptions) },
  'NED as XML': { sample: nedToXml(source(model), 'a.ned'), read: (text) => xmlToNed(xmlOf(text)) },
  'display strings': {
    sample:
      'p=$x,20,ring,100;b=40,20,oval,#ff0000,@102030,2;i=block/queue,red,30;is=vl;r=1e2,,,1;t=${x} \\; m,l;bgb=300,200;bgg=50,2;bgl=1,spring,40;bgs=2,km',
    read(text) {
      displayStringFault(text);
      new DisplayString(text).updateWith(text);
      const display = `@display(${JSON.stringify(text)});`;
      draw(
        diagramOf(
          `network Net { ${display} submodules: a[3]: Node { ${display} } b: Node; connections: a[0].g++ <--> { ${display} } <--> b.g++; }`,
        ),
      );
    },
  },
  ini: {
    sample: `# A study
[General]
network = Net # why
repeat = 2
include more.ini
**.a[0..3].text = "x \\" #" \\
  + "y"
**.table = {a: 1,
  b: [2]}
[Config Base]
**.n = \${n=1..5 step 2}
**.m = \${m=$n*2, "a,b", f(1,2) ! n}
[Sweep]
extends = Base, Other
constraint = ($n + 1) * 2 > 3 && \${repetition} != 7 || !(pow($n, 2) < 0)
iteration-nesting-order = n, *
result-dir = "out/\${configname}-\${n}"
`,
    read(text) {
      const inifile = inifileOf(text, { '/lab/more.ini': '[Config Other]\n**.k = ${1,2}\n[General]' });
      describeRuns(inifile, { kind: 'configs' });
      for (const name of inifile.configNames) {
        const study = inifile.study(name);
        if (study.runCount > 0) for (const entry of study.configuration(study.runCount - 1).entries) checkKey(entry);
      }
      formatIni(source(text));
    },
  },
  'ini that runs': { sample: modelOptions, read: (text) => simulate(model, text) },
  msg: {
    sample: `${EVERY_FORM}
cplusplus {{
#define LIMIT (1 << 4) /* at most */
const int SLOTS = LIMIT / 2; typedef unsigned char Byte; using Ratio = double;
}}
packet Cell { Byte data[SLOTS]; Ratio share = LIMIT > 3 ? 0.5f : -1; string tag = "a\\n"; }`,
    read(text) {
      compileMsg(unitOf(text, { 'lib/packet/Base.msg': 'packet Base {}' }));
      formatMsg(source(text));
    },
  },
  XML: { sample: xml, read: (text) => String(xmlOf(text)) },
  'XML paths': {
    sample: `/net//host[@id='2']/../*[1]/./nic[@n=$MODULE_NAME]`,
    read: (text) => selectElement(xmlOf(xml), text, () => 'x', true),
    refusals: [XmlPathError],
  },
  patterns: {
    sample: '**.host[1..12].?th{0..3}.{^a-f}*\\*.**x',
    read: (text) => compilePattern(text).splitAtLastDot().name.matches('Net.host[3].eth2.queue*.x'),
    refusals: [],
  },
  'match expressions': {
    sample: 'SYN* OR (className(Tcp*) AND NOT "a b"({0..2})) OR name =~ "x y"',
    read: (text) => compileMatch(text, (subject) => subject)('Tcp'),
    refusals: [MatchSyntaxError],
  },
  'message details': {
    sample: '*Frame:*Address,not declaredOn(cObject) | kind(1):ns::x',
    read: (text) => new MessageDetail(text),
    refusals: [MatchSyntaxError],
  },
  quantities: { sample: '-1h 30 min 0x1F s 2.5e-3ms', read: parseQuantity, refusals: [UnitError] },
  times: { sample: ' -1h 30 min 2.5e-3ms ', read: (text) => parseTime(text, picoseconds), refusals: [ModelError] },
  intervals: optionValue('intervals', '"..1.5, 2s .. 1min 3ms, 1e3s.."'),
  paths: optionValue('path', '"../a b;C:\\\\x\\\\..\\\\y:/usr/./lib/"'),
  'run numbers': { sample: '0, 3 .. 5,7-9, 12..,*', read: parseRunRanges, refusals: [] },
  signatures: { sample: 'quantity delay(double load, int hops?, ...)', read: parseSignature, refusals: [SyntaxError] },
  'saved histograms': savedStatistic(() => new Histogram()),
  'saved k-splits': savedStatistic(() => new KSplit()),
  'saved quantiles': savedStatistic(() => new PSquare()),
  analyses: {
    sample: formatAnalysis({
      version: 1,
      inputs: ['results'],
      computed: [{ name: 'loss', expression: 'a / b' }],
      charts: [{ filter: { facets: { name: ['wait'] } }, operations: ['mean'], confidence: 0.9, xAxis: { min: 1 } }],
    }),
    read: (text) => formatAnalysis(parseAnalysis(text, '/a')),
  },
  'vector operations': { sample: 'throughput( windowSize = 2.5s, "count" )', read: (text) => new Arguments(text) },
  formulas: {
    sample: '-(y + 1) ^ 2 / max(y, 0x10) % 3 > 1e-3 ? floor(y) : 0',
    read: (text) => compileFormula(parseFormula(text), new Map([['y', () => 2]])).evaluate(),
  },
  'documentation comments': {
    sample: `A ~Queue.size, e.g. at http://localhost/a. <b>See</b> &amp; <a href="x.html" name='y'>this</a>.

- one
   -# two <img src=a.png>
@see net::Queue
----
<pre>
<nohtml><i></nohtml></pre><table><tr><td nowrap>1</table>`,
    read(text) {
      const lines = [...text.matchAll(/^.*/gm)].map(({ 0: line, index }) => ({
        text: line,
        source: source(text),
        from: index,
      }));
      const pageOf = (name) => (name === 'Queue' ? 'Queue.html' : undefined);
      firstSentence(renderComment(lines, { style: 'tilde', pageOf, imageAt: String, unknownName() {} }));
    },
    refusals: [],
  },
  'test files': {
    sample: `%description: @TESTNAME@
%# why
%file: a/b.ned
network N {}
%exitcode: 0 1
%subst: /a+(b)/$1/i
%contains-regex: stdout
(?i)x\\d{2}[[:alpha:]]\\z
%confidence: 99%
%mean: **.wait:mean = 1.5 +- 2%
%distribution: Net.a.count
1 2.5 3e1
`,
    read(text) {
      const test = new TestFile(source(text));
      criteriaOf(test);
      statisticsOf(test);
    },
  },
  'fingerprint tables': {
    sample: `# dir, args\n/a/, -f omnetpp.ini -c 'A B' --x="1,2" $HOME, 10s, 1a2b-3c4d # why\n"b ""c"" " , -r 0,,\n`,
    read(text) {
      for (const { cells, location } of new Table(source(text)).rows) splitWords(cells[1]?.text ?? '', location);
    },
  },
  "Cmdenv's output": {
    sample: `** Event #256   T=1.5   Elapsed: 0.2s (0m 00s)  15% completed  ev/sec=1e6
<!> Fingerprint mismatch! calculated: 1a2b-3c4d, expected: 0000-0001
<!> Error in module (A) Net.a: no.`,
    read(text) {
      const output = new CmdenvOutput();
      for (const line of text.split('\n')) output.read(line);
      output.ending(0);
    },
    refusals: [],
  },
};

for (const reader of Object.values(readers)) reader.refusals ??= [InputError];

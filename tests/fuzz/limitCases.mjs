const times = (count, piece) => Array.from({ length: count }, (_, i) => piece(i)).join('');
const nested = (depth, open, inner, close) => open.repeat(depth) + inner + close.repeat(depth);
const line = (length) => 'x'.repeat(length);

const building = (ned, ini = '', more = {}) => ({
  files: { 'a.ned': ned, 'omnetpp.ini': `[General]\nnetwork = N\n${ini}\n`, ...more },
  command: 'ned dump',
});
const counting = (ini, more = {}) => ({
  files: { 'omnetpp.ini': `[General]\n${ini}\n`, ...more },
  command: 'run -x General',
});
const single = (name, text, command) => ({ files: { [name]: text }, command: `${command} ${name}` });

const includes = (depth) =>
  counting(
    'include i1.ini',
    Object.fromEntries(
      Array.from({ length: depth }, (_, i) => [`i${i + 1}.ini`, i + 1 < depth ? `include i${i + 2}.ini\n` : '']),
    ),
  );
const xmlOfDepth = (depth) =>
  building('network N { xml x = xmldoc("x.xml"); }', '', { 'x.xml': nested(depth, '<a>', '', '</a>') });
const levels = (...sizes) =>
  `module M${sizes.length} {}\n${times(sizes.length, (i) => `${i === 0 ? 'network N' : `module M${i}`} { submodules: m[${sizes[i]}]: M${i + 1}; }\n`)}`;
const lineage = (count) =>
  `module M0 {}\n${times(count - 1, (i) => `module M${i + 1} extends M${i} {}\n`)}network N extends M${count - 1} {}`;

export const beyondLimits = [
  { name: 'a long NED line', ...building(`network N {}\n//${line(1_000_000)}`), says: /a\.ned:2:.*1000000 characters/ },
  { name: 'a long ini line', ...counting(`**.a = ${line(5_000_000)}`), says: /ini:2:.*1000000 characters/ },
  { name: 'a long msg line', ...single('a.msg', line(5_000_000), 'check'), says: /1000000 characters/ },
  {
    name: 'a long result line',
    ...single('a.sca', `version 2\nrun R\nscalar a b 1\n${line(2 ** 21)}\n`, 'results summary'),
    says: /sca:4:.*1 MiB/,
    exit: 0,
  },
  {
    name: 'a long log line',
    ...single('a.elog', `E # 1 t 0 m 1\n- ${line(17 << 20)}\n`, 'eventlog summary'),
    says: /elog:2:.*16 MiB/,
  },
  {
    name: 'deep brackets in NED',
    ...building(`network N { int a = ${nested(100_000, '(', '1', ')')}; }`),
    says: /300 levels/,
  },
  { name: 'a long chain in NED', ...building(`network N { int a = ${'1 + '.repeat(50_000)}1; }`), says: /300 levels/ },
  {
    name: 'deep brackets in ini',
    ...building('network N { int a; }', `**.a = ${nested(100_000, '(', '1', ')')}`),
    says: /300 levels/,
  },
  { name: 'NED that is all braces', ...building(`network N ${'{'.repeat(900_000)}`), says: /a\.ned:1:12: .*not "\{"/ },
  { name: 'deep XML', ...xmlOfDepth(100_000), says: /256 deep/ },
  { name: 'endless modules', ...building('module M { submodules: m: M; } network N extends M {}'), says: /50 deep/ },
  { name: 'long inheritance', ...building(lineage(3000)), says: /99|100/ },
  { name: 'a huge vector', ...building(levels(10_000_001)), says: /limit is 10000000/ },
  { name: 'vectors of vectors', ...building(levels(10_000, 10_000)), says: /100000000 modules.*20000000/ },
  { name: 'many levels of vectors', ...building(levels(...Array(30).fill(3))), says: /max-module-count/ },
  {
    name: 'a tree without vectors',
    ...building(
      'module T { int h; submodules: a: T if h > 0 { h = h - 1; } b: T if h > 0 { h = h - 1; } }\nnetwork N extends T { h = 40; }',
    ),
    says: /max-module-count/,
  },
  { name: 'a huge gate vector', ...building('network N { gates: input g[524288]; }'), says: /524287/ },
  {
    name: 'a huge loop',
    ...building('network N { gates: inout g; connections: for i = 0..1e9 { g <--> g; } }'),
    says: /100000000 rounds/,
  },
  { name: 'a huge range', ...counting('**.a = ${1..1e12}'), says: /1,?000,?000/ },
  { name: 'a huge product of loops', ...counting(times(40, (i) => `**.a${i} = \${1,2}\n`)), says: /1,?000,?000/ },
  { name: 'many repetitions', ...counting('repeat = 1000001'), says: /1,?000,?000/ },
  {
    name: 'a constraint that rejects all',
    ...counting('**.a = ${a=1..1e5} + ${1..1e5}\nconstraint = $a < 0'),
    says: /10,?000,?000/,
  },
  { name: 'deep includes', ...includes(40), says: /32/ },
  {
    name: 'includes that multiply',
    ...counting(
      'include i0.ini',
      Object.fromEntries(
        Array.from({ length: 30 }, (_, i) => [
          `i${i}.ini`,
          i < 29 ? `include i${i + 1}.ini\n`.repeat(2) : '**.a = 1\n',
        ]),
      ),
    ),
    says: /2,?000,?000/,
  },
];

export const withinLimits = [
  { name: 'a line at the limit', ...counting(`#${line(999_999)}\n#${line(999_999)}`) },
  { name: '100 brackets', ...building(`network N { int a = ${nested(100, '(', '1', ')')}; }`) },
  { name: 'XML at the limit', ...xmlOfDepth(256) },
  { name: 'a million runs', ...counting('**.a = ${1..1000} + ${1..1000}') },
  { name: '30 includes', ...includes(30) },
  {
    name: 'a first element that is far larger than the rest',
    ...building(
      'module L {}\nmodule M { int n; submodules: l[n]: L; }\nnetwork N { submodules: m[50]: M { n = index == 0 ? 100 : 0; } }',
      'max-module-count = 200',
    ),
  },
  {
    name: 'a first sibling that is far larger than the rest',
    ...building(
      `module L {}\nmodule M { int n; submodules: l[n]: L; }\nnetwork N { submodules: ${times(9, (i) => `m${i}: M { n = ${i === 0 ? 120_000 : 0}; } `)}}`,
      'max-module-count = 200000',
    ),
  },
];

import { readFileSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../../src-kernel/lang/diagnostic.ts';
import { copyParts } from '../../../../src-kernel/lang/ned/edit/clipboard.ts';
import { joinsBetween } from '../../../../src-kernel/lang/ned/edit/joins.ts';
import { connectionsOf } from '../../../../src-kernel/lang/ned/edit/parts.ts';
import { planEdit } from '../../../../src-kernel/lang/ned/edit/planEdit.ts';
import { commentsIn } from '../../../../src-kernel/lang/ned/edit/textDraft.ts';
import { validateNed } from '../../../../src-kernel/lang/ned/validate.ts';
import { TextDocument } from '../../../../src-renderer/workbench/textDocument.ts';
import { TextFiles } from '../../../../src-main/workspace/textFiles.ts';
import { openProject } from '../../../language/project.ts';
import { libraryFiles, path, typesWith } from './project.ts';

const starts = [
  'network Net {}',
  'import lib.*;network Net{submodules:a:Queue;b:Queue{};connections:a.out-->b.in++;}',
  '// Licence\n\n// About\nmodule Net extends lib.Base // why\n{\n\tgates: // none yet\n\t\tinput in;\n\tsubmodules: // é\n\t// gone\n}\n',
  `import lib.Queue; // one
import lib.Node;

network Net
{
  parameters:
    int n = default(2); // two
  submodules:
    // three
    a: Queue { // four
      parameters:
        delay = 1s + // five
          2s;
        @display("p=1,2;t=http://x"); // six
      gates:
        in[2];
    } // seven
    b[n]: Node if n > 0; // eight
    c: Node;  d: Queue;
  connections allowunconnected: // nine
    for i=0..n-1 { // ten
      b[i].port++ <--> { delay = 1s; } // eleven
        <--> c.port++ if i > 0;
    }
    d.in++ <-- lib.Fibre <-- a.out; // twelve
}`,
];
starts.push(
  `// Größe, Maße\n${starts[3]}\nmodule Heir extends Net { // ü\n  b[*].label = "x";\n  connections: b[1].port++ <--> c.port++;\n}\n`,
);

const mixed = (text) => text.split('\n').reduce((all, line, i) => all + ['\r\n', '\n', '\r\n', '\r'][i % 4] + line);
const storages = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  (text) => Buffer.from(`\ufeff${mixed(text)}`, 'utf16le'),
  (text) => Buffer.from(mixed(text), 'latin1'),
  (text) => Buffer.from(Buffer.from(mixed(text)).toString('latin1').replace('\xc3\xbc', '\xfc'), 'latin1'),
];
const storedStart = fc
  .tuple(fc.constantFrom(...starts), fc.constantFrom(...storages))
  .map(([text, store]) => store(text));
const moduleTypes = ['lib.Node', 'lib.Queue', 'lib.Pipe', 'other.Node', 'lib.INode'];

/** An edit that makes sense for the type as it is now, or none. `pick` chooses from a list. */
function sensibleEdit(type, pick, text) {
  const own = type.decl.submodules.map(({ name }) => name.text);
  const links = connectionsOf(type).flatMap(({ owner }, index) => (owner === type ? `#${index}` : []));
  const [module, link, part] = [pick(own), pick(links), pick([...own, ...links])];
  const { params = [], gates = [] } = type.submodule(module)?.type ?? {};
  const ends = [0, 1].map(() => ({ module: pick([...type.submodules.map(({ name }) => name), undefined]) }));
  const join = pick(joinsBetween(type, ...ends).filter(({ isTaken, loop }) => !isTaken && !loop));
  const [param, gate] = [pick(params), pick(gates.filter(({ isVector }) => isVector))];
  const values = { double: '3', int: '4', string: 'a b' };
  const change = { part: pick([part ?? '', '']), tag: pick(['p', 't', 'ls']), first: pick([0, 2]), values: [text] };
  const fresh = `x${type.file.source.text.length}_${own.length}`;
  const isFresh = !type.file.source.text.includes(fresh);
  // An expression needs `n`, so deleting it is rightly refused.
  const ownParam = pick(type.decl.params.filter(({ name }) => name.text !== 'n'))?.name.text;
  const ownGate = pick(type.decl.gates)?.name.text;
  const spares = type.file.types.filter(({ name }) => name.text.startsWith('x'));
  const spare = pick(spares)?.name.text;
  const members = [...type.decl.submodules, ...type.decl.gates, ...type.decl.params];
  const renamed = pick([...members, ...spares].filter(({ name }) => name.text !== 'n'));
  const channel = pick(['', 'lib.Fibre', 'ned.DelayChannel']);
  return pick([
    { kind: 'addSubmodule', type: pick(moduleTypes), at: pick([undefined, { x: 5, y: -6 }]) },
    { kind: 'setDisplay', changes: [change] },
    { kind: 'allowUnconnected', isAllowed: pick([true, false]) },
    !type.param(fresh) && { kind: 'declare', section: 'parameters', text: `int ${fresh}` },
    !type.gate(fresh) && { kind: 'declare', section: 'gates', text: pick([`input ${fresh}`, `inout ${fresh}[]`]) },
    ownParam && { kind: 'undeclare', section: 'parameters', name: ownParam },
    ownGate && { kind: 'undeclare', section: 'gates', name: ownGate },
    isFresh && { kind: 'createType', keyword: pick(['simple', 'module', 'network', 'channel']), name: fresh },
    spare && { kind: 'remove', parts: [''], of: spare },
    isFresh && renamed && { kind: 'rename', offset: renamed.name.from, name: fresh },
    join && { kind: 'connect', join, channel },
    part && { kind: 'remove', parts: [part, pick([...own, ...links])] },
    part && { kind: 'setCondition', part, value: pick(['', '1 < 2']) },
    module && { kind: 'setType', part: module, value: pick(moduleTypes) },
    module && { kind: 'setSize', part: module, value: pick(['', '2', '(1 + 2)']) },
    module && { kind: 'paste', text: copyParts(type, [module, pick(own)]) },
    param && { kind: 'setParam', part: module, name: param.name, value: pick(['', values[param.type]]) },
    gate && { kind: 'setGateSize', part: module, name: gate.name, value: pick(['', '5']) },
    link && { kind: 'setType', part: link, value: channel },
    link && { kind: 'setParam', part: link, name: 'delay', value: pick(['', '2ms']) },
  ]);
}

/** Saves after every step, as the IDE does on request. */
function play(project, start, steps, editFor) {
  const [file] = project.file('net.ned');
  const files = new TextFiles();
  writeFileSync(file, start);
  const document = new TextDocument(path, { ...files.read(file), revision: '' });
  const save = () => {
    files.write(file, document.text.value.toString(), files.read(file).format);
    return readFileSync(file, 'latin1');
  };
  let bytes = start.toString('latin1');
  const history = [];
  for (const step of steps) {
    const before = document.text.value.toString();
    const types = typesWith(before);
    const result = editFor(types, step);
    if (!result?.changes.length) continue;
    history.push(bytes);
    document.edit(result.changes);
    bytes = save();
    const after = document.text.value.toString();
    expect(files.read(file).text).toBe(after);
    const now = typesWith(after);
    expect(validateNed(now, now.unit(path).file).filter(({ severity }) => severity === 'error')).toEqual([]);
    const comments = commentsIn(after);
    if (result.isPaste) expect(comments).toEqual(expect.arrayContaining(commentsIn(before)));
    else expect(comments).toEqual(commentsIn(before));
  }
  for (const before of history.reverse()) {
    document.undo();
    expect(save()).toBe(before);
  }
  expect(save()).toBe(start.toString('latin1'));
}

test('sensible edits are never refused, leave valid NED with all its comments, and undo restores the bytes', () => {
  const project = openProject({ ...libraryFiles, 'net.ned': '' });
  const kinds = new Set();
  const step = fc.tuple(fc.array(fc.nat(999), { minLength: 30, maxLength: 30 }), fc.string());
  fc.assert(
    fc.property(storedStart, fc.array(step, { minLength: 4, maxLength: 12, size: 'max' }), (start, steps) =>
      play(project, start, steps, (types, [numbers, text]) => {
        let next = 0;
        const edit = sensibleEdit(types.get('Net'), (list) => list[numbers[next++ % 30] % list.length], text);
        if (!edit) return undefined;
        kinds.add(edit.kind);
        if (edit.kind !== 'rename')
          return { ...planEdit(types, path, edit.of ?? 'Net', edit), isPaste: edit.kind === 'paste' };
        project.edit('net.ned', types.unit(path).file.source.text);
        return { changes: project.service.rename(...project.file('net.ned'), edit.offset, edit.name).files[0].edits };
      }),
    ),
    { numRuns: 50, endOnFailure: true },
  );
  expect([...kinds]).toEqual(expect.arrayContaining(['rename', 'undeclare', 'createType', 'setSize', 'remove']));
});

test('whatever is typed into a field is either refused or leaves valid NED', () => {
  const project = openProject({ 'net.ned': '' });
  const words = fc.constantFrom(
    '1',
    's',
    'n',
    'a',
    '.',
    ';',
    '}',
    '{',
    '"',
    '//',
    '\n',
    ']',
    '[',
    ' ',
    'default(',
    ')',
  );
  const edit = fc.record({
    kind: fc.constantFrom('setType', 'setSize', 'setCondition', 'setLeft', 'setRight', 'setParam', 'setGateSize'),
    part: fc.constantFrom('', 'a', 'b', 'old', '#0', '#1'),
    name: fc.constantFrom('delay', 'in', 'n'),
    value: fc.array(words, { maxLength: 4 }).map((list) => list.join('')),
  });
  fc.assert(
    fc.property(storedStart, fc.array(edit), (start, edits) =>
      play(project, start, edits, (types, each) => {
        try {
          return planEdit(types, path, 'Net', each);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      }),
    ),
  );
});

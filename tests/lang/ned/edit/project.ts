import { planEdit } from '../../../../src-kernel/lang/ned/edit/planEdit.ts';
import { applyChanges } from '../../../../src-kernel/lang/ned/edit/textDraft.ts';
import { NedTypes } from '../../../../src-kernel/lang/ned/nedTypes.ts';
import { parseNed } from '../../../../src-kernel/lang/ned/parse.ts';
import { SourceFile } from '../../../../src-kernel/lang/source.ts';

export const path = '/net.ned';
const unit = (at, text) => ({ file: parseNed(new SourceFile(at, text)) });
const library = [
  unit(
    '/lib/lib.ned',
    `package lib;
    moduleinterface INode { gates: inout port[]; }
    simple Node like INode { double delay @unit(s) = default(0s); string label = default(""); gates: inout port[]; }
    simple Queue { double delay @unit(s); int capacity = default(1); gates: input in[]; output out; }
    simple Pipe { gates: input i; output o; }
    channel Fibre extends ned.DatarateChannel {}
    module Base { submodules: old: Node; }`,
  ),
  unit('/other/other.ned', 'package other; simple Node { gates: inout g; }'),
];

/** The same as files. */
export const libraryFiles = Object.fromEntries(
  library.map(({ file }) => [file.source.path.slice(1), file.source.text]),
);

export const typesWith = (text) => new NedTypes([...library, unit(path, text)], 4);

/** The text after edits on its type `Net`. */
export function edited(text, ...edits) {
  return edits.reduce((now, edit) => applyChanges(now, planEdit(typesWith(now), path, 'Net', edit).changes), text);
}

import { type Diagnostic, isError } from '../../diagnostic.ts';
import { SourceFile } from '../../source.ts';
import type { NedType } from '../nedType.ts';
import type { NedTypes } from '../nedTypes.ts';
import { parseNed } from '../parse.ts';
import { validateNed } from '../validate.ts';
import { faultsInDependents, newFaults } from './breakage.ts';
import { paste } from './clipboard.ts';
import type { Consequence, EditResult, NedEdit, TextChange } from './commands.ts';
import { allowUnconnected, checkedFragment, connect, setChannel, setConnectionCondition } from './connections.ts';
import { setDisplay } from './display.ts';
import { createType, declare, setBase, setGateSize, setParam } from './members.ts';
import { NedDraft, refuse } from './nedDraft.ts';
import { isConnectionPart, ownConnection } from './parts.ts';
import * as submodules from './submodules.ts';
import { applyChanges } from './textDraft.ts';
import { undeclare } from './undeclare.ts';

/** A type of one file by its name there, which for an inner type is `Outer.Inner`. */
export function typeIn(types: NedTypes, path: string, name: string): NedType {
  const [outer, inner] = name.split('.');
  const found = types.typesIn(path).find((type) => type.name === outer);
  const type = inner ? found?.innerTypes.find((each) => each.name === inner) : found;
  return type ?? refuse(`This file no longer has a type "${name}".`);
}

function write(draft: NedDraft, type: NedType, edit: Exclude<NedEdit, { kind: 'createType' }>): void {
  const value = 'value' in edit ? edit.value.trim() : '';
  switch (edit.kind) {
    case 'addSubmodule':
      return submodules.addSubmodule(draft, type, edit.type, edit.at);
    case 'connect':
      return connect(draft, type, edit.join, edit.channel);
    case 'setDisplay':
      return setDisplay(draft, type, edit.changes);
    case 'remove':
      return submodules.removeParts(draft, type, edit.parts);
    case 'paste':
      return paste(draft, type, edit.text, edit.at);
    case 'setType':
      if (edit.part === '') return setBase(draft, type, value);
      return (isConnectionPart(edit.part) ? setChannel : submodules.setSubmoduleType)(draft, type, edit.part, value);
    case 'setSize':
      return submodules.setSize(draft, type, edit.part, value);
    case 'setCondition':
      if (isConnectionPart(edit.part)) return setConnectionCondition(draft, type, edit.part, value);
      return submodules.setSubmoduleCondition(draft, type, edit.part, value);
    case 'setLeft':
      return draft.replace(ownConnection(type, edit.part).left, checkedFragment(value));
    case 'setRight':
      return draft.replace(ownConnection(type, edit.part).right, checkedFragment(value));
    case 'setParam':
      return setParam(draft, type, edit.part, edit.name, value);
    case 'setGateSize':
      return setGateSize(draft, type, edit.part, edit.name, value);
    case 'declare':
      return declare(draft, type, edit.section, edit.text);
    case 'undeclare':
      return undeclare(draft, type, edit.section, edit.name);
    case 'allowUnconnected':
      return allowUnconnected(draft, type, edit.isAllowed);
  }
}

const takesAway = ({ kind }: NedEdit): boolean => kind === 'remove' || kind === 'undeclare';

/** Errors that the file had before do not stand in the way. Lines are those of the text before. */
function faultsBroughtIn(before: NedTypes, after: NedTypes, draft: NedDraft, edit: NedEdit): Consequence[] {
  const { source } = draft.file;
  const edited = after.unit(source.path)!.file;
  const faults = validateNed(after, edited);
  if (faults.length === 0) return [];
  const known = edited.diagnostics.length > 0 ? [] : validateNed(before, draft.file);
  const added = newFaults(known, faults);
  const lineOf = ({ place }: Diagnostic): number => source.positionAt(offsetBefore(draft.changes, place!.from!)).line;
  if (faults.filter(isError).length > known.filter(isError).length) {
    const error = added.find(isError)!;
    const hint = error.suggestion ? ` Did you mean "${error.suggestion}"?` : '';
    refuse(takesAway(edit) ? `Line ${lineOf(error)} still needs it, so change that first.` : error.message + hint);
  }
  return takesAway(edit)
    ? added.map((fault) => ({ file: source.path, line: lineOf(fault), message: fault.message }))
    : [];
}

function offsetBefore(changes: readonly TextChange[], offset: number): number {
  for (const { from, to, insert } of changes)
    if (from <= offset) offset = to + Math.max(0, offset - from - insert.length);
  return offset;
}

/**
 * The smallest changes to the file at `path` that make `edit` on the type of that name.
 * Throws an `InputError` instead if they would bring an error into the file.
 */
export function planEdit(types: NedTypes, path: string, typeName: string, edit: NedEdit): EditResult {
  const { file, expectedPackage } = types.unit(path)!;
  if (file.diagnostics.length > 0) refuse('Fix the syntax error first.');
  const draft = new NedDraft(file);
  if (edit.kind === 'createType') createType(draft, edit.keyword, edit.name, expectedPackage);
  else write(draft, typeIn(types, path, typeName), edit);
  const changes = draft.changes.filter(({ from, to, insert }) => from < to || insert !== '');
  const after = types.withFile(parseNed(new SourceFile(path, applyChanges(draft.text, changes))));
  const here = faultsBroughtIn(types, after, draft, edit);
  const isHarmless = edit.kind === 'createType' || edit.kind === 'setDisplay';
  const elsewhere = (isHarmless ? [] : faultsInDependents(typeIn(types, path, typeName), after))
    .filter((fault) => isError(fault) || takesAway(edit))
    .map(({ place, message }) => ({ file: place!.file, line: place!.line, message }));
  const consequences = [...draft.consequences, ...here, ...elsewhere];
  return { changes, parts: draft.parts, notes: draft.notes, consequences };
}

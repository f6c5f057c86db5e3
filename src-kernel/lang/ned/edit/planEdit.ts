import type { Diagnostic } from '../../diagnostic.ts';
import { SourceFile } from '../../source.ts';
import type { NedFile } from '../ast.ts';
import type { NedType } from '../nedType.ts';
import type { NedTypes } from '../nedTypes.ts';
import { parseNed } from '../parse.ts';
import { validateNed } from '../validate.ts';
import { paste } from './clipboard.ts';
import type { EditResult, NedEdit } from './commands.ts';
import { allowUnconnected, checkedFragment, connect, setChannel, setConnectionCondition } from './connections.ts';
import { setDisplay } from './display.ts';
import { createType, declare, setBase, setGateSize, setParam, undeclare } from './members.ts';
import { NedDraft, refuse } from './nedDraft.ts';
import { isConnectionPart, ownConnection } from './parts.ts';
import * as submodules from './submodules.ts';
import { applyChanges } from './textDraft.ts';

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

/** Errors that the file had before do not stand in the way. */
function refuseNewErrors(types: NedTypes, before: NedFile, text: string): void {
  const errorsIn = (all: NedTypes, file: NedFile): Diagnostic[] =>
    validateNed(all, file).filter(({ severity }) => severity === 'error');
  const after = parseNed(new SourceFile(before.source.path, text));
  const errors = errorsIn(types.withFile(after), after);
  if (errors.length === 0) return;
  const known = after.diagnostics.length > 0 ? [] : errorsIn(types, before).map(({ message }) => message);
  if (errors.length <= known.length) return;
  const { message, suggestion } = errors.find((error) => !known.includes(error.message)) ?? errors[0];
  refuse(suggestion ? `${message} Did you mean "${suggestion}"?` : message);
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
  refuseNewErrors(types, file, applyChanges(draft.text, changes));
  return { changes, parts: draft.parts, notes: draft.notes };
}

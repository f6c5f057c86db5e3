import { z } from 'zod';
import type { Diagnostic } from '../../src-kernel/lang/diagnostic.ts';
import type { EditResult } from '../../src-kernel/lang/ned/edit/commands.ts';
import type { JoinOffer } from '../../src-kernel/lang/ned/edit/joins.ts';
import type { TypeDescription } from './diagram.ts';
import { endpoint, nedEdit, type PaletteType, type PartProperties } from './diagramEditing.ts';
import { buffers } from './documents.ts';
import { languageMethods } from './language.ts';
import { filePath, method } from './service.ts';

/** A NED file, unsaved text, and the name of a type in that file. */
const inType = [filePath, buffers, z.string()] as const;

/** Quick answers about the files being edited. */
export const editingContract = {
  methods: {
    /** The faults in the given files only. A quick check may be cut short, and should then be followed by a thorough one. */
    check: method(z.array(filePath), buffers, z.enum(['quick', 'thorough'])).returns<{
      diagnostics: readonly Diagnostic[];
      isCutShort: boolean;
    }>(),
    /** The types in a NED file, each inner one after its outer one. */
    describe: method(filePath, buffers).returns<{ types: TypeDescription[]; isWellFormed: boolean }>(),
    /** The text changes for an action in the diagram. It changes nothing itself. */
    plan: method(...inType, nedEdit).returns<EditResult>(),
    palette: method(...inType).returns<PaletteType[]>(),
    properties: method(...inType, z.string()).returns<PartProperties | undefined>(),
    joins: method(...inType, endpoint, endpoint).returns<JoinOffer[]>(),
    /** Submodules as NED text, for the clipboard. */
    copy: method(...inType, z.array(z.string())).returns<string>(),
    /** The project's own picture for an image name in a NED file, as a `data:` address. */
    image: method(filePath, z.string().max(300)).returns<string | undefined>(),
    ...languageMethods,
  },
  events: {},
};

/** Checking a whole project can take seconds, so it has a thread of its own. */
export const projectCheckContract = {
  methods: {
    check: method(buffers).returns<readonly Diagnostic[]>(),
    /** How many files the last check covered. */
    fileCount: method().returns<number>(),
  },
  events: {},
};

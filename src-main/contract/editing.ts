import { z } from 'zod';
import type { Diagnostic } from '../../src-kernel/lang/diagnostic.ts';
import type { TypeDescription } from './diagram.ts';
import { buffers } from './documents.ts';
import { languageMethods } from './language.ts';
import { filePath, method } from './service.ts';

/** Quick answers about the files being edited. */
export const editingContract = {
  methods: {
    /** The faults in the given files only. */
    check: method(z.array(filePath), buffers).returns<readonly Diagnostic[]>(),
    /** The types in a NED file, each inner one after its outer one. */
    describe: method(filePath, buffers).returns<{ types: TypeDescription[]; isWellFormed: boolean }>(),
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
  },
  events: {},
};

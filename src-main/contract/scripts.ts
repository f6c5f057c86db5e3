import { z } from 'zod';
import type { Diagnostic } from '../../src-kernel/lang/diagnostic.ts';
import { buffers } from './documents.ts';
import { type Documentation, textMethods } from './language.ts';
import { filePath, method } from './service.ts';

/** Model code, as TypeScript's own language service sees it. */
export const scriptsContract = {
  methods: {
    ...textMethods,
    check: method(z.array(filePath), buffers).returns<readonly Diagnostic[]>(),
    /** Takes what `editing.nedDeclarations` gives, which saves this thread from parsing NED. */
    declare: method(z.string()).returns(),
    /** About one item of `complete`, since that is too slow to work out for all. */
    explain: method(filePath, buffers, z.int().nonnegative(), z.string()).returns<Documentation | undefined>(),
  },
  events: {},
};

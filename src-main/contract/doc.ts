import { z } from 'zod';
import type { Diagnostic } from '../../src-kernel/lang/diagnostic.ts';
import { event, filePath, method } from './service.ts';

export interface DocReport {
  readonly types: number;
  readonly pages: number;
  /** `page` is that of the file's first type, if it has any. */
  readonly files: readonly { readonly path: string; readonly page: string; readonly sourcePage: string }[];
  readonly diagnostics: readonly Diagnostic[];
}

export const docContract = {
  methods: {
    /** Makes the site that is served below `doc/`, if files have changed or if forced. */
    preview: method(z.boolean()).returns<DocReport>(),
    /** Writes the site into a folder of the project. */
    save: method(filePath).returns<DocReport>(),
  },
  events: { progress: event<number>() },
};

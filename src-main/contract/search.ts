import { z } from 'zod';
import { buffers } from './documents.ts';
import { method } from './service.ts';

const query = z.object({
  text: z.string().min(1).max(2000),
  matchCase: z.boolean(),
  wholeWord: z.boolean(),
  isRegex: z.boolean(),
  /** Comma-separated: patterns for names such as `*.ned`, or parts of paths. Empty for all files. */
  include: z.string().max(500),
});
export type SearchQuery = z.infer<typeof query>;

export interface SearchMatch {
  readonly line: number;
  readonly column: number;
  readonly length: number;
  /** The match and its surroundings on the line, shortened for display. */
  readonly excerpt: readonly [before: string, match: string, after: string];
}

export interface SearchResult {
  readonly files: readonly { readonly path: string; readonly matches: readonly SearchMatch[] }[];
  /** Whether it stopped early, at the limit of matches or for a newer search. */
  readonly isPartial: boolean;
  readonly tooLargeCount: number;
}

export const searchContract = {
  methods: {
    inFiles: method(query, buffers).returns<SearchResult>(),
  },
  events: {},
};

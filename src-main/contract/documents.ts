import { z } from 'zod';
import { filePath, method } from './service.ts';

export const textFormat = z.object({
  encoding: z.enum(['utf-8', 'utf-16le', 'utf-16be', 'windows-1252']),
  byteOrderMark: z.boolean(),
  lineEnd: z.enum(['\n', '\r\n', '\r']),
});
export type TextFormat = z.infer<typeof textFormat>;

/** A file's text, with `\n` line ends. */
export const storedText = z.object({
  text: z.string(),
  format: textFormat,
  /** Stands for the content on disk that the text was read from, or is based on. */
  revision: z.string(),
});
export type StoredText = z.infer<typeof storedText>;

/** Unsaved text, which takes the place of its file's. A service gets it as a map by path. */
export const buffers = z
  .array(z.object({ path: filePath, text: z.string() }))
  .transform((list) => new Map(list.map(({ path, text }) => [path, text])));

export const documentsContract = {
  methods: {
    /** `undefined` if there is no such file. */
    read: method(filePath).returns<StoredText | undefined>(),
    /** Gives the new revision. If the file is no longer at the given one, it writes nothing and gives `undefined`. */
    save: method(filePath, storedText).returns<string | undefined>(),
    /** Keeps unsaved text for the next start, outside the project, or with `null` forgets it. */
    keepUnsaved: method(filePath, storedText.nullable()).returns(),
    unsaved: method().returns<(StoredText & { path: string })[]>(),
  },
  events: {},
};

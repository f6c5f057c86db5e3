export interface TextPiece {
  readonly text: string;
  /** The file as it was printed, which may be relative. */
  readonly link?: { readonly file: string; readonly line: number; readonly column?: number };
}

const extension = String.raw`\.(?:ned|ini|msg|xml|[cm]?[jt]s|cc|cpp|cxx|h|hpp)`;
const forms = [
  // OMNeT++ 4: `file' line 12
  String.raw`(?<=[\x60'"])([^\x60'"\n]{1,500}${extension})['"],? line (\d+)()`,
  // Where a path is known to begin, it may hold spaces: in a stack frame, and at the start of a diagnostic.
  String.raw`(?<=\(|\bat )((?:/|[a-z]:\\|file:)[^():\n]{1,500}${extension}):(\d+)(?::(\d+))?`,
  String.raw`^(?!\s)((?:[a-z]:)?[^:\n]{1,500}${extension}):(\d+):(\d+)(?=: (?:error|warning))`,
  String.raw`(?<![^\s(\x60'"])((?:[a-z]:|file:)?[^\s():\x60'"]{1,500}${extension})(?::| line )(\d+)(?::(\d+))?`,
];
const reference = new RegExp(forms.join('|'), 'gim');

/** Splits a run's output at each mention of a line of a source file. */
export function splitAtLinks(output: string): TextPiece[] {
  const pieces: TextPiece[] = [];
  let copiedTo = 0;
  for (const { 0: text, index, ...groups } of output.matchAll(reference)) {
    const form = forms.findIndex((_, position) => groups[3 * position + 1] !== undefined);
    const [file, line, column] = [1, 2, 3].map((group) => groups[3 * form + group]);
    const link = { file: pathOf(file), line: Number(line), column: column ? Number(column) : undefined };
    pieces.push({ text: output.slice(copiedTo, index) }, { text, link });
    copiedTo = index + text.length;
  }
  return [...pieces, { text: output.slice(copiedTo) }];
}

function pathOf(file: string): string {
  if (!file.startsWith('file://')) return file;
  const path = file.slice('file://'.length);
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

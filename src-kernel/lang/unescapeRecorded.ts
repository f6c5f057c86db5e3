const escapes: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

/** The inside of a quoted word in a result file or an event log. Unlike in NED, an unknown escape loses its backslash. */
export function unescapeRecorded(text: string): string {
  return text.replace(/\\(x[\da-fA-F]{2}|.)/gs, (_, code: string) =>
    code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (escapes[code] ?? code),
  );
}

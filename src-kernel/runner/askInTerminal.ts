import { readSync, writeSync } from 'node:fs';
import { InputError } from '../lang/diagnostic.ts';
import { ComponentScope } from '../network/componentScope.ts';
import type { Par } from '../network/par.ts';
import { pause } from './standardOutput.ts';

const NEWLINE = 10;

/** Asks until the answer can be a value. An empty answer takes the default; so does the end of the input. */
export function askInTerminal(par: Par): string | undefined {
  const prompt = par.getProperties().get('prompt')?.value() || `Value for ${par.getFullPath()}`;
  const kind = [par.getType(), par.getUnit()].filter(Boolean).join(' in ');
  for (;;) {
    writeSync(2, `${prompt} (${kind}${par.containsValue() ? `, default ${par.str()}` : ''}): `);
    const line = readLine()?.trim();
    if (line === undefined || (line === '' && par.containsValue())) return undefined;
    if (line === '') continue;
    const text = par.getType() === 'string' && !line.includes('"') ? JSON.stringify(line) : line;
    const fault = faultOf(par, text);
    if (!fault) return text;
    writeSync(2, `${fault}\n`);
  }
}

/** Only a literal is tried out, since anything else may draw random numbers. */
function faultOf(par: Par, text: string): string | undefined {
  const { owner, declaration } = par;
  try {
    const compiled = owner.network.expressions.compileText(text, undefined, declaration);
    try {
      if (compiled.isLiteral) compiled.evaluate(new ComponentScope(owner, 'parent', undefined, undefined));
    } catch (error) {
      throw compiled.explain(error);
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.diagnostics[0].message;
  }
}

/** Byte by byte, which leaves the next answer in the input. */
function readLine(): string | undefined {
  const bytes: number[] = [];
  for (let byte = readByte(); byte !== NEWLINE; byte = readByte()) {
    if (byte === undefined && bytes.length === 0) return undefined;
    if (byte === undefined) break;
    bytes.push(byte);
  }
  return Buffer.from(bytes).toString();
}

function readByte(): number | undefined {
  const byte = new Uint8Array(1);
  for (;;) {
    try {
      return readSync(0, byte) === 0 ? undefined : byte[0];
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return undefined;
      pause(20);
    }
  }
}

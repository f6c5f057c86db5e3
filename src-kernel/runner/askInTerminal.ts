import { readSync, writeSync } from 'node:fs';
import type { Par } from '../network/par.ts';
import { pause } from './standardOutput.ts';
import { asExpression, faultOf } from './typedValue.ts';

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
    const text = asExpression(par, line);
    const fault = faultOf(par, text);
    if (!fault) return text;
    writeSync(2, `${fault}\n`);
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

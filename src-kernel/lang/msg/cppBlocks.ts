import type { CppText, MsgFile } from './ast.ts';

/** The few kinds of C++ statement that have a meaning without a C++ compiler. */
export interface CppFacts {
  /** The files of `#include "…"`. */
  readonly includes: readonly string[];
  /** From `#define NAME value` and `const type NAME = value;`. */
  readonly constants: ReadonlyMap<string, CppConstant>;
  /** From `typedef type NAME;` and `using NAME = type;`. */
  readonly typedefs: ReadonlyMap<string, string>;
}

export interface CppConstant {
  readonly value: CppText;
  readonly type?: string;
}

const STRINGS_AND_COMMENTS = /"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[^]*?(?:\*\/|$)|\\\r?\n/g;
const INCLUDE = /^[ \t]*#[ \t]*include[ \t]*"([^"\n]+)"/gm;
const DEFINE = /^[ \t]*#[ \t]*define[ \t]+(\w+)[ \t]+(\S.*)/dgm;
const CONSTANT = /\bconst(?:expr)? ([\w:* ]{1,80}?)\b(\w+)\s*=([^;]{1,2000});/dg;
const TYPEDEF = /\btypedef\s([^;{}()]{1,200}?)\b(\w+)\s*;/g;
const USING = /\busing\s+(\w+)\s*=([^;{}()]{1,200});/g;

export function readCppBlocks({ blocks }: MsgFile): CppFacts {
  const includes: string[] = [];
  const constants = new Map<string, CppConstant>();
  const typedefs = new Map<string, string>();
  for (const { code, target } of blocks) {
    if (target && target.text !== 'h') continue;
    // Blanks of the same length keep the offsets right.
    const text = code.text.replace(STRINGS_AND_COMMENTS, (found) =>
      found[0] === '"' ? found : ' '.repeat(found.length),
    );
    const group = (match: RegExpExecArray, n: number): CppText => {
      const [from, to] = match.indices![n]!;
      return { text: match[n], from: code.from + from, to: code.from + to };
    };
    for (const [, path] of text.matchAll(INCLUDE)) includes.push(path);
    for (const match of text.matchAll(DEFINE)) constants.set(match[1], { value: group(match, 2) });
    // What stands in braces is local to a function or a class.
    const outer = text.replace(/\{[^{}]*\}/g, (found) => ' '.repeat(found.length));
    for (const match of outer.matchAll(CONSTANT))
      constants.set(match[2], { value: group(match, 3), type: match[1].trim() });
    for (const [, type, name] of outer.matchAll(TYPEDEF)) typedefs.set(name, type.trim());
    for (const [, name, type] of outer.matchAll(USING)) typedefs.set(name, type.trim());
  }
  return { includes, constants, typedefs };
}

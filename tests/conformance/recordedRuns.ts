// Reads the files of a run into a form that can be compared with what OMNeT++ 4.6 recorded.
import { readFileSync } from 'node:fs';

const rows = (file) =>
  readFileSync(file, 'utf8')
    .split('\n')
    .map((line) => (line.match(/"(?:\\.|[^"\\])*"|\S+/g) ?? []).map((word) => word.replace(/^"|"$/g, '')))
    .filter((words) => words.length > 0);

/** Each reader maps a result's name to its values: strings must be equal, numbers close. */
const number = (word) => (/nan/i.test(word) ? NaN : Number(word.replace(/inf/i, 'Infinity')));

function readScalars(file) {
  const results = new Map();
  let current;
  for (const [kind, a, b, c] of rows(file)) {
    if (kind === 'scalar') results.set(`${a} ${b}`, [number(c)]);
    if (kind === 'statistic') results.set(`${(current = `${a} ${b}`)} bins`, []);
    if (kind === 'field') results.set(`${current} ${a}`, [number(b)]);
    if (kind === 'bin') results.get(`${current} bins`).push(number(a), number(b));
    if (kind === 'attr' && ['iterationvars', 'seedset', 'repetition', 'network'].includes(a)) results.set(a, [b]);
  }
  return results;
}

function readVectors(file) {
  const byId = new Map();
  const results = new Map();
  for (const [first, a, b, c] of rows(file)) {
    if (first === 'vector') byId.set(a, { name: `${b} ${c}`, values: [] });
    else if (/^\d/.test(first)) {
      const vector = byId.get(first);
      results.set(vector.name, vector.values);
      vector.values.push(a, b, number(c));
    }
  }
  return results;
}

function readEvents(file) {
  const all = rows(file);
  const field = (words, key) => words[words.findIndex((word, i) => i % 2 === 1 && word === key) + 1];
  const pick = (kind, keys) => all.filter((w) => w[0] === kind).flatMap((w) => keys.map((key) => field(w, key)));
  return new Map([
    ['events', pick('E', ['#', 't', 'm', 'ce'])],
    ['modules', pick('MC', ['id', 't', 'n'])],
    ['sends', pick('BS', ['n'])],
    ['arrivals', pick('ES', ['t'])],
  ]);
}

const same = (a, b) =>
  Object.is(a, b) || (typeof a === 'number' && Math.abs(a - b) <= 1e-11 * Math.abs(a) + 1e-13 && Number.isFinite(a));

/** What first differs, or nothing. */
export function difference(expected, actual) {
  for (const name of actual.keys()) if (!expected.has(name)) return `unexpected ${name}`;
  for (const [name, wanted] of expected) {
    const got = actual.get(name);
    if (!got) return `missing ${name}`;
    const at = wanted.findIndex((value, i) => !same(value, got[i]));
    if (at >= 0) return `${name} [${at}] is ${got[at]}, expected ${wanted[at]}`;
    if (got.length !== wanted.length) return `${name} has ${got.length} values, expected ${wanted.length}`;
  }
}

export const readers = { sca: readScalars, vec: readVectors, elog: readEvents };

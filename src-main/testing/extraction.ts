// Turns a test file into a folder with a model that can be run.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, parse, relative, resolve } from 'node:path';
import * as kernel from '../../src-kernel/index.ts';
import type { Place } from '../../src-kernel/lang/diagnostic.ts';
import { type BodyLine, bodyText, entryError, type TestFile } from './testFile.ts';

/** Hidden, so that no search for the project's NED files finds those of the tests. */
const WORK_FOLDER = '.work';
const DEFAULT_INI = '_defaults.ini';

const generated = (...lines: string[]): BodyLine[] => lines.map((text) => ({ text }));

export class Extraction {
  /** Two levels below the test file, as opp_test's `work/NAME` is. */
  readonly folder: string;
  /** The test's own come first, so that their entries win. */
  readonly iniFiles: string[] = [];
  private readonly files = new Map<string, readonly BodyLine[]>();

  constructor(private readonly test: TestFile) {
    const { path } = test.source;
    this.folder = join(dirname(path), WORK_FOLDER, parse(path).name.replace(/^\.*$/, '_'));
    const [module, activity] = [test.one('module'), test.one('activity')];
    const network = module?.value ?? test.one('network')?.value ?? 'Test';
    this.files.set(
      DEFAULT_INI,
      generated('[General]', `network = ${test.one('network')?.value ?? network}`, 'cmdenv-express-mode = false'),
    );
    // Even without a type, it makes a run look for code in this folder.
    this.files.set('_test.ned', module || activity ? generated(`simple ${network} { @isNetwork(true); }`) : []);
    if (module || activity) this.files.set('_test.ts', this.code(network));
    for (const entry of test.all('file', 'inifile')) {
      const name = relative(this.folder, resolve(this.folder, entry.value || `test${this.iniFiles.length || ''}.ini`));
      if (this.files.has(name)) throw entryError(entry, `The test has a file named ${name} already.`);
      this.files.set(name, entry.body);
      if (entry.name === 'inifile') this.iniFiles.push(name);
    }
    this.iniFiles.push(DEFAULT_INI);
  }

  get hasOwnCode(): boolean {
    return [...this.files.keys()].some((name) => /\.[cm]?ts$/.test(name));
  }

  /** Nothing of an earlier run stays, since a check might find it. */
  write(): void {
    rmSync(this.folder, { recursive: true, force: true });
    for (const [name, lines] of this.files) {
      mkdirSync(dirname(join(this.folder, name)), { recursive: true });
      writeFileSync(join(this.folder, name), bodyText(lines));
    }
    writeFileSync(join(dirname(this.folder), '.gitignore'), '*\n');
  }

  /** The first error that a run printed, placed in the test file if it comes from there. */
  firstError(stderr: string): { message: string; place?: Place } | undefined {
    const [, name, line, column, message] =
      /^(?:(.+):(\d+):(\d+): error: |error: |<!> (?=Error))(.*)/m.exec(stderr) ?? [];
    if (name === undefined) return message === undefined ? undefined : { message };
    const file = resolve(this.folder, name);
    const origin = this.files.get(relative(this.folder, file))?.[Number(line) - 1]?.line;
    const place = origin ? { file: this.test.source.path, line: origin } : { file, line: Number(line) };
    return { message, place: { ...place, column: Number(column) } };
  }

  private code(className: string): BodyLine[] {
    const bodyOf = (name: 'includes' | 'global' | 'module' | 'activity'): BodyLine[] => this.test.one(name)?.body ?? [];
    const activity = [
      ...generated(`class ${className} extends SimpleModule {`, '*activity() {'),
      ...bodyOf('activity'),
      ...generated('}', '}'),
    ];
    const outer = [...bodyOf('includes'), ...bodyOf('global'), ...bodyOf('module')];
    const lines = [...outer, ...(this.test.one('activity') ? activity : [])];
    const isExported = new RegExp(String.raw`\bexport\s+(class\s+|\{[^}]*\b)${className}\b`).test(bodyText(outer));
    const names = kernelNamesIn(bodyText(lines)).filter(
      (name) => name !== className && !declares(bodyText(outer), name),
    );
    return [
      ...generated(`import { ${names.join(', ')} } from 'simwright';`),
      ...lines,
      ...generated(isExported ? '' : `export { ${className} };`),
    ];
  }
}

function kernelNamesIn(code: string): string[] {
  return [...new Set(code.match(/\w+/g))].filter((word) => Object.hasOwn(kernel, word));
}

function declares(code: string, name: string): boolean {
  const declaration = String.raw`^(export\s+)?(abstract\s+)?(class|function\*?|const|let|var|enum)\s+${name}\b`;
  return new RegExp(String.raw`${declaration}|^\s*import\b[^'"]*\b${name}\b(?!\s+as\b)`, 'm').test(code);
}

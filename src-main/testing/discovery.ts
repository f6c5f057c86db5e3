import { basename, dirname } from 'node:path';
import { refusal } from '../../src-kernel/lang/diagnostic.ts';
import { kindOf } from '../../src-kernel/project/folders.ts';
import { Checker } from '../check/checker.ts';
import { findSources } from '../check/findSources.ts';
import { testKinds } from '../contract/testsStatus.ts';
import { fileTest } from './fileTest.ts';
import { type SmokeTest, smokeTests } from './smokeTests.ts';
import { tableTests } from './tableTests.ts';
import type { TestSettings } from './testCase.ts';

/** Projects have other CSV files too, such as exported results. */
const isTable = (path: string): boolean =>
  /^(fingerprint|smoke)s?(\.|$)/i.test(basename(dirname(path))) ||
  /(^|[.-])(fingerprint|smoke)s?\.csv$/i.test(basename(path));

/** The tests in those files and below those folders, by kind. It runs no code. Throws `InputError`. */
export function findTests(targets: readonly string[], settings: TestSettings): SmokeTest[] {
  const files = new Set(targets.flatMap((target) => filesAt(target, settings.project.root)));
  const tests = [...files].flatMap((path) => {
    if (/\.test$/i.test(path)) return fileTest(path, settings);
    return /\.ini$/i.test(path) ? smokeTests(path, settings) : tableTests(path, settings);
  });
  return tests.sort((a, b) => testKinds.indexOf(a.kind) - testKinds.indexOf(b.kind));
}

function filesAt(target: string, root: string): string[] {
  const kind = kindOf(target);
  if (!kind) throw refusal(`${target} does not exist.`);
  if (kind === 'file') {
    if (/\.(test|csv|tsv|ini)$/i.test(target)) return [target];
    throw refusal(`${target} is not a .test file, a .csv table or an ini file.`);
  }
  const survey = new Checker({ root }).survey(new Map());
  survey.addFolder(target, findSources(target, /\.(test|TEST|csv|CSV|ini)$/));
  // A file that others include may be only a part of a configuration.
  const parts = new Set([...survey.inifiles].flatMap(([path, { files }]) => files.filter((file) => file !== path)));
  const isWanted = (path: string): boolean =>
    /\.csv$/i.test(path) ? isTable(path) : !parts.has(path) || basename(path) === 'omnetpp.ini';
  return [...survey.checked].filter(isWanted).sort();
}

import { type Attributes, escapeXml, printElement } from '../../src-kernel/lang/ned/xml/element.ts';
import { isFault, type TestInfo, type TestResult } from '../contract/testsStatus.ts';
import { wayFrom } from '../runs/record/store.ts';

export interface Finished {
  readonly test: TestInfo;
  /** Missing if the session was interrupted first. */
  readonly result?: TestResult;
  readonly output?: string;
}

function element(tag: string, attributes: Attributes, content: string): string {
  return `${printElement({ tag, attributes, children: [] }).slice(0, -3)}>${content}</${tag}>\n`;
}

const secondsOf = (tests: readonly Finished[]): string =>
  tests.reduce((sum, { result }) => sum + (result?.seconds ?? 0), 0).toFixed(3);

function totals(tests: readonly Finished[]): Attributes {
  const count = (state?: string): string => `${tests.filter(({ result }) => result?.state === state).length}`;
  return {
    tests: `${tests.length}`,
    failures: count('failed'),
    errors: count('unresolved'),
    skipped: count(undefined),
    time: secondsOf(tests),
  };
}

/** One suite for each kind of test. An unresolved test is an `error`. */
export function junitReport(tests: readonly Finished[], root: string): string {
  const textOf = (text = ''): string => text.split('\n').map(escapeXml).join('\n');
  function testCase(finished: Finished): string {
    const { test, result, output } = finished;
    const { file, line } = test.place;
    const where = result?.place ? `${wayFrom(root, result.place.file)}:${result.place.line}\n` : '';
    const fault = element(
      result?.state === 'failed' ? 'failure' : 'error',
      { message: result?.reason },
      textOf(where + (result?.detail ?? '')),
    );
    const content = !result
      ? '<skipped/>'
      : isFault(result)
        ? `\n${fault}${element('system-out', {}, textOf(output))}`
        : '';
    return element(
      'testcase',
      {
        name: test.name,
        classname: test.kind,
        file: wayFrom(root, file),
        line: `${line}`,
        time: secondsOf([finished]),
      },
      content,
    );
  }
  const suites = [...Map.groupBy(tests, ({ test }) => test.kind)].map(([name, members]) =>
    element('testsuite', { name, ...totals(members) }, `\n${members.map(testCase).join('')}`),
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${element('testsuites', totals(tests), `\n${suites.join('')}`)}`;
}

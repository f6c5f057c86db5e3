import { type Diagnostic, placeOf } from '../../src-kernel/lang/diagnostic.ts';
import type { SourceFile } from '../../src-kernel/lang/source.ts';
import type { Checker, CheckResult } from './checker.ts';
import { Findings, quietly } from './findings.ts';
import type { Buffers } from './parseCache.ts';

const QUICK_BUILD_MS = 25;

/** Checks files as they are typed in. Large networks take long to build, so a quick answer may need a thorough one after it. */
export class LiveChecker {
  private readonly lastThorough = new Map<string, { source: SourceFile; diagnostics: readonly Diagnostic[] }>();

  constructor(
    private readonly checker: Checker,
    private readonly quickBuildMs = QUICK_BUILD_MS,
  ) {}

  /** An answer that was cut short keeps the last thorough findings for untouched lines, so that they do not flicker. */
  check(paths: readonly string[], buffers: Buffers, isQuick: boolean): CheckResult {
    const iniPaths = paths.filter((path) => path.endsWith('.ini'));
    const areAllKnown = iniPaths.every((path) => this.lastThorough.has(path));
    const result = this.checker.check(paths, buffers, isQuick && areAllKnown ? this.quickBuildMs : Infinity);
    const findings = new Findings();
    findings.add(result.diagnostics);
    for (const path of iniPaths) {
      const source = quietly(() => this.checker.survey(buffers).sources.readIni(path).source);
      const last = this.lastThorough.get(path);
      if (!source) continue;
      if (!result.isCutShort)
        this.lastThorough.set(path, {
          source,
          diagnostics: result.diagnostics.filter(({ place }) => place?.file === path),
        });
      else if (last) findings.add(carriedOver(last.diagnostics, last.source.text, source));
    }
    return { ...result, diagnostics: findings.sorted() };
  }
}

function carriedOver(diagnostics: readonly Diagnostic[], before: string, source: SourceFile): Diagnostic[] {
  const { text } = source;
  const shared = Math.min(before.length, text.length);
  let [head, tail] = [0, 0];
  while (head < shared && before[head] === text[head]) head++;
  while (tail < shared - head && before.at(-1 - tail) === text.at(-1 - tail)) tail++;
  const firstTouched = before.slice(0, head).lastIndexOf('\n');
  const lastTouched = `${before}\n`.indexOf('\n', Math.max(head, before.length - tail - 1));
  return diagnostics.flatMap((diagnostic) => {
    const { from, to } = diagnostic.place!;
    if (from === undefined || to === undefined || (before !== text && to > firstTouched && from <= lastTouched))
      return [];
    const shift = to <= firstTouched ? 0 : text.length - before.length;
    return { ...diagnostic, place: placeOf({ source, from: from + shift, to: to + shift }) };
  });
}

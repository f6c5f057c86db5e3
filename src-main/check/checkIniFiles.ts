import { type Diagnostic, errorAt, isError } from '../../src-kernel/lang/diagnostic.ts';
import type { Inifile } from '../../src-kernel/lang/ini/inifile.ts';
import { readEntry } from '../../src-kernel/lang/ini/options.ts';
import type { BuildClock } from './buildClock.ts';
import { ConfigurationChecker } from './checkConfigurations.ts';
import { checkIniText } from './checkIniText.ts';
import { Findings, quietly } from './findings.ts';
import { kindOf } from '../../src-kernel/project/folders.ts';
import type { NedUsage } from './iniMemory.ts';
import { KeyUsage } from './keyUsage.ts';
import { namesNetwork, nedPathEntries, type Survey } from './survey.ts';

/** An included file is checked as a part of each file that includes it, since it may make no sense alone. */
export function checkIniFiles(paths: readonly string[], survey: Survey, findings: Findings, clock: BuildClock): void {
  for (const path of paths) findings.attempt(() => survey.sources.readIni(path));
  const targets = new Set(paths);
  const involved = [...survey.inifiles.values()].filter(({ files }) => files.some((path) => targets.has(path)));
  const parts = new Set(
    involved.flatMap((whole) =>
      whole.files.slice(1).filter((path) => !survey.inifiles.get(path)?.files.includes(whole.files[0])),
    ),
  );
  for (const { files } of involved) if (targets.has(files[0])) for (const path of files) survey.checked.add(path);

  function checkGroup(group: readonly Inifile[], used?: NedUsage): Diagnostic[] {
    const [found, usage] = [new Findings(), new KeyUsage()];
    for (const inifile of group) {
      const context = {
        project: survey.projectOfIni(inifile),
        findings: parts.has(inifile.files[0]) ? new Findings() : found,
        usage,
        used,
        fileDefining: (name: string) => survey.fileDefining(name),
        clock,
        isChecked: (path: string) => survey.checked.has(path),
      };
      checkIniText(inifile, context.project, context.findings);
      checkNedPath(inifile, context.findings);
      // With lines missing, the networks would be other than the author means.
      if (inifile.diagnostics.some(isError)) {
        for (const { entries } of inifile.sections.byName.values()) usage.clear(entries);
      }
      new ConfigurationChecker(inifile, context).check();
    }
    // Files outside the targets may be included by others that this check has not seen.
    if (!clock.hasRunOut) found.add(usage.warnings((path) => targets.has(path)));
    return found.sorted();
  }

  // A part that can also run alone has a say in which of its lines are used, but not in which are wrong.
  for (const group of sharingLines(involved.filter((each) => !parts.has(each.files[0]) || namesNetwork(each)))) {
    const projects = group.map((inifile) => survey.projectOfIni(inifile));
    findings.add(
      survey.sources.iniMemory?.findings(group, projects, (used) => checkGroup(group, used)) ?? checkGroup(group),
    );
  }
}

/** Groups the ini files that have a file in common, directly or through others. */
function sharingLines(inifiles: readonly Inifile[]): Inifile[][] {
  const groups = new Map<string, Inifile[]>();
  for (const inifile of inifiles) {
    const group = [...new Set(inifile.files.flatMap((path) => groups.get(path) ?? [])), inifile];
    for (const path of group.flatMap(({ files }) => files)) groups.set(path, group);
  }
  return [...new Set(groups.values())];
}

function checkNedPath(inifile: Inifile, findings: Findings): void {
  for (const entry of nedPathEntries(inifile)) {
    const missing = quietly(() => readEntry(entry, 'path'))?.find((folder) => kindOf(folder) !== 'folder');
    if (missing) findings.add([errorAt(entry.location, `The NED path names ${missing}, which is not a folder.`)]);
  }
}

import { MsgProject } from '../../src-kernel/lang/msg/msgProject.ts';
import { parseMsg } from '../../src-kernel/lang/msg/parse.ts';
import { validateMsg } from '../../src-kernel/lang/msg/validate.ts';
import { SourceFile } from '../../src-kernel/lang/source.ts';
import { msgSourcesOnDisk } from '../../src-kernel/project/msgSources.ts';
import { type Findings, quietly } from './findings.ts';
import type { Survey } from './survey.ts';

const projects = new WeakMap<Survey, Map<string, MsgProject>>();

export function checkMsgFiles(paths: readonly string[], survey: Survey, findings: Findings): void {
  for (const path of paths) {
    const isReadable = findings.attempt(() => survey.sources.readMsg(path)) !== undefined;
    if (isReadable) findings.add(validateMsg(msgProjectOf(path, survey).unit(path)));
  }
}

/** The definitions that a .msg file can refer to: those in the folders above it, and those on its NED path. */
export function msgProjectOf(path: string, survey: Survey): MsgProject {
  const { folders } = survey.projectOfNed(path);
  const { buffers, memory, readMsg } = survey.sources;
  const known = projects.get(survey) ?? new Map<string, MsgProject>();
  const key = `msg\n${folders.join('\n')}`;
  if (!known.has(key)) {
    const disk = msgSourcesOnDisk(folders);
    const project = new MsgProject({
      exists: (each) => buffers.has(each) || disk.exists(each),
      // A file that cannot be read is reported on its own. Those that import it see a damaged one.
      readMsg: (each) => quietly(() => readMsg(each)) ?? parseMsg(new SourceFile(each, '?')),
      readCode: (each) => buffers.get(each) ?? disk.readCode(each),
      list: () => memory.remember(key, disk.list),
    });
    projects.set(survey, known.set(key, project));
  }
  return known.get(key)!;
}

import { Inifile } from '../../src-kernel/lang/ini/inifile.ts';
import { parseIni } from '../../src-kernel/lang/ini/parseIni.ts';
import { SourceFile } from '../../src-kernel/lang/source.ts';

/** A run of an `omnetpp.ini` in `folder` whose General section has these lines. */
export function configurationOf(lines, { run = 0, folder = '/model' } = {}) {
  const read = (path) => parseIni(new SourceFile(path, `[General]\n${lines}\n`));
  return new Inifile({ workingDirectory: folder, iniFiles: ['omnetpp.ini'] }, read).study('General').configuration(run);
}

import { InputError } from '../../../src-kernel/lang/diagnostic.ts';
import { Inifile } from '../../../src-kernel/lang/ini/inifile.ts';
import { parseIni } from '../../../src-kernel/lang/ini/parseIni.ts';
import { SourceFile } from '../../../src-kernel/lang/source.ts';

/** `text` is /lab/omnetpp.ini, and `others` are files by their absolute paths. */
export function inifileOf(text, others = {}, options = {}) {
  const files = { '/lab/omnetpp.ini': text, ...others };
  return new Inifile({ workingDirectory: '/lab', iniFiles: ['omnetpp.ini'], options }, (path) => {
    if (!(path in files)) throw new InputError({ severity: 'error', message: 'No such file.' });
    return parseIni(new SourceFile(path, files[path]));
  });
}

export function configOf(text, runNumber = 0) {
  return inifileOf(text).study('General').configuration(runNumber);
}

import { join, relative } from 'node:path';
import ts from 'typescript';

/** What the real compiler says, with the settings that `simwright types` wrote, as `file:line` and message. */
export function errorsIn(folder, isIncluded = () => true) {
  const { config } = ts.readConfigFile(join(folder, 'tsconfig.json'), ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, folder);
  return Object.fromEntries(
    ts
      .getPreEmitDiagnostics(ts.createProgram(fileNames.filter(isIncluded), options))
      .map(({ file, start, messageText }) => [
        file ? `${relative(folder, file.fileName)}:${file.getLineAndCharacterOfPosition(start).line + 1}` : 'options',
        ts.flattenDiagnosticMessageText(messageText, ' '),
      ]),
  );
}

import { quietly } from '../check/findings.ts';
import type { docContract, DocReport } from '../contract/doc.ts';
import { LaunchFile } from '../runs/launchFile.ts';
import type { Service } from '../workspace/service.ts';
import { generateDocs } from './generate.ts';
import { previewFolderOf } from './previewFolder.ts';

const REPORT_STEP = 0.02;

export const docService: Service<typeof docContract> = ({ root, emit, onFilesChanged }) => {
  let preview: DocReport | undefined;
  onFilesChanged((changes) => {
    if (changes.some(({ path, isFolder }) => isFolder || /\.(ned|msg)$/.test(path))) preview = undefined;
  });

  function generate(output: string): DocReport {
    let reported = 0;
    return generateDocs({
      root,
      targets: [root],
      nedPath: quietly(() => new LaunchFile(root).read().simulator.nedPath),
      output,
      progress: (share) => share > reported + REPORT_STEP && emit('progress', (reported = share)),
    });
  }

  return {
    preview: (isForced) => (preview = (!isForced && preview) || generate(previewFolderOf(root))),
    save: generate,
  };
};

import type { filesContract } from '../contract/files.ts';
import { findFiles, listFolder } from './listing.ts';
import type { Service } from './service.ts';

export const filesService: Service<typeof filesContract> = (context) => {
  context.onFilesChanged((changes) => context.emit('changed', changes));
  return {
    list: listFolder,
    async find(suffixes) {
      const files = await findFiles(context.root);
      return suffixes ? files.filter((file) => suffixes.some((suffix) => file.endsWith(suffix))) : files;
    },
  };
};

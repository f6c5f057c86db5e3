import type { NedType } from '../../src-kernel/lang/ned/nedType.ts';
import { parseNed } from '../../src-kernel/lang/ned/parse.ts';
import { loadNed } from '../../src-kernel/project/loadNed.ts';
import { Checker } from '../check/checker.ts';
import { type Buffers, ParseCache } from '../check/parseCache.ts';
import type { editingContract, projectCheckContract } from '../contract/editing.ts';
import type { Service, ServiceContext } from '../workspace/service.ts';
import { describeType } from './describeType.ts';
import { findImage } from './projectImages.ts';

const withInner = (type: NedType): NedType[] => [type, ...type.innerTypes.flatMap(withInner)];

function checkingIn({ root, allowFolders }: Pick<ServiceContext, 'root' | 'allowFolders'>) {
  const checker = new Checker({ root });
  return (targets: readonly string[], buffers: Buffers) => {
    const { diagnostics, nedFolders } = checker.check(targets, buffers);
    allowFolders(nedFolders);
    return diagnostics;
  };
}

export const editingService: Service<typeof editingContract> = (context) => {
  const parses = new ParseCache(parseNed);
  return {
    check: checkingIn(context),
    describe(path, buffers) {
      const file = parses.get(path, buffers);
      const { types } = loadNed([context.root], { dialect: 4, readFile: (other) => parses.get(other, buffers) });
      const described = types.withFile(file).typesIn(path).flatMap(withInner).map(describeType);
      return { types: described, isWellFormed: file.diagnostics.length === 0 };
    },
    image: (path, name) => findImage(context.root, path, name),
  };
};

export const projectCheckService: Service<typeof projectCheckContract> = (context) => {
  const check = checkingIn(context);
  return { check: (buffers) => check([context.root], buffers) };
};

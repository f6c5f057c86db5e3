import { cpSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { folderWith, projectRoot } from '../support/product.ts';

/** Builds of the conformance kit's C++ twin, from SIMWRIGHT_TEST_OMNETPP, which lists them as PATH would. */
export const executables = process.env.SIMWRIGHT_TEST_OMNETPP?.split(delimiter).filter(Boolean) ?? [];
export const withoutExecutables = 'with OMNeT++ (set SIMWRIGHT_TEST_OMNETPP to builds of the kit)';

export function kitProject() {
  const folder = folderWith({
    'study/omnetpp.ini': `[Config Study]
network = Line
sim-time-limit = 50s
repeat = 2
**.interval = exponential(\${gap=1,2}s)
**.service = exponential(0.5s)
`,
  });
  cpSync(join(projectRoot, 'tests/conformance/kit'), join(folder, 'kit'), { recursive: true });
  for (const name of ['Networks.ned', 'package.ned'])
    cpSync(join(projectRoot, 'tests/conformance/cases', name), join(folder, 'study', name));
  return folder;
}

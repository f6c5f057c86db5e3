import { dumpLines } from '../../src-kernel/network/dump.ts';
import { Network } from '../../src-kernel/network/network.ts';
import { loadModel } from '../../src-kernel/project/loadModel.ts';
import { createRngPool } from '../../src-kernel/random/configuredRngs.ts';
import { folderWith } from '../support/product.ts';

/** Builds the network `N`, and gives its root. */
export function build(ned, ini = '', host = {}) {
  const workingDirectory = folderWith({ 'a.ned': ned, 'omnetpp.ini': `[General]\nnetwork = N\n${ini}` });
  const { types, config, networkType } = loadModel({ workingDirectory, iniFiles: ['omnetpp.ini'] });
  return new Network(types, config, createRngPool(config), host).build(networkType);
}

/** The dump's records, with paths that start below the network. */
export function records(root) {
  return [...dumpLines(root)].map((line) => JSON.parse(line.replaceAll('"N.', '"')));
}

export const links = (root) => records(root).flatMap(({ from, to }) => (from ? [`${from} > ${to}`] : []));

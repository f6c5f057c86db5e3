// electron-builder's settings, for `npm run package`.
import { join } from 'node:path';
import { Arch } from 'electron-builder';
import { root } from '../paths.mjs';
import { installBackend } from './backend.mjs';
import { writeIcons } from './icons.mjs';

const buildResources = join(root, 'out/icons');

// Not .ini and .msg, which other programs use too.
const fileKinds = {
  ned: 'Network description',
  sca: 'Scalar results',
  vec: 'Vector results',
  elog: 'Event log',
  analysis: 'Result analysis',
};

export default async function config() {
  await writeIcons(buildResources);
  return {
    appId: 'simwright.ide',
    productName: 'Simwright',
    copyright: 'The Simwright authors',
    extraMetadata: { productName: 'Simwright', desktopName: 'simwright-ide.desktop' },
    directories: { buildResources, output: 'dist' },
    artifactName: '${name}-${version}-${os}-${arch}.${ext}',
    electronLanguages: ['en'],
    publish: null,

    // The archive holds only the shell, which needs no package.
    files: ['out/electron/main', 'out/electron/preload'],
    beforeBuild: () => false,
    afterPack: ({ appOutDir, packager, electronPlatformName, arch }) =>
      installBackend(join(packager.getResourcesDir(appOutDir), 'simwright'), electronPlatformName, Arch[arch]),

    electronFuses: {
      runAsNode: false,
      enableNodeOptionsEnvironmentVariable: false,
      enableNodeCliInspectArguments: false,
      enableEmbeddedAsarIntegrityValidation: true,
      onlyLoadAppFromAsar: true,
      grantFileProtocolExtraPrivileges: false,
      // Flipping fuses breaks the signature, and a Mac with an Arm processor starts nothing without one.
      resetAdHocDarwinSignature: process.platform === 'darwin',
    },

    fileAssociations: Object.entries(fileKinds).map(([ext, description]) => ({
      ext,
      name: `Simwright.${ext}`,
      description,
      mimeType: `application/x-simwright-${ext}`,
      rank: 'Alternate',
    })),

    // The name `simwright` is the command line's.
    linux: {
      target: ['AppImage', 'tar.gz'],
      executableName: 'simwright-ide',
      syncDesktopName: true,
      category: 'Development;Science',
    },
    mac: { target: 'dmg', category: 'public.app-category.developer-tools' },
    win: { target: { target: 'nsis', arch: 'x64' } },
    // electron-builder registers file types only for an installation that serves all users.
    nsis: { oneClick: false, perMachine: true, allowToChangeInstallationDirectory: true },
  };
}

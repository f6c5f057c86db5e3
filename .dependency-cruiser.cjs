const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

module.exports = {
  forbidden: [
    forbid('lang-is-the-bottom', { path: '^src-kernel/lang/' }, { path: '^src-', pathNot: '^src-kernel/lang/' }),
    forbid('lang-is-pure', { path: '^src-kernel/lang/' }, { dependencyTypes: ['core'] }),
    forbid('the-live-protocol-is-pure', { path: '^src-kernel/live/protocol.ts$' }, { pathNot: '^src-kernel/lang/' }),
    forbid('network-has-no-behaviour', { path: '^src-kernel/network/' }, { path: '^src-kernel/(sim|record|runner)/' }),
    forbid('kernel-stands-alone', { path: '^src-kernel/' }, { path: '^src-(main|renderer)/' }),
    forbid('kernel-has-no-ide', { path: '^src-kernel/' }, { path: 'node_modules/(electron|vue|better-sqlite3)/' }),
    forbid('backend-has-no-renderer', { path: '^src-main/' }, { path: '^src-renderer/' }),
    forbid(
      'services-ignore-the-ways-in',
      { path: '^src-main/', pathNot: '^src-main/(cli|server|electron)/' },
      { path: '^src-main/(cli|server|electron)/' },
    ),
    forbid(
      'renderer-and-contract-see-only-lang-and-contract',
      { path: '^(src-renderer|src-main/contract)/' },
      { path: '^src-(kernel|main)/', pathNot: '^(src-kernel/lang/|src-kernel/live/protocol.ts$|src-main/contract/)' },
    ),
    forbid('renderer-has-no-node', { path: '^(src-renderer|src-main/contract)/' }, { dependencyTypes: ['core'] }),
    forbid('electron-stays-in-its-folder', { pathNot: '^src-main/electron/' }, { path: 'node_modules/electron/' }),
    forbid(
      'models-use-the-public-api',
      { path: '^(tests/conformance/kit|resources)/' },
      { path: '^src-', pathNot: '^src-kernel/index.ts$' },
    ),
    forbid(
      'no-cycles-at-run-time',
      { pathNot: 'node_modules' },
      { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    ),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'require', 'node', 'default'] },
  },
};

// Holds the one-way imports of docs/architecture.md.

const SCIENCE = ['screening', 'retrieval', 'collocation', 'analysis'];

/** A folder of src/main may import those of the rows above its own. */
const MAIN_LAYERS = [
  ['kernels'],
  ['threads'],
  ['containers', 'physics'],
  ['products', ...SCIENCE],
  ['inputs'],
  ['fields'],
  ['questions'],
  ['export'],
  ['review', 'archive', 'demo'],
  ['workers'],
  ['api'],
  ['cli', 'desktop'],
];

const layerRules = MAIN_LAYERS.flatMap((layer, at) =>
  layer.map((folder) => ({
    name: `${folder}-imports-downwards`,
    from: { path: `^src/main/${folder}/` },
    to: {
      path: '^src/main/',
      pathNot: `^src/main/(${[folder, ...MAIN_LAYERS.slice(0, at).flat()].join('|')})/`,
    },
  })),
);

const rules = [
  { name: 'no-circle-of-files', from: {}, to: { circular: true } },
  { name: 'no-circle-of-folders', scope: 'folder', from: { path: '^src' }, to: { circular: true } },
  ...layerRules,
  {
    name: 'every-folder-has-a-layer',
    from: { path: '^src/main/', pathNot: `^src/main/(${MAIN_LAYERS.flat().join('|')})/` },
    to: {},
  },
  {
    name: 'science-reads-no-file',
    from: { path: `^src/main/(physics|${SCIENCE.join('|')})/` },
    to: { path: '^src/main/(containers|threads)/' },
  },
  { name: 'shared-is-lowest', from: { path: '^src/shared/' }, to: { path: '^src/(?!shared/)' } },
  { name: 'page-apart', from: { path: '^src/renderer/' }, to: { path: '^src/main/' } },
  { name: 'main-apart', from: { path: '^src/main/' }, to: { path: '^src/renderer/' } },
  {
    name: 'no-node',
    from: { path: '^src/(shared|renderer|main/physics)/' },
    to: { dependencyTypes: ['core'] },
  },
  {
    name: 'electron-in-desktop-only',
    from: { pathNot: '^src/main/desktop/' },
    to: { path: '^(node_modules/)?electron(/|$)' },
  },
];

export default {
  forbidden: rules.map((rule) => ({ severity: 'error', ...rule })),
  options: {
    doNotFollow: { path: 'node_modules' },
    // Imports of types count too.
    tsPreCompilationDeps: true,
  },
};

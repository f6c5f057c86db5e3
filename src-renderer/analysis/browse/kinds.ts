export const kinds = {
  run: { title: 'Runs', icon: 'play', tone: 'text-muted', table: 'runs' },
  parameter: { title: 'Parameters', icon: 'settings', tone: 'text-muted', table: 'parameters' },
  scalar: { title: 'Scalars', icon: 'symbol-numeric', tone: 'series-1', table: 'scalars' },
  vector: { title: 'Vectors', icon: 'graph-line', tone: 'series-3', table: 'vectors' },
  statistic: { title: 'Histograms', icon: 'graph', tone: 'series-2', table: 'statistics' },
} as const;

/** The dimensions of the tree, from the top down. */
export const groupings = {
  name: { label: 'By name', levels: ['name', 'module', 'run'] },
  module: { label: 'By module', levels: ['module', 'name', 'run'] },
  run: { label: 'By run', levels: ['config', 'run', 'module', 'name'] },
} as const;

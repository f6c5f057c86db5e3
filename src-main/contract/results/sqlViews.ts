/** The columns of each view, after those that describe the run. A test holds the views to this list. */
export const sqlViews = {
  runs: 'number, network, started',
  scalars: 'module, name, unit, value',
  statistics: 'module, name, unit, count, mean, stddev, min, max, sum',
  histograms: 'module, name, unit, lower, upper, count',
  vectors: 'module, name, unit, count, mean, stddev, min, max, sum, start_time, end_time, file',
  samples: 'module, name, unit, event, time, exact_time, value',
  parameters: 'module, name, unit, text, value',
};

/** These have the columns run, name and value, and no others. */
export const sqlListViews = ['iteration_variables', 'run_attributes', 'run_settings'];

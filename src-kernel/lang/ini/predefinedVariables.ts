/** What `${name}` gives in any value. All but `runid` and those of `laterVariables` are run attributes too. */
export const predefinedVariables = {
  runid: 'The configuration, run number, start time and process id, joined by dashes.',
  inifile: 'The ini file, as the command line named it.',
  configname: 'The name of the configuration.',
  runnumber: 'The number of the run in its configuration, from 0.',
  network: 'The value of the option network.',
  experiment: 'The value of the option experiment-label.',
  measurement: 'The value of the option measurement-label.',
  replication: 'The value of the option replication-label.',
  processid: 'The id of the process that does the run.',
  datetime: 'When the run started, as in 20260131-14:05:09.',
  resultdir: 'The value of the option result-dir.',
  repetition: 'Which repetition this is, from 0 to one less than the option repeat.',
  seedset: 'The value of the option seed-set.',
  iterationvars: 'All iteration variables, as in "$a=1, $b=2".',
  iterationvars2: 'The same as iterationvars, with $repetition at the end.',
};

/** Those that OMNeT++ 5 added. */
export const laterVariables = {
  datetimef: 'The same as datetime, without the colons that Windows forbids in file names.',
  iterationvarsf: 'The iteration variables as the start of a file name, as in "a=1,b=2-".',
  iterationvarsd: 'The iteration variables as folders, as in "a=1/b=2".',
};

export type PredefinedVariable = keyof typeof predefinedVariables | keyof typeof laterVariables;

export const predefinedVariableNames = Object.keys({
  ...predefinedVariables,
  ...laterVariables,
}) as PredefinedVariable[];

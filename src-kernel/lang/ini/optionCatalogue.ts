import type { OptionType } from './optionValues.ts';

/** Where a key may stand: in `[General]` only, in any section, or after the path of some kind of object. */
export type OptionScope =
  'global' | 'run' | 'module' | 'submodule type' | 'parameter' | 'statistic' | 'scalar' | 'vector';

export interface OptionInfo {
  /** `%` stands for a number. */
  readonly name: string;
  readonly scope: OptionScope;
  readonly type: OptionType;
  /** As it would be written in an ini file. */
  readonly default?: string;
  readonly description: string;
  /** The OMNeT++ generation that has it. */
  readonly since: 4 | 5;
}

type Row = readonly [scope: OptionScope, type: OptionType, fallback: string | undefined, description: string];

const none = undefined;

// prettier-ignore
export const optionRows = {
  // The study
  'network': ['run', 'string', none, 'The NED network to build. Its package may be left out if the ini file is in the same folder.'],
  'description': ['run', 'string', none, 'A line that says what the configuration is for.'],
  'extends': ['run', 'text', none, 'Configurations to take missing entries from, separated by commas, strongest first.'],
  'repeat': ['run', 'int', '1', 'How often to run each combination of iteration values. ${repetition} counts these runs.'],
  'constraint': ['run', 'text', none, 'A condition on iteration variables, such as $a < $b. Combinations that fail it are not run.'],
  'experiment-label': ['run', 'text', '${configname}', 'The run attribute "experiment", which groups the runs of one study.'],
  'measurement-label': ['run', 'text', '${iterationvars}', 'The run attribute "measurement", which groups the repetitions of one point of a study.'],
  'replication-label': ['run', 'text', '#${repetition}', 'The run attribute "replication", which tells repetitions apart.'],
  'runnumber-width': ['run', 'int', '0', 'Pads ${runnumber} with zeros to this many digits.'],

  // Building the model
  'ned-path': ['global', 'path', '', 'Root folders of NED packages, separated by semicolons.'],
  'ned-dialect': ['global', 'dialect', none, 'The OMNeT++ generation whose rules NED and parameter values follow: 4, 5 or 6. Unless set, the files tell.'],
  'load-libs': ['global', 'filenames', '', 'Model code to load, separated by spaces.'],
  'typename': ['submodule type', 'string', none, 'The NED type of a submodule or channel that is declared with "like".'],
  'max-module-count': ['run', 'int', '20000000', 'How many modules the network may be built with. 0 lifts the limit.'],
  'max-module-nesting': ['run', 'int', '50', 'How deep submodules may nest before the network counts as endlessly recursive.'],

  // Time
  'sim-time-limit': ['run', 'time', none, 'Ends the run at this simulation time.'],
  'cpu-time-limit': ['run', 'time', none, 'Ends the run after it has computed for this long.'],
  'warmup-period': ['run', 'time', none, 'Statistics and vectors leave out what happens before this simulation time.'],
  'simtime-scale': ['global', 'int', '-12', 'The tick of simulation time as a power of ten, from -18 to 0. -12 is a picosecond.'],
  'scheduler-class': ['global', 'string', 'cSequentialScheduler', 'The class that decides when the next event happens.'],
  'realtimescheduler-scaling': ['global', 'double', none, 'Simulated seconds per second of wall time, under cRealTimeScheduler.'],

  // Random numbers
  'num-rngs': ['run', 'int', '1', 'How many random number generators the run has.'],
  'rng-class': ['run', 'string', 'cMersenneTwister', 'The kind of generator: cMersenneTwister, cLCG32 or a class of the model.'],
  'rng-%': ['module', 'int', none, 'The generator of the run that the module draws from under this local number.'],
  'seed-set': ['run', 'int', '${runnumber}', 'Which set of automatic seeds to use. ${repetition} gives all points of a study the same sets.'],
  'seed-%-mt': ['run', 'int', none, 'The seed of the Mersenne Twister with this number.'],
  'seed-%-mt-p%': ['run', 'int', none, 'The seed of the Mersenne Twister with the first number, in the partition with the second.'],
  'seed-%-lcg32': ['run', 'int', none, 'The seed of the LCG32 generator with this number.'],

  // Results
  'result-dir': ['run', 'string', 'results', 'The folder for result files, which file names use as ${resultdir}.'],
  'fname-append-host': ['global', 'bool', 'false', 'Puts the host name and process id into output file names.'],
  'output-scalar-file': ['run', 'filename', '${resultdir}/${configname}-${runnumber}.sca', 'The file for scalars, statistics and histograms.'],
  'output-scalar-file-append': ['run', 'bool', 'false', 'Adds to an existing scalar file instead of replacing it.'],
  'output-scalar-precision': ['run', 'int', '14', 'Significant digits of recorded scalars.'],
  'output-vector-file': ['run', 'filename', '${resultdir}/${configname}-${runnumber}.vec', 'The file for vectors.'],
  'output-vector-precision': ['run', 'int', '14', 'Significant digits of vector values. Times are always exact.'],
  'output-vectors-memory-limit': ['run', 'bytes', '16MiB', 'How much vector data may wait in memory. More gives longer blocks in the file.'],
  'result-recording-modes': ['statistic', 'string', 'default', 'The recorders of a @statistic: a list, "default", "all" or "-". +name and -name change the default list.'],
  'scalar-recording': ['scalar', 'bool', 'true', 'Whether the scalar is written.'],
  'vector-recording': ['vector', 'bool', 'true', 'Whether the vector is written.'],
  'vector-recording-intervals': ['vector', 'intervals', none, 'Simulation times in which the vector records, such as ..10, 50..60, 90..'],
  'vector-record-eventnumbers': ['vector', 'bool', 'true', 'Whether each sample carries its event number, which links it to the event log.'],
  'vector-max-buffered-values': ['vector', 'int', none, 'How many samples of the vector may wait in memory.'],
  'param-record-as-scalar': ['parameter', 'bool', 'false', 'Writes the value of the parameter to the scalar file.'],
  'with-akaroa': ['vector', 'bool', 'false', 'Hands the samples of the vector to Akaroa.'],
  'snapshot-file': ['run', 'filename', '${resultdir}/${configname}-${runnumber}.sna', 'The file for snapshots.'],

  // The event log
  'record-eventlog': ['run', 'bool', 'false', 'Writes an event log, from which the sequence chart is drawn.'],
  'eventlog-file': ['run', 'filename', '${resultdir}/${configname}-${runnumber}.elog', 'The file for the event log.'],
  'eventlog-recording-intervals': ['run', 'intervals', none, 'Simulation times in which events are logged, such as ..10, 50..60, 90..'],
  'eventlog-message-detail-pattern': ['run', 'text', none, 'Which fields of which messages go into the event log, as messages:fields pairs separated by |.'],
  'module-eventlog-recording': ['module', 'bool', 'true', 'Whether the events of this simple module are logged.'],

  // Checking and debugging
  'fingerprint': ['run', 'string', none, 'The hash that the events of the run must have. Another hash fails the run.'],
  'warnings': ['run', 'bool', 'true', 'Whether the run prints warnings.'],
  'check-signals': ['run', 'bool', 'false', 'Refuses emitted signals that do not fit a @signal declaration.'],
  'debug-statistics-recording': ['run', 'bool', 'false', 'Prints the filters and recorders made for each @statistic.'],
  'print-undisposed': ['global', 'bool', 'true', 'Lists objects that a C++ model failed to delete.'],
  'debug-on-errors': ['global', 'bool', 'false', 'Stops in the debugger when the model fails.'],
  'debugger-attach-on-startup': ['global', 'bool', 'false', 'Starts an external debugger before the run.'],
  'debugger-attach-on-error': ['global', 'bool', 'false', 'Starts an external debugger when the model fails.'],
  'debugger-attach-command': ['global', 'text', none, 'The command that starts the external debugger, with %u for the process id.'],
  'debugger-attach-wait-time': ['global', 'time', '20s', 'How long to wait for the external debugger.'],
  'total-stack': ['global', 'bytes', none, 'Memory for the stacks of all C++ activity() modules.'],

  // The command line
  'user-interface': ['global', 'string', '', 'The front end to use when -u names none.'],
  'cmdenv-config-name': ['global', 'string', none, 'The configuration to run when -c names none.'],
  'cmdenv-runs-to-execute': ['global', 'string', none, 'The runs to do when -r names none, such as 0,3..5.'],
  'cmdenv-interactive': ['global', 'bool', 'false', 'Asks in the terminal for parameters that have no value, instead of failing.'],
  'cmdenv-output-file': ['global', 'filename', none, 'Sends what the run prints to this file.'],
  'cmdenv-extra-stack': ['global', 'bytes', '8KiB', 'Added to the stack of each C++ activity() module on the command line.'],
  'cmdenv-express-mode': ['run', 'bool', 'true', 'Prints only progress. Turn it off to see events and the log of the model.'],
  'cmdenv-status-frequency': ['run', 'time', '2s', 'Wall time between progress lines in express mode.'],
  'cmdenv-performance-display': ['run', 'bool', 'true', 'Adds speed and message counts to progress lines.'],
  'cmdenv-autoflush': ['run', 'bool', 'false', 'Writes output at once instead of buffering it.'],
  'cmdenv-event-banners': ['run', 'bool', 'true', 'Outside express mode, prints a line for each event.'],
  'cmdenv-event-banner-details': ['run', 'bool', 'false', 'Outside express mode, adds message counts to each event line.'],
  'cmdenv-message-trace': ['run', 'bool', 'false', 'Outside express mode, prints each message as it is sent and delivered.'],
  'cmdenv-module-messages': ['run', 'bool', 'true', 'Outside express mode, prints the log of the model.'],
  'cmdenv-ev-output': ['module', 'bool', 'true', 'Outside express mode, whether the log of this module is printed.'],

  // The graphical front end
  'tkenv-default-config': ['global', 'string', none, 'The configuration that the graphical front end opens.'],
  'tkenv-default-run': ['global', 'int', '0', 'The run that the graphical front end opens.'],
  'tkenv-image-path': ['global', 'path', '', 'More folders with icons.'],
  'tkenv-plugin-path': ['global', 'path', '', 'Folders with Tcl plug-ins for Tkenv.'],
  'tkenv-extra-stack': ['global', 'bytes', '48KiB', 'Added to the stack of each C++ activity() module under Tkenv.'],

  // Parallel simulation
  'parallel-simulation': ['global', 'bool', 'false', 'Splits one run over several processes.'],
  'partition-id': ['module', 'string', none, 'The partition that holds the module. auto lets Simwright choose. A compound module may list several, or *.'],
  'parsim-communications-class': ['global', 'string', none, 'How partitions exchange messages. By default, MPI under mpirun or srun, and otherwise local sockets.'],
  'parsim-synchronization-class': ['global', 'string', 'cNullMessageProtocol', 'How partitions keep their clocks in order.'],
  'parsim-partition-seeds': ['global', 'bool', 'true', 'Gives each partition seeds of its own. If false, all have those of a sequential run.'],
  'parsim-pilot-events': ['global', 'int', '50000', 'How many events the pilot run has that finds the split for partition-id = auto.'],
  'parsim-debug': ['global', 'bool', 'true', 'Prints the messages and null messages between partitions, unless in express mode.'],
  'parsim-nullmessageprotocol-lookahead-class': ['global', 'string', 'cLinkDelayLookahead', 'How the null message algorithm finds its lookahead.'],
  'parsim-nullmessageprotocol-laziness': ['global', 'double', '0.5', 'The share of the lookahead, from 0 to 1, that may pass before the next null message.'],
  'parsim-idealsimulationprotocol-tablesize': ['global', 'int', '100000', 'How many trace entries the ideal simulation protocol reads at a time.'],
  'parsim-mpicommunications-mpibuffer': ['global', 'int', none, 'Bytes of send buffer for MPI.'],
  'parsim-namedpipecommunications-prefix': ['global', 'string', 'comm/', 'What the paths of the named pipes begin with.'],
  'parsim-filecommunications-prefix': ['global', 'string', 'comm/', 'What the paths of the message files begin with.'],
  'parsim-filecommunications-preserve-read': ['global', 'bool', 'false', 'Keeps message files after they are read.'],
  'parsim-filecommunications-read-prefix': ['global', 'string', 'comm/read/', 'Where kept message files go.'],

  // Plug-ins
  'configuration-class': ['global', 'string', '', 'A class that supplies the configuration in place of the ini file.'],
  'sectionbasedconfig-configreader-class': ['global', 'string', '', 'A class that supplies sections and entries in place of the ini file.'],
  'outputscalarmanager-class': ['global', 'string', 'cFileOutputScalarManager', 'The class that stores scalars.'],
  'outputvectormanager-class': ['global', 'string', 'cIndexedFileOutputVectorManager', 'The class that stores vectors.'],
  'snapshotmanager-class': ['global', 'string', 'cFileSnapshotManager', 'The class that stores snapshots.'],
} as const satisfies Record<string, Row>;

/** Options of OMNeT++ 5 and 6, so that files written for those open without complaint. */
// prettier-ignore
export const laterOptionRows = {
  'abstract': ['run', 'bool', 'false', 'Marks a configuration as one that is only there to be extended.'],
  'iteration-nesting-order': ['run', 'string', none, 'Iteration variables from the outermost loop inwards, with * for the rest.'],
  'real-time-limit': ['run', 'time', none, 'Ends the run after this much wall time.'],
  'simtime-resolution': ['global', 'string', none, 'The tick of simulation time, as a unit such as ns or a power of ten.'],
  'ned-package-exclusions': ['global', 'string', '', 'NED packages not to load, separated by semicolons.'],
  'image-path': ['global', 'path', './images', 'Folders with icons.'],
  'display-name': ['module', 'string', none, 'A name to show in place of the real name of the module.'],
  'display-string': ['module', 'string', none, 'Tags to merge into the display string of the module.'],
  'statistic-recording': ['statistic', 'bool', 'true', 'Whether the @statistic records anything.'],
  'bin-recording': ['scalar', 'bool', 'true', 'Whether the bins of the histogram are written.'],
  'param-recording': ['parameter', 'bool', 'true', 'Whether the parameter is written to the scalar file.'],
  'config-recording': ['run', 'text', 'all', 'Which ini entries are written to result files.'],
  'vector-record-empty': ['vector', 'bool', 'true', 'Whether the vector is declared even if it has no samples.'],
  'vector-buffer': ['vector', 'bytes', '1MiB', 'How much data of the vector may wait in memory.'],
  'output-vector-file-append': ['run', 'bool', 'false', 'Adds to an existing vector file instead of replacing it.'],
  'output-vector-db-indexing': ['global', 'text', 'skip', 'When the samples in an SQLite vector file get an index.'],
  'output-scalar-db-commit-freq': ['global', 'int', none, 'Rows per transaction in an SQLite scalar file.'],
  'resultdir-subdivision': ['run', 'bool', 'false', 'Gives each iteration value a result folder of its own.'],
  'eventlog-options': ['run', 'text', none, 'Which kinds of entry the event log holds.'],
  'eventlog-max-size': ['run', 'bytes', '10GiB', 'The size at which the event log loses its oldest part.'],
  'eventlog-min-truncated-size': ['run', 'bytes', '1GiB', 'How much of the event log remains when it is cut.'],
  'eventlog-snapshot-frequency': ['run', 'bytes', '100MiB', 'Bytes of event log between full snapshots.'],
  'eventlog-index-frequency': ['run', 'bytes', '1MiB', 'Bytes of event log between index entries.'],
  'eventlogmanager-class': ['run', 'string', none, 'The class that stores the event log.'],
  'futureeventset-class': ['run', 'string', none, 'The class of the event queue.'],
  'fingerprintcalculator-class': ['run', 'string', none, 'The class that computes fingerprints.'],
  'fingerprint-ingredients': ['run', 'string', 'tplx', 'What goes into the fingerprint, one letter each.'],
  'fingerprint-events': ['run', 'string', '*', 'The events that go into the fingerprint.'],
  'fingerprint-modules': ['run', 'string', '*', 'The modules that go into the fingerprint.'],
  'fingerprint-results': ['run', 'string', '*', 'The results that go into the fingerprint.'],
  'parameter-mutability-check': ['run', 'bool', 'true', 'Refuses changes to parameters that lack @mutable.'],
  'allow-object-stealing-on-deletion': ['run', 'bool', 'false', 'Lets a C++ module delete objects of another.'],
  'print-instantiated-ned-types': ['run', 'bool', 'false', 'Lists the NED types that the run used.'],
  'print-unused-parameters': ['run', 'bool', 'false', 'Lists parameters that the model never read.'],
  'print-unused-config': ['run', 'bool', 'false', 'Lists ini entries that the run never read.'],
  'print-unused-config-on-completion': ['run', 'bool', 'false', 'Lists unread ini entries when the run ends.'],
  'parsim-num-partitions': ['global', 'int', none, 'How many processes share a parallel run.'],
  'cmdenv-stop-batch-on-error': ['run', 'bool', 'true', 'Skips the remaining runs once one has failed.'],
  'cmdenv-redirect-output': ['run', 'bool', 'false', 'Sends what each run prints to a file of its own.'],
  'cmdenv-log-prefix': ['run', 'string', none, 'The format of the text before each log line.'],
  'cmdenv-log-level': ['module', 'string', 'TRACE', 'The least important kind of log line that the module prints.'],
  'cmdenv-fake-gui': ['run', 'bool', 'false', 'Calls the drawing code of the model although nothing is shown.'],
  'cmdenv-fake-gui-seed': ['run', 'int', '1', 'Seeds the choice of when to call the drawing code.'],
  'cmdenv-fake-gui-before-event-probability': ['run', 'double', '1', 'The chance of a drawing call before an event.'],
  'cmdenv-fake-gui-after-event-probability': ['run', 'double', '1', 'The chance of a drawing call after an event.'],
  'cmdenv-fake-gui-on-hold-probability': ['run', 'double', '0.5', 'The chance of drawing calls while an animation holds the run.'],
  'cmdenv-fake-gui-on-hold-numsteps': ['run', 'text', '3', 'How many drawing calls a hold gets.'],
  'cmdenv-fake-gui-on-simtime-probability': ['run', 'double', '0.1', 'The chance of drawing calls between two events.'],
  'cmdenv-fake-gui-on-simtime-numsteps': ['run', 'text', '3', 'How many drawing calls the time between two events gets.'],
  'qtenv-default-config': ['global', 'string', none, 'The configuration that Qtenv opens.'],
  'qtenv-default-run': ['global', 'string', none, 'The run that Qtenv opens.'],
  'qtenv-extra-stack': ['global', 'bytes', '80KiB', 'Added to the stack of each C++ activity() module under Qtenv.'],
} as const satisfies Record<string, Row>;

function describe(rows: Record<string, Row>, since: 4 | 5): OptionInfo[] {
  return Object.entries(rows).map(([name, [scope, type, fallback, description]]) => ({
    name,
    scope,
    type,
    default: fallback,
    description,
    since,
  }));
}

export const allOptions: readonly OptionInfo[] = [...describe(optionRows, 4), ...describe(laterOptionRows, 5)];

const optionsByName = new Map(allOptions.map((option) => [option.name, option]));

/** Takes a name as it is written in a key, such as `seed-3-mt`. */
export function findOption(name: string): OptionInfo | undefined {
  if (name.includes('%')) return undefined;
  return optionsByName.get(name) ?? optionsByName.get(name.replace(/(?<=-p?)\d+(?=-|$)/g, '%'));
}

export function isPerObject({ scope }: OptionInfo): boolean {
  return scope !== 'global' && scope !== 'run';
}

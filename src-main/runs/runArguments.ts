import type { RunQuery } from '../../src-kernel/lang/ini/describeRuns.ts';
import { splitPathList } from '../../src-kernel/lang/ini/paths.ts';
import { parseRunRanges, type RunRange } from '../../src-kernel/lang/ini/runSelection.ts';
import { UsageError } from './usageError.ts';

export interface RunArguments {
  /** `-f` and bare words; `omnetpp.ini` if there are none. */
  readonly iniFiles: readonly string[];
  /** `-c` */
  readonly config?: string;
  /** `-r`; see `selectRuns`. */
  readonly runs?: readonly RunRange[];
  /** `-n`, split into folders. */
  readonly nedPath: readonly string[];
  /** `-l` */
  readonly libraries: readonly string[];
  /** `-u` */
  readonly userInterface?: string;
  /** `--option=value` */
  readonly options: Readonly<Record<string, string>>;
  readonly query?: RunQuery;
  /** `-h` or `--help`: the topic, or `''` for none. */
  readonly help?: string;
  /** `-v` */
  readonly version: boolean;
  /** The command's own flags that were given, with `''` for a switch. */
  readonly own: Readonly<Record<string, string>>;
  /** Every value of a flag that may be repeated. */
  readonly all: (flag: string) => string[];
}

/** A command's flags beyond opp_run's, as in `{ '-j': 'value', '--dry-run': 'switch' }`. */
export type Flags = Readonly<Record<string, 'value' | 'switch'>>;

// prettier-ignore
const runFlags: Flags = {
  '-f': 'value', '-c': 'value', '-r': 'value', '-n': 'value', '-l': 'value', '-u': 'value', '-x': 'value', '-X': 'value',
  '-a': 'switch', '-g': 'switch', '-G': 'switch', '-v': 'switch',
};

/** The help lines of the flags that choose a model and its runs. */
export const runFlagsHelp = `  -f FILE, FILE     Ini file; may be repeated. Default: omnetpp.ini
  -c CONFIG         Configuration. Default: General
  -r RUNS           Run numbers, such as 0,3..5
  -n PATH           NED folders, separated by ; or :
  --OPTION=VALUE    Overrides an option of the ini file`;

/** Reads opp_run's command line, which commander cannot: any ini option is a flag too. */
export function parseRunArguments(args: readonly string[], ownFlags: Flags = {}): RunArguments {
  const flags = { ...runFlags, ...ownFlags };
  const given: [flag: string, value: string][] = [];
  const options = new Map<string, string>();
  const words = [...args];
  const nextValue = (flag: string): string => {
    if (words.length === 0 || /^-\D/.test(words[0])) throw new UsageError(`${flag} needs a value.`);
    return words.shift()!;
  };

  for (let word; (word = words.shift()) !== undefined;) {
    const [flag, attached] = splitFlag(word);
    if (word === '--') given.push(...words.splice(0).map((file): [string, string] => ['-f', file]));
    else if (!word.startsWith('-')) given.push(['-f', word]);
    else if (['-h', '-?', '--help'].includes(flag))
      given.push(['-h', attached ?? (/^\w/.test(words[0] ?? '') ? words.shift()! : '')]);
    else if (flags[flag] === 'value') given.push([flag, attached ?? nextValue(flag)]);
    else if (flags[flag] === 'switch' && attached === undefined) given.push([flag, '']);
    else if (flags[flag] === 'switch' || !flag.startsWith('--')) throw new UsageError(`Unknown flag ${word}.`);
    else options.set(flag.slice(2), attached || nextOptionValue(flag, attached, words));
  }

  const all = (flag: string): string[] => given.filter(([name]) => name === flag).map(([, value]) => value);
  const last = (flag: string): string | undefined => all(flag).at(-1);
  const iniFiles = all('-f');
  return {
    iniFiles: iniFiles.length > 0 ? iniFiles : ['omnetpp.ini'],
    config: last('-c'),
    runs: '-r' in ownFlags ? undefined : readRuns(last('-r')),
    nedPath: all('-n').flatMap(splitPathList),
    libraries: all('-l'),
    userInterface: last('-u'),
    options: Object.fromEntries(options),
    query: readQuery(last),
    help: last('-h'),
    version: last('-v') !== undefined,
    own: Object.fromEntries(given.filter(([flag]) => flag in ownFlags)),
    all,
  };
}

function splitFlag(word: string): [flag: string, attached?: string] {
  if (!word.startsWith('--')) return [word.slice(0, 2), word.slice(2) || undefined];
  const equals = word.indexOf('=');
  return equals < 0 ? [word] : [word.slice(0, equals), word.slice(equals + 1)];
}

function nextOptionValue(flag: string, attached: string | undefined, words: string[]): string {
  if (attached === undefined && words.length > 0 && !/^-\D/.test(words[0])) return words.shift()!;
  throw new UsageError(`${flag} is not a flag of this command. To set an ini option, write ${flag}=VALUE.`);
}

function readRuns(text: string | undefined): RunRange[] | undefined {
  if (text === undefined) return undefined;
  const ranges = parseRunRanges(text);
  if (!ranges) throw new UsageError(`-r takes run numbers and ranges, such as 0,3..5, not "${text}".`);
  return ranges;
}

function readQuery(last: (flag: string) => string | undefined): RunQuery | undefined {
  const [runsOf, sectionsOf] = [last('-x'), last('-X')];
  const detail = last('-G') !== undefined ? 'entries' : last('-g') !== undefined ? 'variables' : 'count';
  if (last('-a') !== undefined) return { kind: 'configs' };
  if (runsOf !== undefined) return { kind: 'runs', config: runsOf, detail };
  if (sectionsOf !== undefined) return { kind: 'sections', config: sectionsOf };
  if (detail !== 'count') throw new UsageError('-g and -G go with -x CONFIG.');
  return undefined;
}

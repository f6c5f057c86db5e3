import type { Dialect } from '../dialect.ts';
import { parseSignature, type Signature } from './signature.ts';

/** Functions of the `network` category, and the random ones, need a network to be evaluated in. */
export type FunctionCategory = 'math' | 'units' | 'strings' | 'conversion' | 'random' | 'network';

export interface BuiltInFunction extends Signature {
  readonly category: FunctionCategory;
  readonly description: string;
}

const DESCRIPTIONS: Record<FunctionCategory, Record<string, string>> = {
  math: {
    'double sin(double x)': 'The sine of x radians.',
    'double cos(double x)': 'The cosine of x radians.',
    'double tan(double x)': 'The tangent of x radians.',
    'double asin(double x)': 'The angle in radians whose sine is x.',
    'double acos(double x)': 'The angle in radians whose cosine is x.',
    'double atan(double x)': 'The angle in radians whose tangent is x.',
    'double atan2(double y, double x)': 'The direction of the point (x, y), in radians.',
    'double ceil(double x)': 'The smallest integer that is not below x.',
    'double floor(double x)': 'The largest integer that is not above x.',
    'double exp(double x)': 'e to the power of x.',
    'double pow(double x, double y)': 'x to the power of y.',
    'double sqrt(double x)': 'The square root of x.',
    'double hypot(double x, double y)': 'The distance of the point (x, y) from the origin.',
    'double log(double x)': 'The logarithm of x to base e.',
    'double log10(double x)': 'The logarithm of x to base 10.',
    'quantity fabs(quantity x)': 'x without its sign.',
    'quantity fmod(quantity x, quantity y)': 'What is left of x after taking y from it as often as it fits.',
    'quantity min(quantity a, quantity b)': 'Whichever is smaller, in its own unit.',
    'quantity max(quantity a, quantity b)': 'Whichever is larger, in its own unit.',
  },
  units: {
    'double dropUnit(quantity x)': 'The bare number of x.',
    'quantity replaceUnit(quantity x, string unit)': 'The same number with another unit.',
    'quantity convertUnit(quantity x, string unit)': 'The same quantity, expressed in another unit.',
    'string unitOf(quantity x)': 'The name of the unit that x is in, or "".',
  },
  strings: {
    'int length(string s)': 'How many characters s has.',
    'bool contains(string s, string part)': 'Whether part occurs in s.',
    'bool startsWith(string s, string part)': 'Whether part is at the start of s.',
    'bool endsWith(string s, string part)': 'Whether part is at the end of s.',
    'int indexOf(string s, string part)': 'Where part first occurs in s, from 0; -1 if nowhere.',
    'string substring(string s, int start, int length?)': 'The characters from start on, at most length of them.',
    'string substringBefore(string s, string part)': 'What precedes the first part in s; "" if there is none.',
    'string substringAfter(string s, string part)': 'What follows the first part in s; "" if there is none.',
    'string substringBeforeLast(string s, string part)': 'What precedes the last part in s; "" if there is none.',
    'string substringAfterLast(string s, string part)': 'What follows the last part in s; "" if there is none.',
    'string tail(string s, int length)': 'The end of s, at most length characters of it.',
    'string replace(string s, string old, string new, int start?)': 'Puts new for every old, from start on.',
    'string replaceFirst(string s, string old, string new, int start?)': 'Puts new for the first old, from start on.',
    'string trim(string s)': 's without white space at either end.',
    'string toUpper(string s)': 's with the letters a to z in upper case.',
    'string toLower(string s)': 's with the letters A to Z in lower case.',
    'string choose(int index, string words)': 'The word at index, from 0, of a list with spaces between.',
  },
  conversion: {
    'int int(any x)': 'A number, a bool or the text of a number, rounded down and without its unit.',
    'double double(any x)': 'A number, a bool or the text of a number, without its unit.',
    'string string(any x)': 'x as it would be written in NED; numbers get six digits.',
    'any select(int index, ...)': 'The argument at index, from 0, among those that follow.',
  },
  random: {
    'quantity uniform(quantity a, quantity b, int rng?)': 'Uniform from a up to, but not including, b.',
    'quantity exponential(quantity mean, int rng?)': 'Exponential with this mean.',
    'quantity normal(quantity mean, quantity stddev, int rng?)': 'Normal with this mean and standard deviation.',
    'quantity truncnormal(quantity mean, quantity stddev, int rng?)': 'Normal, drawn again while it is negative.',
    'quantity gamma_d(double alpha, quantity theta, int rng?)': 'Gamma with shape alpha and scale theta.',
    'double beta(double alpha1, double alpha2, int rng?)': 'Beta with these two shapes.',
    'quantity erlang_k(int k, quantity mean, int rng?)': 'The sum of k exponential phases, with this mean in all.',
    'double chi_square(int k, int rng?)': 'Chi-square with k degrees of freedom.',
    'double student_t(int i, int rng?)': "Student's t with i degrees of freedom.",
    'quantity cauchy(quantity a, quantity b, int rng?)': 'Cauchy with location a and scale b.',
    'quantity triang(quantity a, quantity b, quantity c, int rng?)': 'Triangular from a to c, with its peak at b.',
    'double lognormal(double m, double w, int rng?)': 'e to the power of normal(m, w).',
    'quantity weibull(quantity a, quantity b, int rng?)': 'Weibull with scale a and shape b.',
    'quantity pareto_shifted(double a, quantity b, quantity c, int rng?)': 'Pareto with shape a and scale b, less c.',
    'int intuniform(int a, int b, int rng?)': 'Any integer from a to b, both included, with equal chance.',
    'int bernoulli(double p, int rng?)': '1 with probability p, else 0.',
    'int binomial(int n, double p, int rng?)': 'The successes in n trials of probability p.',
    'int geometric(double p, int rng?)': 'The failures before the first success.',
    'int negbinomial(int n, double p, int rng?)': 'The failures before the nth success.',
    'int poisson(double lambda, int rng?)': 'Poisson with mean lambda.',
  },
  network: {
    'string fullName()': 'The name of this module or channel, with its index.',
    'string fullPath()': 'The path from the network to this module or channel.',
    'int parentIndex()': "The parent module's index in its vector.",
    'int ancestorIndex(int levels)': 'The index of the module so many levels up; 0 is this module.',
    'quantity simTime()': 'The simulation time, in seconds.',
    'string expand(string s)': "s with the run's ${variables} filled in.",
    'string firstAvailable(...)': 'The first of these NED type names that can be instantiated.',
    'xml xmldoc(string file, string path?)': 'The root of an XML file, or the first element that path selects.',
    'xml xml(string text, string path?)': 'The root of XML text, or the first element that path selects.',
  },
};

/** What OMNeT++ 5 and 6 add or change. */
const LATER_DESCRIPTIONS: Partial<typeof DESCRIPTIONS> = {
  conversion: {
    'bool bool(any x)': 'True for true, for "true" and for any number but 0 and NaN.',
    'intquantity int(any x)': 'A number, a bool or the text of a number, rounded down. It keeps its unit.',
    'quantity double(any x)': 'A number, a bool or the text of a number, as a double. It keeps its unit.',
    'any get(object container, any key)': 'An item of an array, from 0, or of a map.',
    'int size(object container)': 'How many items an array or a map has.',
    'object dup(object x)': 'A copy of x.',
  },
  random: {
    'intquantity intuniform(intquantity a, intquantity b, int rng?)': 'Any integer from a to b, both included.',
    'intquantity intuniformexcl(intquantity a, intquantity b, int rng?)':
      'Any integer from a up to, but not including, b.',
  },
  network: {
    'int componentId()': 'The id of this module or channel.',
    'any eval(string expression)': 'The value of an expression that is given as text.',
    'xml readXML(string file, string path?)': 'The same as xmldoc().',
    'xml parseXML(string text, string path?)': 'The same as xml().',
    'string readFile(string file)': 'The text of a file.',
    'any readJSON(string file)': 'The value in a JSON file. Numbers may have units.',
    'any parseJSON(string text)': 'The value in JSON text. Numbers may have units.',
    'any readExtendedJSON(string file)': 'Like readJSON(), but any value may be an expression.',
    'any parseExtendedJSON(string text)': 'Like parseJSON(), but any value may be an expression.',
    'any readCSV(string file)': 'The rows of a CSV file, as arrays of bools, numbers and strings.',
    'any parseCSV(string text)': 'The rows of CSV text, as arrays of bools, numbers and strings.',
    'any readExtendedCSV(string file)': 'Like readCSV(), but each cell is an expression.',
    'any parseExtendedCSV(string text)': 'Like parseCSV(), but each cell is an expression.',
    'string workingDir()': 'The working directory of the run.',
    'string baseDir()': 'The folder of the file that holds this expression.',
    'string resolveFile(string folder, string file)': 'The path of a file in a folder, unless it is absolute already.',
    'string absFilePath(string file)': 'A path made absolute, from the working directory.',
  },
};

const byDialect = new Map<Dialect, Map<string, BuiltInFunction>>();

/** All the NED functions of that generation of OMNeT++. */
export function builtInFunctions(dialect: Dialect = 4): ReadonlyMap<string, BuiltInFunction> {
  let byName = byDialect.get(dialect);
  if (byName) return byName;
  byDialect.set(dialect, (byName = new Map()));
  const tables = dialect === 4 ? [DESCRIPTIONS] : [DESCRIPTIONS, LATER_DESCRIPTIONS];
  for (const [category, functions] of tables.flatMap((table) => Object.entries(table))) {
    for (const [text, description] of Object.entries(functions)) {
      const signature = parseSignature(text);
      byName.set(signature.name, { ...signature, category: category as FunctionCategory, description });
    }
  }
  return byName;
}

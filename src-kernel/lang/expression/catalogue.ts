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

const byName = new Map<string, BuiltInFunction>();

/** All of OMNeT++ 4.6's NED functions. */
export function builtInFunctions(): ReadonlyMap<string, BuiltInFunction> {
  if (byName.size > 0) return byName;
  for (const [category, functions] of Object.entries(DESCRIPTIONS)) {
    for (const [text, description] of Object.entries(functions)) {
      const signature = parseSignature(text);
      byName.set(signature.name, { ...signature, category: category as FunctionCategory, description });
    }
  }
  return byName;
}

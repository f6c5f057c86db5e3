/** C's `%g`: six significant digits, without trailing zeros. */
export function formatGeneral(value: number): string {
  if (Number.isNaN(value)) return 'nan';
  if (value < 0 || Object.is(value, -0)) return `-${formatGeneral(-value)}`;
  if (value === Infinity) return 'inf';
  // JavaScript rounds an exact half up, and C to the even digit.
  const tie = /^(\d\.\d{4}[02468])50*(e.*)$/.exec(value.toExponential(40));
  const [mantissa, power] = (tie ? tie[1] + tie[2] : value.toExponential(5)).split('e');
  const exponent = Number(power);
  if (exponent >= -4 && exponent < 6) return String(Number(`${mantissa}e${power}`));
  return `${Number(mantissa)}e${power[0]}${power.slice(1).padStart(2, '0')}`;
}

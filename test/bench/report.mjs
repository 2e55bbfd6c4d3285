// What the parts of the benchmark share: fixtures, and a row of the table.
export const INCLUDE = 'include $(shell make+)';
export const lines = (count, line) =>
  Array.from({ length: count }, (_, index) => line(index)).join('\n');
export const many = (count, entry) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => entry(index)));
const ms = (time) => `${time.toFixed(time < 100 ? 1 : 0)} ms`;

export function report(name, value, limit, unit, detail = '') {
  if (value > limit) process.exitCode = 1;
  const shown = `${unit === 'x' ? value.toFixed(2) : Math.round(value)}${unit}`;
  console.log(
    `| ${name} | ${shown}${value > limit ? ' MISSED' : ''} | ${limit === undefined ? '' : limit + unit} | ${detail} |`,
  );
}
export const ratio = (name, time, base, limit, note) =>
  report(name, time / base, limit, 'x', `${ms(time)} / ${ms(base)}${note ? `; ${note}` : ''}`);

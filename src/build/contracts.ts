// Reads the contracts from their text, so that a feature's needs no entry in the build.
const PARTS = [
  'facts',
  'tables',
  'fields',
  'services',
  'hooks',
  'shared',
  'events',
  'traits',
  'answers',
] as const;

/** The names in each part, each with the file that has it. */
export type Contract = Record<(typeof PARTS)[number], ReadonlyMap<string, string>>;

export function contractIn(sources: ReadonlyMap<string, string>): Contract {
  const files = [...sources].filter(([file]) => file.endsWith('/contract.ts'));
  const namesIn = (part: string): Map<string, string> =>
    new Map(
      files.flatMap(([file, text]) => {
        const body = new RegExp(`^  ${part}: \\{\\n(.*?)^  \\}`, 'ms').exec(text)?.[1] ?? '';
        return [...body.matchAll(/^ {4}'?([\w.*-]+)'?:/gm)].map(
          ([, name = '']) => [name, file] as const,
        );
      }),
    );
  return Object.fromEntries(PARTS.map((part) => [part, namesIn(part)])) as Record<
    string,
    Map<string, string>
  > &
    Contract;
}

// Guesses from the text of commands which files they write, and which sub-makes they start.
const NAME = String.raw`("[^"$]+"|'[^']+'|[^\s;&|()<>"'$]+)`;
const WRITES = new RegExp(String.raw`(?:>|\s-o\s|\b(?:touch|tee(?: -a)?)\s)\s*${NAME}`, 'g');
const SUB_MAKES = new RegExp(
  String.raw`(?:^|[;&|(])\s*(?:cd\s+${NAME}\s*(?:&&|;)\s*)?(?:\w+=\S*\s+)*(?:\S*/)?g?make(?![^\s;&|)])([^;&|)<>\n]*)`,
  'gm',
);
const FOLDER_OPTION = new RegExp(String.raw`\s(?:-[a-z]*C\s*|--directory[= ])${NAME}`);

const unquoted = (name: string): string => name.replace(/^(["'])(.*)\1$/s, '$2');

export function writtenBy(commands: string): string[] {
  return [...commands.matchAll(WRITES)].map(([, name = '']) => unquoted(name));
}

/** The folders of sub-makes elsewhere, and the goals of those on the same Makefile. */
export function subMakesOf(commands: string): { folders: string[]; goals: string[] } {
  const folders: string[] = [];
  const goals: string[] = [];
  for (const [, entered, args = ''] of commands.matchAll(SUB_MAKES)) {
    const folder = entered ?? FOLDER_OPTION.exec(args)?.[1];
    if (folder) folders.push(unquoted(folder));
    else if (!/\s(?:-f|--file|--makefile)/.test(args))
      goals.push(...args.split(/\s+/).filter((word) => /^\w[\w./-]*$/.test(word)));
  }
  return { folders, goals };
}

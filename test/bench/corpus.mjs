// Opens every makefile of the projects in a folder, and prints what the language server marks in them.
//   node test/bench/corpus.mjs FOLDER [PROJECT...]
import fs from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { startEditor } from '../support/editor.mjs';

const MAKEFILE =
  /^(?:GNUmakefile|[Mm]akefile(?:\.(?!PL$|md$|yml$|kak$|lua$)[\w.-]+)?)$|\.(?:mk|mak)$/;
const [folder, ...chosen] = process.argv.slice(2);
const tally = { projects: 0, makefiles: 0, errors: 0, warnings: 0, faults: 0 };

for (const project of chosen.length ? chosen : fs.readdirSync(folder)) {
  const work = resolve(folder, project);
  if (!fs.statSync(work).isDirectory()) continue;
  const names = fs
    .readdirSync(work, { recursive: true })
    .filter((name) => MAKEFILE.test(basename(name)))
    .filter((name) => fs.statSync(join(work, name), { throwIfNoEntry: false })?.isFile());
  if (!names.length) continue;
  const editor = await startEditor({ work, env: { PATH: process.env.PATH } });
  for (const name of names) {
    const started = performance.now();
    for (const { severity, range, message } of await editor.type(
      name,
      fs.readFileSync(join(work, name), 'utf8'),
    )) {
      tally[severity === 1 ? 'errors' : 'warnings']++;
      console.log(
        `${project}/${name}:${range.start.line + 1}: ${severity === 1 ? 'error' : 'warning'}: ${message}`,
      );
    }
    const took = Math.round(performance.now() - started);
    if (took > 1000) console.log(`${project}/${name}: took ${took} ms`);
    for (const method of ['documentSymbol', 'codeLens', 'semanticTokens/full'])
      await editor.ask(method, name);
    await editor.close(name);
  }
  await editor.stop();
  for (const complaint of editor.complaints) console.log(`${project}: ${complaint}`);
  tally.faults += editor.complaints.length;
  tally.makefiles += names.length;
  tally.projects++;
}
console.log(tally);

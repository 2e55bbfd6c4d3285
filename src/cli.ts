import { version } from 'embedded';
import minimist from 'minimist';
import { compile } from './commands/compile.ts';
import { announceOwnLoader, unpack } from './install/self.ts';
const options = minimist(process.argv.slice(2), { string: ['cache', 'entry', 'shared', 'roots', 'read', 'unpack'] });
if (options.unpack) unpack(options.unpack);
else if (options.compile) process.exitCode = compile(options as never);
else if (options.version) console.log(version);
else console.log(announceOwnLoader());

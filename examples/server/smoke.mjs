// Checks that the server at the given address counts.
import assert from 'node:assert/strict';

const visit = async () => Number(await (await fetch(process.argv[2])).text());

assert.equal((await visit()) + 1, await visit());
console.log('The counter counts');

// Ends runs at random moments with each signal, and counts what is left.
import assert from 'node:assert/strict';
import { describe } from 'node:test';
import fc from 'fast-check';
import { sandbox, test } from '../../support/sandbox.mjs';

const Makefile = `include $(shell make+)
\${+commands}
NOTE = echo $$$$ >> pids
mail.stop = rm -f mail.up
db: \${+service(exists,db.up)} ; @$(NOTE); sleep 60 & echo $$! >> pids; sleep .1; touch db.up; wait
mail: \${+service(exists,mail.up)} ; @$(NOTE); touch mail.up; sleep 60 & echo $$! >> pids
api: db mail \${+service} ; @$(NOTE); exec sleep 60
up: ; @touch dirt
down: ; @rm -f dirt
a b: api ; @$(NOTE); sleep 60 && touch outlived
test: up \${+parallel(a,b)} \${+finally(down)}
`;

const moments = (seed) => fc.sample(fc.integer({ min: 0, max: 900 }), { seed, numRuns: 4 });

describe('no ending leaves anything behind', { concurrency: 3 }, () => {
  ['INT', 'TERM', 'HUP', 'KILL'].forEach((signal, index) => {
    for (const whom of ['make', 'its group'])
      test(`${signal} to ${whom}`, async () => {
        const group = whom === 'make' ? '' : '-';
        const left = '$(running pids; ls dirt mail.up outlived 2>/dev/null)';
        const { stdout } = await sandbox({ files: { Makefile } }).run(`
          . "$HELPERS"; make -s down
          for ms in ${moments(2 * index + group.length).join(' ')}; do
            rm -f db.up; job make test; sleep $((ms / 1000)).$(printf %03d $ms)
            kill -${signal} -- ${group}$job; wait $job && echo "passed at $ms"
            ${signal === 'KILL' ? `sleep .5; soon '[ -z "${left}" ]'` : ''}
            [ -z "${left}" ] || echo "left at $ms:" ${left}
          done; echo ended`);
        assert.equal(stdout, 'ended\n');
      });
  });
});

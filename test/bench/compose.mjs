// The parts of the benchmark for calls, flags and modules.
import { bench } from './measure.mjs';
import { INCLUDE, ratio } from './report.mjs';

export async function compose() {
  const head = `${INCLUDE}\n\${+commands}\n`;
  const trivial = 'hello: ; @echo hello\n';
  const modules = Array.from({ length: 100 }, (_, index) => `\${+module(m${index})}\n`).join('');
  const box = bench({
    'none.mk': head + trivial,
    'modules.mk': head + modules + trivial,
    'calls.mk': `${head}called: \${+run(say,a)}\nmade: ; @$(MAKE) -f calls.mk say a\nsay: \${+args(WORD)} ; @echo $(WORD)\n`,
  });
  ratio(
    'A trivial command beside 100 modules / beside none',
    ...(await box.time(200, ['make -f modules.mk hello', 'make -f none.mk hello'])),
    1.2,
  );
  ratio(
    'A call / the same through `$(MAKE)`',
    ...(await box.time(100, ['make -f calls.mk called', 'make -f calls.mk made'])),
    2,
  );
}

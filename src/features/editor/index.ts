// make+ --lsp: a language server for any makefile.
import type { Feature } from '../../model/model.ts';

export const editor: Feature = {
  commands: [
    {
      option: 'lsp',
      run: async ({ project }) => (await import('./server.ts')).serve(project().features),
    },
  ],
};

import { createServer } from 'node:http';

const port = Number(process.argv[2]);
createServer((request, response) => response.end('ok\n')).listen(port, '127.0.0.1', () =>
  console.log(`Listening on port ${port}`),
);

// Counts visits in Redis.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';

const { PORT, REDIS_PORT } = process.env;

async function redis(command) {
  const socket = connect(REDIS_PORT, '127.0.0.1');
  socket.write(`${command}\r\n`);
  const [reply] = await once(socket, 'data');
  socket.end();
  return String(reply).slice(1).trim();
}

createServer(({ url }, response) =>
  redis(url === '/health' ? 'PING' : 'INCR visits').then(
    (reply) => response.end(`${reply}\n`),
    (error) => response.writeHead(503).end(`${error.message}\n`),
  ),
).listen(PORT, '127.0.0.1', () => console.log(`Listening on port ${PORT}`));

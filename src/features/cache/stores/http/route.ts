// The way to one origin: its open connections, through its proxy and under TLS if it has those.
import { once } from 'node:events';
import http, { type ClientRequest, type OutgoingHttpHeaders } from 'node:http';
import net, { type Socket } from 'node:net';
import tls, { type SecureContext } from 'node:tls';
import { hostOf, proxyFor, type Proxy } from './proxies.ts';
import { proxyLogin, tunnel } from './tunnels.ts';

/** A router may forget a connection that is idle for long, and say nothing. */
const IDLE_MS = 50_000;
/** Node's own 250 ms gives up on each address of a distant host. */
const ADDRESS_MS = 1000;

export class Route {
  readonly proxy?: Proxy;
  private readonly agent = new http.Agent({ keepAlive: true, timeout: IDLE_MS });
  private readonly connecting = new Set<Socket>();
  private readonly host: string;
  private readonly port: number;
  private readonly isSecure: boolean;

  constructor(
    origin: URL,
    private readonly authorities: () => SecureContext,
  ) {
    this.proxy = proxyFor(origin);
    this.isSecure = origin.protocol === 'https:';
    this.host = hostOf(origin);
    this.port = Number(origin.port) || (this.isSecure ? 443 : 80);
    Object.assign(this.agent, {
      createConnection: (_: unknown, give: (error: Error | null, socket?: Socket) => void) =>
        void this.connect().then((socket) => give(null, socket), give),
    });
  }

  /** A proxy that speaks HTTP takes plain requests as they are, with the whole address. */
  private get forwarder(): Proxy | undefined {
    return !this.isSecure && this.proxy?.kind.startsWith('http') ? this.proxy : undefined;
  }

  request(method: string, url: URL, headers: OutgoingHttpHeaders): ClientRequest {
    const { agent, forwarder, host, port } = this;
    return http.request({
      agent,
      host,
      port,
      method,
      path: (forwarder ? url.origin : '') + url.pathname + url.search,
      headers: { Host: url.host, ...headers, ...(forwarder && proxyLogin(forwarder)) },
    });
  }

  /** Ends the connections that are not yet made. Those that wait for them try again. */
  giveUpConnecting(): void {
    for (const socket of this.connecting)
      socket.destroy(Object.assign(new Error('late'), { code: 'ETIMEDOUT' }));
  }

  close(): void {
    this.giveUpConnecting();
    this.agent.destroy();
  }

  private async connect(): Promise<Socket> {
    const { proxy } = this;
    const { host, port } = proxy ?? { host: this.host, port: this.port };
    const plain = net.connect({
      host,
      port,
      noDelay: true,
      autoSelectFamilyAttemptTimeout: ADDRESS_MS,
    });
    // Whoever waits on it hears of an error. Between two steps nobody does.
    plain.on('error', () => undefined);
    this.connecting.add(plain);
    try {
      await once(plain, 'connect');
      const socket = proxy?.kind === 'https' ? await this.secure(plain, host) : plain;
      if (proxy && !this.forwarder) await tunnel(socket, proxy, this.host, this.port);
      return this.isSecure ? await this.secure(socket, this.host) : socket;
    } catch (error) {
      plain.destroy();
      throw error;
    } finally {
      this.connecting.delete(plain);
    }
  }

  private async secure(socket: Socket, host: string): Promise<Socket> {
    const servername = net.isIP(host) ? undefined : host;
    const secured = tls.connect({ socket, host, servername, secureContext: this.authorities() });
    await once(
      secured.on('error', () => undefined),
      'secureConnect',
    );
    return secured;
  }
}

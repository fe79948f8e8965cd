import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, resolve } from 'node:path';
import { collect, load } from '../build';
import type { DialectName, ParserType } from '../dialect';
import type { Served } from '../playground/work';

export interface PlaygroundOptions {
  /** The folder of the page's files. */
  folder: string;
  /** The paths of a grammar to open, and of its lexer. They are read again each time the page loads. */
  grammar?: string;
  lexer?: string;
  dialect?: DialectName;
  type?: ParserType;
  /** Reads a file as text, or throws. */
  readFile: (path: string) => string;
  /** If it is taken, any free port serves. */
  port?: number;
}

export interface Playground {
  url: string;
  close(): Promise<void>;
}

type Reply = [status: number, extension: string, body: string | Buffer];

const LOOPBACK = '127.0.0.1';
/** A browser keeps saved work by origin, so the port should be the same from one run to the next. */
const USUAL_PORT = 9827;

const MEDIA_TYPES = new Map([
  ['.html', 'text/html'],
  ['.js', 'text/javascript'],
  ['.css', 'text/css'],
  ['.json', 'application/json'],
  ['.svg', 'image/svg+xml'],
]);

/** The pages carry the rest of their policy themselves, so that it holds on any host. */
const HEADERS = {
  'Cache-Control': 'no-store',
  'Content-Security-Policy': "frame-ancestors 'self'",
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
};

/** The grammar, its lexer, and the files that reading them asks for. */
function servedGrammar({ grammar, lexer, dialect, type, readFile }: PlaygroundOptions): Served | null {
  if (grammar === undefined) return null;
  const texts = new Map<string, string>();
  const read = (path: string): string => {
    const text = readFile(path);
    texts.set(path, text);
    return text;
  };
  const text = read(grammar);
  const options = { filename: grammar, lexer: lexer && read(lexer), lexerFilename: lexer, dialect, readFile: read };
  collect((report) => load(text, options, report));
  return {
    id: createHash('sha256').update(resolve(grammar)).digest('hex').slice(0, 16),
    work: { files: [...texts].map(([name, text]) => ({ name, text })), lexer, input: '', dialect, type },
  };
}

/** A request's path is only ever looked up among the names of the page's files, and never reaches the file system. */
function replyTo(request: IncomingMessage, files: Map<string, Buffer>, options: PlaygroundOptions): Reply {
  // Another site can point its own name at this address, but cannot change the Host that a browser sends.
  const hosts = [LOOPBACK, 'localhost'].map((name) => `${name}:${request.socket.localPort}`);
  if (!hosts.includes(request.headers.host ?? '')) return [403, '.txt', `This server answers only as ${hosts[0]}.\n`];
  if (request.method !== 'GET' && request.method !== 'HEAD') return [405, '.txt', 'This server changes nothing.\n'];
  const path = (request.url ?? '').replace(/\?.*/, '').replace(/^\/$/, '/index.html');
  if (path === '/grammar.json') {
    try {
      return [200, '.json', JSON.stringify(servedGrammar(options))];
    } catch (error) {
      return [500, '.txt', `${error instanceof Error ? error.message : error}\n`];
    }
  }
  const file = files.get(path);
  return file ? [200, extname(path), file] : [404, '.txt', 'There is no such file.\n'];
}

async function listen(server: Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (error) {
    if (port === 0) throw error;
    return listen(server, 0);
  }
}

/** Serves the playground to this machine alone. It fails at once if the grammar or its lexer cannot be read. */
export async function servePlayground(options: PlaygroundOptions): Promise<Playground> {
  const { folder, port = USUAL_PORT } = options;
  servedGrammar(options);
  const files = new Map(readdirSync(folder).map((name) => [`/${name}`, readFileSync(join(folder, name))]));
  const server = createServer((request, response) => {
    const [status, extension, body] = replyTo(request, files, options);
    const type = `${MEDIA_TYPES.get(extension) ?? 'text/plain'}; charset=utf-8`;
    response.writeHead(status, { ...HEADERS, 'Content-Type': type, Allow: 'GET, HEAD' }).end(body);
  });
  return {
    url: `http://${LOOPBACK}:${await listen(server, port)}/`,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}

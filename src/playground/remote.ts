// Calls from the page to a worker, which is stopped if it takes too long.

// biome-ignore lint/suspicious/noExplicitAny: each function of a worker has its own types
type Functions = Record<string, (argument: any) => unknown>;
type Endpoint = { postMessage(message: unknown): void; onmessage: ((event: MessageEvent) => void) | null };
type Reply = { result?: unknown; failure?: string };

export interface Connection {
  endpoint: Endpoint;
  close(): void;
}

interface Call {
  name: string;
  argument: unknown;
  resolve(result: unknown): void;
  reject(error: Error): void;
}

const START_LIMIT_SECONDS = 60;

export class Overdue extends Error {}

/** The worker's side. Its first message says that it has started. */
export function serve(endpoint: Endpoint, functions: Functions): void {
  const reply = (message: Reply) => endpoint.postMessage(message);
  endpoint.onmessage = async ({ data: [name, argument] }) => {
    try {
      reply({ result: await functions[name](argument) });
    } catch (error) {
      reply({ failure: String(error) });
    }
  };
  reply({});
}

/** The page's side. It starts the worker when there is a call, and makes one call at a time. */
export class Remote<Api extends Functions> {
  private readonly waiting = new Map<string, Call>();
  private connection?: Connection;
  private isWorking = false;
  private startedAt?: number;
  private abandon?: () => void;

  constructor(
    private readonly connect: () => Connection,
    private readonly limitSeconds: number,
  ) {}

  /** Gives `undefined` if the worker is stopped, or if a newer call of the same function comes while this one waits. */
  call<Name extends keyof Api & string>(
    name: Name,
    argument: Parameters<Api[Name]>[0],
  ): Promise<Awaited<ReturnType<Api[Name]>> | undefined> {
    return new Promise((resolve, reject) => {
      this.waiting.get(name)?.resolve(undefined);
      this.waiting.set(name, { name, argument, resolve: resolve as Call['resolve'], reject });
      if (!this.isWorking) this.work();
    });
  }

  /** How long the worker has been at the present call. */
  get busySeconds(): number {
    return this.startedAt === undefined ? 0 : (performance.now() - this.startedAt) / 1000;
  }

  stop(): void {
    for (const { resolve } of this.waiting.values()) resolve(undefined);
    this.waiting.clear();
    this.connection?.close();
    this.connection = undefined;
    this.abandon?.();
  }

  private async work(): Promise<void> {
    this.isWorking = true;
    for (const [, { name, argument, resolve, reject }] of this.waiting) {
      this.waiting.delete(name);
      await this.perform(name, argument).then(resolve, reject);
      this.startedAt = undefined;
    }
    this.isWorking = false;
  }

  private async perform(name: string, argument: unknown): Promise<unknown> {
    let { connection } = this;
    if (!connection) {
      connection = this.connection = this.connect();
      await this.reply(connection, START_LIMIT_SECONDS, new Error('The worker did not start.'));
      if (connection !== this.connection) return undefined;
    }
    this.startedAt = performance.now();
    connection.endpoint.postMessage([name, argument]);
    const overdue = new Overdue(`It was stopped after ${this.limitSeconds} seconds.`);
    const { result, failure } = await this.reply(connection, this.limitSeconds, overdue);
    if (failure !== undefined) throw new Error(failure);
    return result;
  }

  private reply({ endpoint, close }: Connection, seconds: number, overdue: Error): Promise<Reply> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        close();
        this.connection = undefined;
        reject(overdue);
      }, seconds * 1000);
      const finish = (reply: Reply) => {
        clearTimeout(timer);
        endpoint.onmessage = null;
        resolve(reply);
      };
      this.abandon = () => finish({});
      endpoint.onmessage = ({ data }) => finish(Object(data));
    });
  }
}

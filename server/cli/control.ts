// The command line's end of the control socket, which speaks the same API as the network and needs no token.
import { once } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Status } from '../../protocols/api/desktop.ts';
import { refusalOf } from '../../protocols/api/refusal.ts';
import { WaypaneError, errnoOf } from '../../protocols/common/errors.ts';
import type { Paths } from '../base/paths.ts';

export type Query = Record<string, string | number | undefined>;

/** No desktop of that name is running. */
export class NotRunning extends WaypaneError {
  constructor(name: string, why?: string) {
    const message =
      name === 'default'
        ? 'no desktop is running. Start one with `waypane serve`, or pick another with --name.'
        : `no desktop named ${name} is running. Start it with \`waypane serve --name ${name}\`.`;
    super('unavailable', why ?? message);
  }
}

export const controlSocketOf = ({ runtime }: Pick<Paths, 'runtime'>): string => join(runtime, 'control.sock');

const isAbsence = (error: unknown): boolean => ['ENOENT', 'ECONNREFUSED', 'ENOTDIR'].includes(errnoOf(error) ?? '');

/** A socket that a killed server left behind refuses. */
export async function isAnswering(path: string): Promise<boolean> {
  const socket = connect(path);
  try {
    await once(socket, 'connect');
    return true;
  } catch (error) {
    return !isAbsence(error);
  } finally {
    socket.destroy();
  }
}

export function withQuery(path: string, query: Query): string {
  const given = Object.entries(query).flatMap(([key, value]) => (value === undefined ? [] : [[key, String(value)]]));
  return given.length ? `${path}?${new URLSearchParams(given as [string, string][])}` : path;
}

const stopTimeout = 20_000;
const answerTimeout = 60_000;

interface RequestOptions {
  /** The answer may take any time. */
  readonly patient?: boolean;
}

export class Control {
  readonly name: string;
  readonly #socketPath: string;

  constructor(paths: Pick<Paths, 'name' | 'runtime'>) {
    this.name = paths.name;
    this.#socketPath = controlSocketOf(paths);
  }

  /** Gives the answer unread. A refusal is thrown. */
  async open(method: string, path: string, body?: unknown, { patient }: RequestOptions = {}): Promise<IncomingMessage> {
    const headers = body === undefined ? {} : { 'content-type': 'application/json' };
    const outgoing = request({ socketPath: this.#socketPath, agent: false, method, path: `/api/v1/${path}`, headers });
    outgoing.end(JSON.stringify(body));
    const hung = new WaypaneError('timeout', 'the desktop does not answer. Its process may be suspended.');
    const timer = patient ? undefined : setTimeout(() => outgoing.destroy(hung), answerTimeout);
    const [response] = (await once(outgoing, 'response')
      .catch((cause: unknown) => {
        if (cause === hung) throw hung;
        throw new NotRunning(this.name, isAbsence(cause) ? undefined : 'the desktop stopped before it answered.');
      })
      .finally(() => clearTimeout(timer))) as [IncomingMessage];
    // From here on, whoever reads the answer hears of a failure.
    outgoing.on('error', () => undefined);
    const { statusCode = 0 } = response;
    if (statusCode >= 300) throw refusalOf(statusCode, await text(response));
    return response;
  }

  async call<Result = void>(method: string, path: string, body?: unknown, options?: RequestOptions): Promise<Result> {
    const answer = await text(await this.open(method, path, body, options));
    return (answer ? JSON.parse(answer) : undefined) as Result;
  }

  /** Resolves once the desktop has ended its applications and let go of its name and its port. */
  async stop(): Promise<void> {
    const { pid } = await this.call<Status>('GET', 'status');
    await this.call('POST', 'stop');
    const deadline = Date.now() + stopTimeout;
    while (await isAnswering(this.#socketPath)) {
      if (Date.now() > deadline) throw new WaypaneError('timeout', `the desktop has not stopped. Its pid is ${pid}.`);
      await sleep(25);
    }
  }
}

import { PassThrough } from 'node:stream';
import { Type } from '@sinclair/typebox';
import { type ApiEvents, type Topic, adminTopics, desktopTopics } from '../../../protocols/api/events.ts';
import type { WindowInfo } from '../../../protocols/api/windows.ts';
import { equal } from '../../../protocols/common/equal.ts';
import { OneOf, Strict } from '../../../protocols/common/schema.ts';
import type { Cleanup, Scope } from '../../../protocols/common/scope.ts';
import type { Window } from '../../../protocols/desktop/window.ts';
import type { Access } from '../../desktop/access.ts';
import { listClients } from '../client-info.ts';
import type { Context } from '../context.ts';
import { type Api, binary } from '../route.ts';
import { applicationWindows, windowInfo } from '../window-info.ts';
import { workspacesInfo } from './desktop.ts';

const keepAliveInterval = 15_000;

type Send = <Name extends keyof ApiEvents>(name: Name, data: ApiEvents[Name]) => void;

interface Source {
  /** Calls back when there may be news. */
  watch(listener: () => void): Cleanup;
  /** Sends what has changed since it last did. */
  report(): void | Promise<void>;
}

const Topics = Type.Array(OneOf([...desktopTopics, ...adminTopics]), {
  default: desktopTopics,
  description: `Separated by commas. Only an admin gets ${adminTopics.join(', ')}.`,
});

export function eventRoutes(api: Api, context: Context): void {
  const streams = new Set<PassThrough>();

  api.get(
    '/events',
    {
      config: { needs: 'view', atOnce: 200 },
      exposeHeadRoute: false,
      schema: {
        summary: 'Follow the desktop',
        description: 'Server-sent events: first how things are, then each change. A slow reader gets only the newest.',
        querystring: Strict({ topics: Topics }),
        produces: ['text/event-stream'],
        response: binary('The events.'),
      },
    },
    ({ access, scope, query: { topics } }, reply) => {
      if (adminTopics.some((topic) => topics.includes(topic))) access.require('admin');

      const stream = new PassThrough();
      streams.add(stream);
      scope.own(() => streams.delete(stream));

      const write = (text: string): void => void (stream.writable && stream.write(text));
      const keepAlive = (): void => void (stream.writableNeedDrain || write(':\n\n'));
      keepAlive();
      scope.own(every(keepAliveInterval)(keepAlive));

      const sources = sourcesOf(context, access, (name, data) =>
        write(`event: ${name}\ndata: ${JSON.stringify(data)}\n\n`),
      );
      for (const topic of new Set(topics)) follow(sources[topic], stream, scope);
      return reply.type('text/event-stream').header('x-accel-buffering', 'no').send(stream);
    },
  );

  api.addHook('onClose', async () => streams.forEach((stream) => stream.end()));
}

/** Reports once for a burst of changes, and not while the reader is behind. */
function follow(source: Source, stream: PassThrough, scope: Scope): void {
  let due = false;
  const report = (): void => {
    if (stream.writableNeedDrain) return void stream.once('drain', report);
    due = false;
    if (!scope.closed) void source.report();
  };
  scope.own(
    source.watch(() => {
      if (!due) setImmediate(report);
      due = true;
    }),
  );
  void source.report();
}

const every = (interval: number) => (listener: () => void) => {
  const timer = setInterval(listener, interval);
  return () => clearInterval(timer);
};

function sourcesOf(context: Context, access: Access, send: Send): Record<Topic, Source> {
  const { credentials, savedOutputs, figures, compositor } = context;
  const watch: Source['watch'] = (listener) => access.watch(listener);

  const sent = new Map<string, unknown>();
  const sendIfNew: Send = (name, data) => {
    if (!equal(sent.get(name), data)) send(name, data);
    sent.set(name, data);
  };

  return {
    windows: { watch, report: windowReporter(access, send) },
    outputs: { watch, report: () => sendIfNew('outputs', access.state.outputs as ApiEvents['outputs']) },
    workspaces: { watch, report: () => sendIfNew('workspaces', workspacesInfo(access.state.workspaces)) },
    trial: { watch: (it) => savedOutputs.on('trial', it), report: () => sendIfNew('trial', savedOutputs.trial) },
    links: { watch: (it) => credentials.on('change', it), report: () => sendIfNew('links', credentials.links) },
    viewers: { watch: every(1000), report: () => send('viewers', figures.all()) },
    clients: { watch: every(2000), report: async () => sendIfNew('clients', await listClients(compositor.display)) },
  };
}

function windowReporter(access: Access, send: Send): () => void {
  let known = new Map<number, { window: Window; info: WindowInfo }>();
  return () => {
    const before = known;
    known = new Map();
    for (const window of applicationWindows(access.state)) {
      const was = before.get(window.id);
      const info = was?.window === window ? was.info : windowInfo(window);
      known.set(window.id, { window, info });
      if (!equal(info, was?.info)) send(was ? 'window-changed' : 'window-opened', info);
    }
    for (const id of before.keys()) if (!known.has(id)) send('window-closed', { id });
  };
}

import type { FastifyInstance } from 'fastify';
import { version } from '../base/version.ts';
import type { Context } from './context.ts';
import type { SocketViewer } from './socket-viewer.ts';
import { applicationWindows } from './window-info.ts';

/** By Prometheus's convention, a name that ends in `_total` is a counter. */
type Metric = [name: string, help: string, value: number, labels?: string];

const format = ([name, help, value, labels = '']: Metric): string =>
  `# HELP ${name} ${help}\n# TYPE ${name} ${name.endsWith('_total') ? 'counter' : 'gauge'}\n${name}${labels} ${value}\n`;

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** Serves `/metrics` in Prometheus's text format. It holds only counts, so a view link is enough for a scraper. */
export function metrics(app: FastifyInstance, { desktop, compositor, stream, viewers, doorman }: Context): void {
  const bytesOf = (viewer: SocketViewer): number => viewer.arrival.tcp.bytesWritten;
  const past = { viewers: 0, bytes: 0, frames: 0 };
  viewers.on('join', (viewer) => {
    past.viewers++;
    // The newest cleanup runs first, so the stream still knows the viewer.
    viewer.own(() => {
      past.bytes += bytesOf(viewer);
      past.frames += stream.framesSent(viewer.id);
    });
  });

  app.get('/metrics', { config: { needs: 'view' } }, ({ access }, reply) => {
    // Scraping goes on while the desktop is locked, and in a kiosk, whose visitors have neither of these roles.
    if (access.grant.role === 'control' || access.grant.window !== undefined) access.require('view-desktop');
    const { all } = viewers;
    const usages = [...compositor.display.clients].map(({ usage }) => usage);
    const { user, system } = process.cpuUsage();
    const frames = sum(all.map(({ id }) => stream.framesSent(id)));
    const slowest = Math.max(0, ...all.map(({ roundTrip }) => roundTrip ?? 0));
    const list: Metric[] = [
      ['waypane_build_info', 'The running version.', 1, `{version="${version}"}`],
      ['waypane_windows', 'Windows of applications.', applicationWindows(desktop.state).length],
      ['waypane_outputs', 'Enabled outputs.', desktop.state.outputs.filter(({ enabled }) => enabled).length],
      ['waypane_clients', 'Connected Wayland clients.', usages.length],
      ['waypane_client_mapped_bytes', 'Memory shared by clients.', sum(usages.map((it) => it.mappedBytes))],
      ['waypane_client_pixel_bytes', 'Copies of their surfaces.', sum(usages.map((it) => it.pixelBytes))],
      ['waypane_viewers', 'Connected viewers.', all.length],
      ['waypane_viewer_connections_total', 'Viewers that have connected.', past.viewers],
      ['waypane_viewer_sent_bytes_total', 'Bytes sent to viewers.', past.bytes + sum(all.map(bytesOf))],
      ['waypane_viewer_sent_frames_total', 'Frames sent to viewers.', past.frames + frames],
      ['waypane_viewer_longest_round_trip_seconds', 'The round trip of the furthest viewer.', slowest / 1000],
      ['waypane_failed_sign_ins_total', 'Wrong tokens.', doorman.failedSignIns],
      ['process_cpu_seconds_total', 'Processor time of the server.', (user + system) / 1e6],
      ['process_resident_memory_bytes', 'Resident memory of the server.', process.memoryUsage.rss()],
      ['process_start_time_seconds', 'When the server started, in Unix time.', performance.timeOrigin / 1000],
    ];
    return reply.type('text/plain; version=0.0.4; charset=utf-8').send(list.map(format).join(''));
  });
}

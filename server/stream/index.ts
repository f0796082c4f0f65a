import type { Scope } from '../../protocols/common/scope.ts';
import type { Config } from '../../protocols/config/index.ts';
import type { DesktopState } from '../../protocols/desktop/state.ts';
import type { Log } from '../base/log.ts';
import type { Desktop } from '../desktop/desktop.ts';
import type { Viewer } from '../desktop/viewer.ts';
import { Feeds } from './feeds.ts';
import type { Pictures } from './picture.ts';
import { Session } from './session.ts';
import { tunings } from './tuning.ts';

export interface Stream {
  attach(viewer: Viewer): void;
  /** Since the viewer came. */
  framesSent(viewerId: number): number;
  /** Clears what viewers remember of pictures that are no longer shown. */
  clearCaches(): void;
}

interface Needs {
  desktop: Desktop;
  pictures: Pictures;
  config: { readonly current: Pick<Config, 'stream'> };
  log: Log;
  scope: Scope;
}

function setRefreshRates({ windows, outputs }: DesktopState, pictures: Pictures): void {
  for (const window of windows) {
    const clock = pictures.get(window.id)?.clock;
    if (clock)
      clock.refreshRate = outputs.find(({ name }) => name === window.output)?.mode.refresh ?? clock.refreshRate;
  }
}

/** Sends pictures to viewers. From here on, a client that nobody sees is asked for about one frame a second. */
export function startStream({ desktop, pictures, config, log, scope }: Needs): Stream {
  const feeds = new Feeds(pictures);
  const sessions = new Map<number, Session>();
  pictures.throttleUnseen();
  scope.own(desktop.on('change', (state) => setRefreshRates(state, pictures)));

  return {
    attach(viewer) {
      const session = new Session(viewer, feeds, {
        tuning: () => tunings[config.current.stream.prefer],
        fail(error) {
          log.error({ err: error, viewer: viewer.id }, 'encoding failed');
          viewer.close('Encoding the picture failed.');
        },
      });
      sessions.set(viewer.id, session);
      viewer.own(() => sessions.delete(viewer.id));
    },
    framesSent: (viewerId) => sessions.get(viewerId)?.sender.framesSent ?? 0,
    clearCaches() {
      for (const session of sessions.values()) session.restart();
    },
  };
}

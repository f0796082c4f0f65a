// The device that shows the page, and what a thin client asks of it.
import { on } from 'svelte/events';
import { MediaQuery, createSubscriber } from 'svelte/reactivity';
import type { Cleanup } from '../../protocols/common/scope.ts';

export const touchScreen = new MediaQuery('any-pointer: coarse');

/** The page has the device to itself: it is installed as an app, or the browser is in its kiosk mode. */
export const dedicated = new MediaQuery('(display-mode: fullscreen), (display-mode: standalone)');

const followFullScreen = createSubscriber((update) => on(document, 'fullscreenchange', update));

export const fullScreen = {
  get current(): boolean {
    followFullScreen();
    return document.fullscreenElement !== null;
  },
};

export const toggleFullScreen = (): Promise<void> =>
  document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen();

/** Keeps the screen on until the cleanup. The browser drops the lock with a hidden page, so it is taken again. */
export function stayAwake(): Cleanup {
  let lock: Promise<WakeLockSentinel | null> | undefined;
  const take = (): void => {
    // A browser may refuse, for example on a low battery. The screen then sleeps as it always does.
    if ('wakeLock' in navigator && !document.hidden) lock = navigator.wakeLock.request('screen').catch(() => null);
  };
  take();
  const stop = on(document, 'visibilitychange', take);
  return () => {
    stop();
    void lock?.then((sentinel) => sentinel?.release());
  };
}

/** Without this, a terminal that boots before its server would stop at the browser's error page. */
export function waitForServerNextTime(): void {
  try {
    navigator.serviceWorker.register('service-worker.js').catch(() => undefined);
  } catch {
    // There are no service workers on plain HTTP or where storage is blocked, and the desktop needs none.
  }
}

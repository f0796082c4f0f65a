import { randomUUID } from 'node:crypto';
import { type XdgActivationTokenV1, XdgActivationV1 } from '../../../protocols/wayland/index.ts';
import type { Global, Resource } from '../core/index.ts';
import type { ShellContext } from '../shell/context.ts';
import { suggest } from '../shell/hints.ts';
import { surfaceOf } from '../surface/surface.ts';

/** Long enough for a slow application to start, and short enough that the user still expects it. */
const tokenLifetimeMs = 30_000;
const maxTokens = 256;

/**
 * xdg-activation: passes the keyboard from one client to another. A token does that if it is a launch's, or was asked
 * for by the client that the user is working with; with any other, the window asks for attention, unless the model
 * expects one to come forward.
 */
export function xdgActivation({ display, desktop, views, seat }: ShellContext): Global {
  /** Until when each token is good. One that was refused or has been used is not kept. */
  const tokens = new Map<string, number>();

  function issue(granted: boolean): string {
    const token = randomUUID();
    if (granted) tokens.set(token, performance.now() + tokenLifetimeMs);
    const [oldest] = tokens.keys();
    if (oldest && tokens.size > maxTokens) tokens.delete(oldest);
    return token;
  }

  function redeem(token: string): boolean {
    const expiry = tokens.get(token) ?? 0;
    tokens.delete(token);
    return performance.now() < expiry;
  }

  function serveToken(resource: Resource<XdgActivationTokenV1>): void {
    const { client } = resource;
    let serial: number | undefined;
    let committed = false;
    function checkOpen(): void {
      if (committed) throw resource.error('alreadyUsed', 'the token has been committed');
    }
    resource.handle({
      setSerial(given) {
        checkOpen();
        serial = given;
      },
      // The client and its serial decide, so these two hints change nothing.
      setAppId: checkOpen,
      setSurface: checkOpen,
      commit() {
        checkOpen();
        committed = true;
        const granted = seat.isInUse(client, serial);
        if (granted) desktop.run({ type: 'expect-activation' });
        resource.done(issue(granted));
      },
    });
  }

  return display.addGlobal(XdgActivationV1, { version: 1 }, () => ({
    getActivationToken: serveToken,
    activate(token, wlSurface) {
      const surface = surfaceOf(wlSurface).root;
      const id = views.of(surface)?.id;
      if (id !== undefined && desktop.window(id)?.mapped) {
        desktop.run({ type: 'request-activation', id, startupId: token, byUser: redeem(token) });
      } else if (tokens.has(token) || desktop.state.launches.some((launch) => launch.id === token)) {
        // GTK makes up a token each time that it presents a window, which must not displace a good one.
        suggest(surface, { activation: { token, redeem: () => redeem(token) } });
      }
    },
  }));
}

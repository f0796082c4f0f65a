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
 * xdg-activation: passes the keyboard from one client to another. A token does that only if the user's input led to
 * it; with any other, the window asks for attention. A token that is not from here may be that of a launch.
 */
export function xdgActivation({ display, desktop, views, seat }: ShellContext): Global {
  /** Until when each token is effective. */
  const tokens = new Map<string, number>();

  function issue(effective: boolean): string {
    const token = randomUUID();
    tokens.set(token, effective ? performance.now() + tokenLifetimeMs : 0);
    const [oldest] = tokens.keys();
    if (oldest && tokens.size > maxTokens) tokens.delete(oldest);
    return token;
  }

  function redeem(token: string): boolean | undefined {
    const expiry = tokens.get(token);
    if (expiry === undefined) return undefined;
    tokens.set(token, 0);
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
      // The serial alone decides, so these two hints change nothing.
      setAppId: checkOpen,
      setSurface: checkOpen,
      commit() {
        checkOpen();
        committed = true;
        resource.done(issue(serial !== undefined && seat.isRecent(client, serial)));
      },
    });
  }

  return display.addGlobal(XdgActivationV1, { version: 1 }, () => ({
    getActivationToken: serveToken,
    activate(token, wlSurface) {
      const surface = surfaceOf(wlSurface).root;
      const id = views.of(surface)?.id;
      if (id === undefined || !desktop.window(id)?.mapped) return suggest(surface, { startupId: token });
      desktop.run({ type: 'request-activation', id, startupId: token, byUser: redeem(token) });
    },
  }));
}

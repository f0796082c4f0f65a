import { type Size, sameSize } from '../../../protocols/common/geometry.ts';
import {
  ExtSessionLockManagerV1,
  type ExtSessionLockSurfaceV1,
  type ExtSessionLockV1,
} from '../../../protocols/wayland/index.ts';
import type { Resource } from '../core/index.ts';
import { outputNameOf } from '../output/output.ts';
import { type Surface, surfaceOf } from '../surface/surface.ts';
import { Configures } from './configures.ts';
import type { ShellContext } from './context.ts';
import { ShellWindow, unlisted } from './window.ts';

/**
 * ext_session_lock_manager_v1: lets a trusted client lock the desktop. Only unlocking ends a lock: if its client dies,
 * the desktop stays locked until another takes over.
 */
export function sessionLock(context: ShellContext): void {
  const { display, desktop } = context;
  let holder: Resource<ExtSessionLockV1> | null = null;

  display.addGlobal(ExtSessionLockManagerV1, { version: 1, trusted: true }, () => ({
    lock(resource) {
      const granted = holder === null || holder.destroyed;
      const covered = new Set<string>();
      resource.handle({
        getLockSurface(lockSurface, wlSurface, wlOutput) {
          const [surface, output] = [surfaceOf(wlSurface), outputNameOf(wlOutput)];
          const releaseRole = surface.claimRole('lock_surface');
          if (!releaseRole) throw resource.error('role', `the surface has the role ${surface.role} already`);
          if (surface.hasBuffer) throw resource.error('alreadyConstructed', 'the surface has a buffer already');
          if (covered.has(output)) throw resource.error('duplicateOutput', `${output} has a lock surface already`);
          covered.add(output);
          lockSurface.own(() => covered.delete(output));
          lockSurface.own(releaseRole);
          lockSurface.own(resource.own(() => lockSurface.retire()));
          if (granted) serveLockSurface(context, lockSurface, surface, output);
        },
        unlockAndDestroy() {
          if (!granted) throw resource.error('invalidUnlock', 'this lock was never granted');
          desktop.run({ type: 'set-locked', locked: false });
        },
        destroy() {
          if (granted) throw resource.error('invalidDestroy', 'a granted lock ends with unlock_and_destroy');
        },
      });
      if (!granted) return resource.finished();
      holder = resource;
      // Viewers lose every other view with this command, so there is no frame to wait for.
      desktop.run({ type: 'set-locked', locked: true });
      resource.locked();
    },
  }));
}

function serveLockSurface(
  context: ShellContext,
  resource: Resource<ExtSessionLockSurfaceV1>,
  surface: Surface,
  name: string,
): void {
  const { display, desktop } = context;
  const traits = { type: 'lock', title: 'Lock screen' } as const;
  const window = new ShellWindow(context, surface, { traits, states: unlisted, output: name });
  const configures = new Configures<Size>(display, (size, serial) =>
    resource.configure(serial, size.width, size.height),
  );
  let proposed: Size | undefined;
  const cover = (): void => {
    const output = desktop.output(name);
    if (!output?.enabled) return resource.retire();
    window.place(output);
    if (!proposed || !sameSize(proposed, output)) configures.send((proposed = output));
  };

  resource.own(() => window.close());
  window.view.on('layout', () => window.report(true));
  window.own(desktop.on('change', (state, before) => state.outputs !== before.outputs && cover()));
  window.own(
    surface.on('commit', () => {
      const { acked } = configures;
      if (!acked) throw resource.error('commitBeforeFirstAck', 'no configure has been acknowledged');
      if (!surface.bitmap) throw resource.error('nullBuffer', 'a lock surface needs a buffer');
      if (!sameSize(surface.size, acked))
        throw resource.error('dimensionsMismatch', `the surface must be ${acked.width}x${acked.height}`);
    }),
  );
  resource.handle({
    ackConfigure(serial) {
      if (!configures.ack(serial)) throw resource.error('invalidSerial', `no configure has the serial ${serial}`);
    },
  });
  cover();
}

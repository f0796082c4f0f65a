import { WlSubcompositor, type WlSubsurface } from '../../../protocols/wayland/index.ts';
import type { Display, Resource } from '../core/index.ts';
import { origin } from './projection.ts';
import { Quota } from './quota.ts';
import { type Link, type Slot, type Surface, isLive, stack, surfaceOf } from './surface.ts';

const quota = new Quota('subsurfaces', 4096);

/** The stack as the client has arranged it. Like the positions in it, it is state of the parent. */
const slotsOf = (parent: Surface): Slot[] => parent.staged(stack).filter(({ link }) => !link || isLive(link));

const depthOf = ({ link }: Surface): number => (link ? depthOf(link.parent) + 1 : 0);

const heightOf = (surface: Surface): number =>
  slotsOf(surface).reduce((height, { link }) => (link ? Math.max(height, heightOf(link.child) + 1) : height), 0);

/** wl_subcompositor: builds one window from several surfaces. */
export function subcompositor(display: Display): void {
  display.addGlobal(WlSubcompositor, { version: 1 }, (resource) => ({
    getSubsurface(wlSubsurface, wlSurface, wlParent) {
      const [child, parent] = [surfaceOf(wlSurface), surfaceOf(wlParent)];
      const releaseRole = child.claimRole('subsurface');
      if (!releaseRole) throw resource.error('badSurface', `the surface has the role ${child.role} already`);
      if (parent.root === child) throw resource.error('badSurface', 'a surface cannot be its own ancestor');
      resource.client.check('subsurfaceDepth', depthOf(parent) + 1 + heightOf(child));
      wlSubsurface.own(quota.take(resource.client));
      wlSubsurface.own(releaseRole);
      serveSubsurface(wlSubsurface, { parent, child, synchronized: true });
    },
  }));
}

function serveSubsurface(resource: Resource<WlSubsurface>, link: Link): void {
  const { parent, child } = link;
  child.link = link;
  parent.stage(stack, [...slotsOf(parent), { ...origin, link }]);

  const unlink = (): void => {
    if (!isLive(link)) return;
    child.link = null;
    // Where the parent or the whole client is going, one update for each child would be work for nothing.
    if (!parent.destroyed && !child.client.destroyed) parent.root.emit('update', []);
  };
  resource.own(child.own(unlink));
  resource.own(parent.own(unlink));

  const restack = (sibling: Surface, step: 0 | 1): void => {
    if (!isLive(link)) return;
    const slots = slotsOf(parent);
    const others = slots.filter((slot) => slot.link !== link);
    const index = others.findIndex((slot) => (slot.link?.child ?? parent) === sibling);
    if (index < 0) throw resource.error('badSurface', 'the reference is neither a sibling nor the parent');
    parent.stage(stack, others.toSpliced(index + step, 0, ...slots.filter((slot) => slot.link === link)));
  };

  resource.handle({
    setPosition(x, y) {
      const move = (slot: Slot): Slot => (slot.link === link ? { x, y, link } : slot);
      parent.stage(stack, slotsOf(parent).map(move));
    },
    placeAbove: (sibling) => restack(surfaceOf(sibling), 1),
    placeBelow: (sibling) => restack(surfaceOf(sibling), 0),
    setSync() {
      link.synchronized = true;
    },
    setDesync() {
      const waited = child.synchronized;
      link.synchronized = false;
      if (waited && !child.synchronized) child.flush(true);
    },
  });
}

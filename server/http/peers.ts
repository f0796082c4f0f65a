import type { Point } from '../../protocols/common/geometry.ts';
import type { SocketViewer } from './socket-viewer.ts';
import type { Viewers } from './viewers.ts';

/** However fast a viewer reports, the others hear of it no more often than this, in milliseconds. */
const pointInterval = 25;
/** Another's cursor is not worth a place in a queue. */
const congestedBytes = 64 * 1024;

/** Tells the viewers of a desktop about each other, and where they point. */
export function introducePeers(viewers: Viewers): void {
  const sociable = (): SocketViewer[] => viewers.all.filter(({ access }) => access.can('view-desktop'));

  const introduceTo = (viewer: SocketViewer, present = sociable()): void => {
    const others = present.includes(viewer) ? present.filter((other) => other !== viewer) : [];
    viewer.send('peers', { peers: others.map(({ id, arrival }) => ({ id, name: arrival.admission.name })) });
  };
  const introduce = (): void => {
    const present = sociable();
    for (const viewer of present) introduceTo(viewer, present);
  };

  viewers.on('leave', introduce);
  viewers.on('join', (viewer) => {
    let latest: Point | null = null;
    let timer: NodeJS.Timeout | undefined;
    const relay = (): void => {
      timer = undefined;
      for (const other of sociable()) {
        if (other === viewer || other.bufferedAmount > congestedBytes) continue;
        other.send('peer-point', { id: viewer.id, point: latest });
      }
    };
    viewer.receive('point-at', ({ point }) => {
      latest = point;
      timer ??= setTimeout(relay, pointInterval);
    });
    viewer.own(() => clearTimeout(timer));

    // Locking and unlocking change who may know of whom.
    let wasSociable = viewer.access.can('view-desktop');
    const follow = (): void => {
      if (viewer.access.can('view-desktop') === wasSociable) return;
      wasSociable = !wasSociable;
      introduceTo(viewer);
    };
    viewer.own(viewer.access.watch(follow));
    introduce();
  });
}

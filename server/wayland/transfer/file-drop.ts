// Files that a user dropped on the page reach the window under them as a drag that nobody holds.
import { pathToFileURL } from 'node:url';
import { WaypaneError } from '../../../protocols/common/errors.ts';
import type { Viewer } from '../../desktop/viewer.ts';
import { sourceOf } from '../../input/clipboard/pipes.ts';
import type { Hit } from '../seat/grabs.ts';
import type { Views } from '../shell/views.ts';
import { Action, type Drags } from './drag.ts';

/** Some applications make up their minds only as the pointer moves, or after they have looked at the data. */
const hoverMs = 50;
const acceptWithinMs = 3000;
const finishWithinMs = 120_000;

/** Resolves to whether the application under `hit` accepted the files. */
export function dropFiles(drags: Drags, hit: Hit, paths: readonly string[]): Promise<boolean> {
  const list = Buffer.from(paths.map((path) => `${pathToFileURL(path).href}\r\n`).join(''));
  const drag = drags.begin({ ...sourceOf(new Map([['text/uri-list', list]])), actions: Action.copy });
  let hovers = 0;
  return new Promise((resolve) => {
    const hovering = setInterval(() => {
      if (!drag.accepted && ++hovers * hoverMs < acceptWithinMs && !hit.surface.destroyed) return drag.moveTo(hit);
      clearInterval(hovering);
      resolve(drag.accepted);
      drag.drop();
      const giveUp = setTimeout(() => drag.cancel(), finishWithinMs).unref();
      drag.own(() => clearTimeout(giveUp));
    }, hoverMs).unref();
    drag.moveTo(hit);
  });
}

interface FileDropOptions {
  readonly views: Views;
  readonly drags: Drags;
  /** Where an uploaded file is. It throws for a name that no file can have. */
  readonly pathOf: (name: string) => string;
}

export function serveFileDrops(viewer: Viewer, { views, drags, pathOf }: FileDropOptions): void {
  const tell = (text: string): void => viewer.send('notice', { level: 'info', text });
  // A client follows one drag at a time.
  let isDropping = false;

  viewer.receive('drop-files', ({ id, names, ...point }) => {
    const { access } = viewer;
    const found = !isDropping && access.can('input') && access.sees(id) ? views.surfaceAt(id, point) : null;
    const refused = `The window did not take the ${names.length > 1 ? 'files. They are' : 'file. It is'} in the download folder.`;
    if (!found) return tell(refused);
    try {
      const dropping = dropFiles(drags, { surface: found.surface, ...found.point }, names.map(pathOf));
      isDropping = true;
      void dropping.then((accepted) => {
        isDropping = false;
        if (!accepted) tell(refused);
      });
    } catch (error) {
      if (!(error instanceof WaypaneError)) throw error;
      viewer.send('notice', { level: 'error', text: error.message });
    }
  });
}

// The model's end of a viewer's socket: state out, commands and the browser's size in.
import { equal } from '../../protocols/common/equal.ts';
import { WaypaneError } from '../../protocols/common/errors.ts';
import { diff } from '../../protocols/desktop/patch.ts';
import type { Requests } from '../../protocols/viewer/index.ts';
import type { Desktop } from '../desktop/desktop.ts';
import type { Viewer } from '../desktop/viewer.ts';

/** A refusal is for the user to read. Any other error is a fault, and ends the viewer. */
function tellingRefusals(viewer: Viewer, action: () => void): void {
  try {
    action();
  } catch (error) {
    if (!(error instanceof WaypaneError)) throw error;
    // A click may cross the closing of its window.
    if (error.code !== 'not-found') viewer.send('notice', { level: 'error', text: error.message });
  }
}

export class DesktopFeed {
  readonly #desktop: Desktop;
  /** What each viewer's window measures. The last to report owns its output's size, and the others fit it. */
  readonly #viewports = new Map<Viewer, Requests['viewport']>();
  readonly #refreshers = new Set<() => void>();

  constructor(desktop: Desktop) {
    this.#desktop = desktop;
  }

  attach(viewer: Viewer): void {
    this.#feed(viewer);
    const manages = (id: number): boolean => viewer.access.can('manage') && viewer.access.sees(id);
    viewer.own(
      this.#desktop.on('window-menu', ({ id }, { x, y }) => manages(id) && viewer.send('window-menu', { id, x, y })),
    );
    viewer.own(this.#desktop.on('arrange', ({ id }, mode) => manages(id) && viewer.send('arrange', { id, mode })));
    if (viewer.access.grant.window === undefined) this.#followViewport(viewer);
  }

  /** Tells viewers of a change in what they may do that did not come from the model. */
  refresh(): void {
    for (const refresh of this.#refreshers) refresh();
  }

  #feed(viewer: Viewer): void {
    const { access } = viewer;
    let sent = { state: access.state, capabilities: access.capabilities, sequence: 0 };
    let sequence = 0;
    let isQueued = false;
    let isDragging = false;

    const flush = (): void => {
      isQueued = false;
      if (!this.#refreshers.has(refresh)) return;
      const { state, capabilities } = access;
      if (!equal(capabilities, sent.capabilities)) viewer.send('capabilities', { capabilities });
      const patch = diff(sent.state, state);
      if (Object.keys(patch).length || sequence !== sent.sequence) viewer.send('patch', { patch, sequence });
      sent = { state, capabilities, sequence };
    };
    // One request of a client is often several commands, and they make one patch.
    const refresh = (): void => {
      if (!isQueued) queueMicrotask(flush);
      isQueued = true;
    };

    viewer.send('state', { state: sent.state, capabilities: sent.capabilities });
    viewer.own(access.watch(refresh));
    this.#refreshers.add(refresh);
    viewer.own(() => this.#refreshers.delete(refresh));
    viewer.receive('command', (request) => {
      sequence = request.sequence;
      tellingRefusals(viewer, () => access.run(request.command));
      isDragging =
        this.#desktop.state.interaction !== null && (isDragging || request.command.type === 'begin-interaction');
      refresh();
    });
    viewer.own(() => isDragging && this.#desktop.run({ type: 'end-interaction' }));
  }

  #followViewport(viewer: Viewer): void {
    const following = (): string[] =>
      this.#desktop.state.outputs.flatMap((it) => (it.enabled && it.followsViewer ? it.name : []));
    let followed = following();
    viewer.receive('viewport', (viewport) => {
      this.#viewports.delete(viewer);
      this.#viewports.set(viewer, viewport);
      this.#fitOutputs();
    });
    viewer.own(
      this.#desktop.on('change', (state, before) => {
        if (state.outputs === before.outputs || equal(followed, (followed = following()))) return;
        this.#fitOutputs();
      }),
    );
    viewer.own(() => this.#viewports.delete(viewer) && this.#fitOutputs());
  }

  #fitOutputs(): void {
    const primary = this.#desktop.state.outputs.find((it) => it.primary)?.name ?? '';
    const owners = new Map([...this.#viewports].map((entry) => [entry[1].output ?? primary, entry]));
    for (const [output, [viewer, viewport]] of owners)
      tellingRefusals(viewer, () => this.#desktop.run({ type: 'fit-output', ...viewport, output }));
  }
}

// A desktop with make-believe clients, which draw at whatever size they are asked for.
import { Desktop } from '../desktop.ts';

export class Stage {
  clock = 0;

  constructor(options = {}) {
    this.desktop = new Desktop({ now: () => this.clock, ...options });
  }

  get state() {
    return this.desktop.state;
  }

  /** Runs a command, and has every client answer. */
  run(type, fields = {}) {
    this.desktop.run({ type, ...fields });
    for (const { id, wantedSize } of this.state.windows) if (wantedSize) this.draw(id, wantedSize);
  }

  draw(id, size, settled = true) {
    this.desktop.run({ type: 'commit-window', id, size, shape: {}, settled });
  }

  /** Opens a window with these traits, and gives its id. */
  open({ width = 400, height = 300, states, position, startupId, focus, output, ...traits } = {}) {
    const id = this.desktop.newViewId();
    const focusTrait = typeof focus === 'string' ? { focus } : {};
    this.desktop.run({ type: 'add-window', id, traits: { decorated: true, ...traits, ...focusTrait }, states, output });
    const { wantedSize } = this.window(id);
    this.draw(id, { width: wantedSize?.width || width, height: wantedSize?.height || height });
    this.run('map-window', { id, position, startupId, focus: typeof focus === 'boolean' ? focus : undefined });
    return id;
  }

  set(id, states) {
    this.run('set-states', { id, states });
  }

  window(id) {
    return this.desktop.window(id);
  }

  rect(id) {
    const { x, y, width, height } = this.window(id);
    return { x, y, width, height };
  }

  /** Bottom to top. */
  get stack() {
    return this.state.windows.map(({ id }) => id);
  }
}

export const maximized = (on = true) => ({ maximizedHorizontally: on, maximizedVertically: on });

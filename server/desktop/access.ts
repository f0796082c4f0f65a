import { WaypaneError } from '../../protocols/common/errors.ts';
import type { Cleanup } from '../../protocols/common/scope.ts';
import type { Config } from '../../protocols/config/index.ts';
import type { Capability, Grant, Role } from '../../protocols/desktop/capability.ts';
import type { UserCommand } from '../../protocols/desktop/command.ts';
import { familyOf } from '../../protocols/desktop/family.ts';
import type { DesktopState } from '../../protocols/desktop/state.ts';
import type { ViewId } from '../../protocols/desktop/window.ts';
import type { Desktop } from './desktop.ts';

export type Policy = Config['policy'];

const watching: Capability[] = ['view', 'view-desktop', 'sound'];
const controlling: Capability[] = [
  ...watching,
  ...([
    'input',
    'manage',
    'launch',
    'settings',
    'clipboard-in',
    'clipboard-out',
    'upload',
    'download',
    'microphone',
  ] as const),
];
const byRole: Record<Role, Capability[]> = { view: watching, control: controlling, admin: [...controlling, 'admin'] };

const forOneWindow: Capability[] = ['view', 'input'];
const notInKiosk: Capability[] = ['view-desktop', 'manage', 'launch', 'settings'];
/** A locked desktop takes the password and gives nothing away. An admin can still run it. */
const whileLocked: Capability[] = ['view', 'input', 'admin'];

const switches: Partial<Record<Capability, keyof Policy>> = {
  'clipboard-in': 'clipboardIn',
  'clipboard-out': 'clipboardOut',
  upload: 'upload',
  download: 'download',
  sound: 'sound',
  microphone: 'microphone',
};

/** What one credential may see and do. Role, link scope, kiosk, lock and policy all meet here, and nowhere else. */
export class Access {
  readonly grant: Grant;
  readonly #desktop: Desktop;
  readonly #policy: () => Policy;
  #filtered: { from: DesktopState; state: DesktopState; views: Set<ViewId> } | undefined;

  constructor(desktop: Desktop, grant: Grant, policy: () => Policy) {
    this.grant = grant;
    this.#desktop = desktop;
    this.#policy = policy;
  }

  get capabilities(): Capability[] {
    return byRole.admin.filter((capability) => this.can(capability));
  }

  can(capability: Capability): boolean {
    return this.#obstacle(capability) === undefined;
  }

  /** Throws the reason why `can` is false. */
  require(capability: Capability): void {
    const obstacle = this.#obstacle(capability);
    if (obstacle) throw new WaypaneError('forbidden', obstacle);
  }

  /** The desktop as this credential may know it. */
  get state(): DesktopState {
    return this.#filter().state;
  }

  sees(id: ViewId): boolean {
    return this.#filter().views.has(id);
  }

  /** Calls back whenever `state` or `sees` may have changed. */
  watch(listener: () => void): Cleanup {
    return this.#desktop.on('change', listener);
  }

  /** Runs a command on behalf of this credential, or throws why not. */
  run(command: UserCommand): void {
    this.require(this.#needs(command));
    const named = ['id', 'sibling', 'carry'].map((key) => (command as Record<string, unknown>)[key]);
    const unseen = named.find((id) => typeof id === 'number' && !this.sees(id));
    if (unseen !== undefined) throw new WaypaneError('not-found', `There is no window ${String(unseen)}.`);
    // The drag of a window that it does not see is somebody else's.
    if (command.type === 'end-interaction' && !this.state.interaction) return;
    this.#checkAbility(command);
    this.#desktop.run(command);
  }

  /** The model ignores what a window cannot do. A person is told. */
  #checkAbility(command: UserCommand): void {
    if (command.type !== 'move' && command.type !== 'resize') return;
    const window = this.#desktop.window(command.id);
    if (!window || window.can[command.type]) return;
    const cause = window.fullscreen ? 'it is full screen' : 'its application does not allow it';
    throw new WaypaneError('conflict', `Cannot ${command.type} window ${window.id}: ${cause}.`);
  }

  #needs(command: UserCommand): Capability {
    switch (command.type) {
      case 'set-outputs':
      case 'set-power':
        return 'admin';
      case 'activate':
      case 'end-interaction':
        return 'input';
      // Whoever may use an application may also push its dialogs aside and dismiss them.
      case 'move':
      case 'resize':
      case 'begin-interaction':
      case 'close':
        return command.id !== this.grant.window && this.#desktop.window(command.id)?.parent ? 'input' : 'manage';
      default:
        return 'manage';
    }
  }

  #obstacle(capability: Capability): string | undefined {
    const { role, window } = this.grant;
    const { kiosk, locked } = this.#desktop.state;
    const setting = switches[capability];
    if (!byRole[role].includes(capability)) return `The ${role} role does not allow this.`;
    if (window !== undefined && !forOneWindow.includes(capability)) return 'This link is for one window only.';
    if (kiosk && role !== 'admin' && notInKiosk.includes(capability)) return 'A kiosk does not allow this.';
    if (locked && (!whileLocked.includes(capability) || (window !== undefined && capability === 'input')))
      return 'The desktop is locked. Unlock it first.';
    if (setting && !this.#policy()[setting]) return `This is turned off by policy.${setting} in the config.`;
    return undefined;
  }

  #filter(): { state: DesktopState; views: Set<ViewId> } {
    const from = this.#desktop.state;
    if (this.#filtered?.from !== from) {
      const state = narrow(from, this.grant.window);
      this.#filtered = { from, state, views: new Set([...state.windows, ...state.popups].map(({ id }) => id)) };
    }
    return this.#filtered;
  }
}

const none: readonly never[] = [];

function narrow(state: DesktopState, scope: ViewId | undefined): DesktopState {
  if (scope === undefined && !state.locked) return state;
  const lockers = state.windows.filter(({ type }) => type === 'lock');
  const windows = scope === undefined ? lockers : state.locked ? [] : familyOf(state.windows, scope);
  const seen = new Set<ViewId | null>(windows.map(({ id }) => id));
  return {
    ...state,
    windows,
    popups: state.popups.filter(({ owner }) => seen.has(owner)),
    active: seen.has(state.active) ? state.active : null,
    focusOrder: state.focusOrder.filter((id) => seen.has(id)),
    interaction: state.interaction && seen.has(state.interaction.id) ? state.interaction : null,
    workspaces: { ...state.workspaces, list: state.workspaces.list.map(({ id }) => ({ id, name: '' })) },
    launches: none,
  };
}

import { equal } from '../../../protocols/common/equal.ts';
import { transforms } from '../../../protocols/common/geometry.ts';
import type { Output } from '../../../protocols/desktop/output.ts';
import {
  type ZwlrOutputConfigurationHeadV1,
  type ZwlrOutputConfigurationV1,
  type ZwlrOutputHeadV1,
  ZwlrOutputManagerV1,
  type ZwlrOutputModeV1,
} from '../../../protocols/wayland/index.ts';
import type { Desktop } from '../../desktop/desktop.ts';
import type { Display, Global, Resource } from '../core/index.ts';
import { Announcer } from '../desktop/announcer.ts';
import { follow, Roster } from '../desktop/follow.ts';
import { ModeList, modeOf } from '../desktop/modes.ts';
import { OutputDraft } from '../desktop/output-draft.ts';
import { descriptionOf } from '../output/output.ts';
import { Attachments } from '../surface/attachments.ts';

const defaultRefresh = 60;
const heads = new Attachments<Resource<ZwlrOutputHeadV1>, Head>();

/** One output, as one client has been told of it. */
class Head {
  readonly name: string;
  readonly modes: ModeList<Resource<ZwlrOutputModeV1>>;
  readonly #resource: Resource<ZwlrOutputHeadV1>;
  readonly #announcer: Announcer<Resource<ZwlrOutputHeadV1>>;

  constructor(resource: Resource<ZwlrOutputHeadV1>, output: Output) {
    this.name = output.name;
    this.modes = new ModeList({ add: () => resource.mode(), remove: (mode) => mode.finished() });
    this.#resource = resource;
    this.#announcer = new Announcer(resource);
    heads.set(resource, this);
    resource.name(output.name);
    resource.description(descriptionOf(output));
    resource.make(output.make);
    resource.model(output.model);
    resource.serialNumber(output.name);
  }

  update(output: Output): void {
    const announcer = this.#announcer;
    announcer.send('physicalSize', output.physicalWidth, output.physicalHeight);
    // Clients forget the mode of a head that is disabled, so all of this is sent again when it is enabled.
    const isNew = (key: string, ...values: unknown[]): boolean =>
      announcer.isNew(key, output.enabled, ...values) && output.enabled;
    this.modes.update(output, (mode) => {
      announcer.send('enabled', Number(output.enabled));
      if (isNew('mode', mode)) this.#resource.currentMode(mode);
    });
    if (isNew('position', output.x, output.y)) this.#resource.position(output.x, output.y);
    if (isNew('transform', output.transform)) this.#resource.transform(transforms.indexOf(output.transform));
    if (isNew('scale', output.scale)) this.#resource.scale(output.scale);
  }

  remove(): void {
    this.modes.clear();
    this.#resource.finished();
    this.#resource.retire();
  }
}

function configureHead(resource: Resource<ZwlrOutputConfigurationHeadV1>, head: Head, draft: OutputDraft): void {
  const given = new Set<string>();
  function once(property: string): void {
    if (given.has(property)) throw resource.error('alreadySet', `the ${property} of ${head.name} is set already`);
    given.add(property);
  }
  resource.handle({
    setMode(mode) {
      once('mode');
      if (!head.modes.offers(mode)) throw resource.error('invalidMode', `${mode} is not a mode of ${head.name}`);
      draft.change(head.name, { mode: modeOf(mode) });
    },
    setCustomMode(width, height, millihertz) {
      once('mode');
      if (width <= 0 || height <= 0 || millihertz < 0) {
        throw resource.error('invalidCustomMode', `${width}x${height} at ${millihertz} mHz is not a mode`);
      }
      draft.change(head.name, { mode: { width, height, refresh: millihertz / 1000 || defaultRefresh } });
    },
    setPosition(x, y) {
      once('position');
      draft.change(head.name, { x, y });
    },
    setTransform(transform) {
      once('transform');
      if (!transforms[transform]) throw resource.error('invalidTransform', `${transform} is not a transform`);
      draft.setTransform(head.name, transform);
    },
    setScale(scale) {
      once('scale');
      if (scale <= 0) throw resource.error('invalidScale', `a scale must be positive, not ${scale}`);
      draft.setScale(head.name, scale);
    },
  });
}

function configure(resource: Resource<ZwlrOutputConfigurationV1>, desktop: Desktop, isCurrent: () => boolean): void {
  const draft = new OutputDraft(desktop);
  const configured = new Set<string>();
  let used = false;

  function checkUnused(): void {
    if (used) throw resource.error('alreadyUsed', 'the configuration has been applied or tested');
  }

  function add(wlrHead: Resource<ZwlrOutputHeadV1>, enabled: boolean): Head {
    checkUnused();
    const head = heads.of(wlrHead);
    if (configured.has(head.name)) throw resource.error('alreadyConfiguredHead', `${head.name} is configured twice`);
    configured.add(head.name);
    draft.change(head.name, { enabled });
    return head;
  }

  function finish(action: () => boolean): void {
    checkUnused();
    used = true;
    if (!isCurrent()) return resource.cancelled();
    const missing = desktop.state.outputs.find(({ name }) => !configured.has(name));
    if (missing) throw resource.error('unconfiguredHead', `${missing.name} is neither enabled nor disabled`);
    if (action()) resource.succeeded();
    else resource.failed();
  }

  resource.handle({
    enableHead(settings, head) {
      resource.own(() => settings.destroy());
      configureHead(settings, add(head, true), draft);
    },
    disableHead: (head) => add(head, false),
    apply: () => finish(() => draft.apply()),
    test: () => finish(() => draft.test()),
  });
}

/** What a configuration is about. A change of power mode or work area does not make one stale. */
const layoutOf = (outputs: readonly Output[]): unknown =>
  outputs.map(({ power, workArea, primary, followsViewer, ...layout }) => layout);

/** wlr-output-management: lets a trusted client list the outputs, and change them atomically. */
export function wlrOutputManagement(display: Display, desktop: Desktop): Global {
  return display.addGlobal(ZwlrOutputManagerV1, { version: 2, trusted: true }, (manager) => {
    const roster = new Roster<Output>(
      ({ name, make, model }) => JSON.stringify([name, make, model]),
      (output) => new Head(manager.head(), output),
    );
    let layout: unknown;
    let serial = 0;
    manager.own(
      follow(desktop, 'outputs', (outputs) => {
        if (equal(layout, layoutOf(outputs))) return;
        layout = layoutOf(outputs);
        roster.set(outputs);
        manager.done((serial = display.nextSerial()));
      }),
    );
    return {
      createConfiguration: (resource, seen) => configure(resource, desktop, () => seen === serial && !manager.inert),
      stop() {
        manager.finished();
        manager.destroy();
      },
    };
  });
}

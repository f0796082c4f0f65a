import { PNG } from 'pngjs';
import { describe, expect } from 'vitest';
import {
  OrgKdeKwinBlurManager,
  OrgKdeKwinServerDecorationManager,
  OrgKdeKwinShadowManager,
  OrgKdePlasmaShell,
  OrgKdePlasmaSurface,
} from '../../../../protocols/wayland/index.ts';
import { test } from '../../testing/compositor.ts';

test('blur takes effect with the surface’s commit, on a region or everywhere', async ({ client }) => {
  const window = await client.openWindow();
  const blur = client.bind(OrgKdeKwinBlurManager).create(window.surface);
  const blurred = async () => (await window.commit(), window.model.blur);

  await client.roundTrip();
  expect(window.model.blur).toEqual([]);
  expect(await blurred()).toEqual([{ x: 0, y: 0, width: 200, height: 100 }]);

  blur.setRegion(client.createRegion([150, 0, 500, 20]));
  blur.commit();
  expect(await blurred()).toEqual([{ x: 150, y: 0, width: 50, height: 20 }]);

  client.bind(OrgKdeKwinBlurManager).unset(window.surface);
  expect(await blurred()).toEqual([]);
});

test('the tiles of a shadow become one image with slices', async ({ client }) => {
  const window = await client.openWindow();
  const shadow = client.bind(OrgKdeKwinShadowManager).create(window.surface);

  shadow.attachTopLeft(client.createBuffer(8, 6, 0xffff0000).buffer);
  shadow.attachTop(client.createBuffer(1, 6, 0xff00ff00).buffer);
  shadow.attachBottomRight(client.createBuffer(4, 4, 0xff0000ff).buffer);
  shadow.setTopOffset(5);
  shadow.setRightOffset(3);
  shadow.commit();
  await window.commit();

  const { extents, slices, image } = window.model.shadow;
  expect(extents).toEqual({ top: 5, right: 3, bottom: 0, left: 0 });
  expect(slices).toEqual({ top: 6, right: 4, bottom: 4, left: 8 });
  const { width, height, data } = PNG.sync.read(Buffer.from(image.split(',')[1], 'base64'));
  const rgba = (x, y) => data.readUInt32BE((y * width + x) * 4);
  expect([width, height]).toEqual([13, 11]);
  expect([rgba(0, 0), rgba(8, 0), rgba(12, 10), rgba(8, 6)]).toEqual([0xff0000ff, 0x00ff00ff, 0x0000ffff, 0]);

  client.bind(OrgKdeKwinShadowManager).unset(window.surface);
  await window.commit();
  expect(window.model.shadow).toBeNull();
});

test('a shadow goes at once when it is destroyed, unless another has taken its place', async ({ client }) => {
  const window = await client.openWindow();
  const [old, present] = [1, 2].map((offset) => {
    const shadow = client.bind(OrgKdeKwinShadowManager).create(window.surface);
    shadow.attachTop(client.createBuffer(1, 6).buffer);
    shadow.setTopOffset(offset);
    shadow.commit();
    return shadow;
  });
  await window.commit();

  old.destroy();
  await client.roundTrip();
  expect(window.model.shadow.extents.top).toBe(2);

  present.destroy();
  await client.roundTrip();
  expect(window.model.shadow).toBeNull();
});

test('the title bar goes once its newest server decoration is released', async ({ client }) => {
  const window = await client.openWindow();
  const create = () => client.bind(OrgKdeKwinServerDecorationManager).create(window.surface);
  const decoratedWithout = async (decoration) => (decoration.release(), await window.commit(), window.model.decorated);
  const [old, present] = [create(), create()];

  expect(await decoratedWithout(old)).toBe(true);
  expect(await decoratedWithout(present)).toBe(false);
});

test('server decoration is the default, and a client may decline it', async ({ client }) => {
  const { Mode } = OrgKdeKwinServerDecorationManager;
  const manager = client.bind(OrgKdeKwinServerDecorationManager);
  const window = await client.openWindow();
  const decoration = manager.create(window.surface);
  expect(await client.take(manager)).toEqual([['defaultMode', Mode.server]]);
  expect(window.model.decorated).toBe(true);

  decoration.requestMode(Mode.client);
  await client.roundTrip();

  expect([client.last(decoration, 'mode'), window.model.decorated]).toEqual([[Mode.client], false]);
});

describe('plasma-shell', () => {
  const { Role, PanelBehavior } = OrgKdePlasmaSurface;

  function openAs(client, role, { x, y, ...size }) {
    const prepare = (window) => {
      window.plasma = client.bind(OrgKdePlasmaShell).getSurface(window.surface);
      window.plasma.setRole(role);
      window.plasma.setPosition(x, y);
    };
    return client.openWindow({ ...size, prepare });
  }
  const openPanel = (client) => openAs(client, Role.panel, { x: 0, y: 680, width: 1280, height: 40 });

  test('a role gives a window its layer, and it goes where it says', async ({ client, desktop }) => {
    const window = await client.openWindow();
    const notice = await openAs(client, Role.notification, { x: 1000, y: 20 });
    const wallpaper = await openAs(client, Role.desktop, { x: 0, y: 0, width: 1280, height: 720 });

    expect(desktop.state.windows.map(({ id }) => id)).toEqual([wallpaper.id, window.id, notice.id]);
    expect(notice.model).toMatchObject({ x: 1000, y: 20, skipTaskbar: true });
    expect(desktop.state.active).toBe(window.id);
  });

  test('a panel reserves its edge, unless windows may go below it', async ({ client, desktop }) => {
    const panel = await openPanel(client);
    expect(desktop.state.outputs[0].workArea.height).toBe(680);

    panel.plasma.setPanelBehavior(PanelBehavior.windowsGoBelow);
    await client.roundTrip();
    expect(desktop.state.outputs[0].workArea.height).toBe(720);
  });

  test('a panel that hides comes back when the pointer touches its edge', async ({ client, device }) => {
    const panel = await openPanel(client);

    panel.plasma.setPanelBehavior(PanelBehavior.autoHide);
    panel.plasma.panelAutoHideHide();
    expect(await client.take(panel.plasma)).toEqual([['autoHiddenPanelHidden']]);
    device.moveTo({ x: 600, y: 700 });
    expect(panel.model.y).toBeLessThan(-40);

    device.moveTo({ x: 600, y: 719 });
    expect(await client.take(panel.plasma)).toEqual([['autoHiddenPanelShown']]);
    expect(panel.model.y).toBe(680);
  });

  test('a panel that windows can cover stays in place, and its edge raises it', async ({ client, desktop, device }) => {
    const panel = await openPanel(client);
    panel.plasma.setPanelBehavior(PanelBehavior.windowsCanCover);
    const window = await client.openWindow();
    const top = () => desktop.state.windows.at(-1).id;

    panel.plasma.panelAutoHideHide();
    expect(await client.take(panel.plasma)).toEqual([['autoHiddenPanelShown']]);
    expect([panel.model.y, top()]).toEqual([680, window.id]);

    device.moveTo({ x: 600, y: 719 });
    expect(top()).toBe(panel.id);
  });

  test('a panel loses its role and its edge with its Plasma surface', async ({ client, desktop }) => {
    const panel = await openPanel(client);

    panel.plasma.destroy();
    await client.roundTrip();

    expect([panel.model.type, desktop.state.outputs[0].workArea.height]).toEqual(['normal', 720]);
  });

  test('an applet’s popup shows on every workspace', async ({ client, desktop }) => {
    const popup = await openAs(client, Role.appletpopup, { x: 10, y: 10 });

    desktop.run({ type: 'switch-workspace', workspace: 1 });

    expect(popup.model.visible).toBe(true);
  });

  test('only a panel that hides or can be covered may ask to hide', async ({ client }) => {
    (await openPanel(client)).plasma.panelAutoHideHide();
    await client.expectError(OrgKdePlasmaSurface, 'panelNotAutoHide');
  });
});

test('a client may have only so many panels', async ({ client }) => {
  const { surface } = client.createSurface();
  const addPanel = () => client.bind(OrgKdePlasmaShell).getSurface(surface).setRole(OrgKdePlasmaSurface.Role.panel);
  for (let count = 0; count < 128; count++) addPanel();
  await client.roundTrip();

  addPanel();

  await expect(client.roundTrip()).rejects.toThrow('128 panels');
});

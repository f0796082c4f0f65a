// A clear window, 200 pixels square, that asks for blur behind it and for a green shadow 10 pixels wide.
import { ShmPool, connect } from 'waypane/client';
import { OrgKdeKwinBlurManager, OrgKdeKwinShadowManager, WlCompositor, WlShm, XdgWmBase } from 'waypane/protocols';

const { registry } = await connect();
const pool = new ShmPool(registry.bind(WlShm));

function square(side, color) {
  const { buffer, pixels } = pool.acquire(side, side, WlShm.Format.argb8888);
  pixels.fill(color);
  return buffer;
}

const surface = registry.bind(WlCompositor).createSurface();
const base = registry.bind(XdgWmBase);
base.on('ping', (serial) => base.pong(serial));
const xdgSurface = base.getXdgSurface(surface);
xdgSurface.getToplevel().setTitle('Glass');

registry.bind(OrgKdeKwinBlurManager).create(surface).commit();
const shadow = registry.bind(OrgKdeKwinShadowManager).create(surface);
const [tile, clear] = [square(10, 0xff00ff00), square(200, 0)];
for (const side of ['Top', 'Right', 'Bottom', 'Left']) {
  shadow[`attach${side}`](tile);
  shadow[`set${side}Offset`](10);
}
for (const corner of ['TopLeft', 'TopRight', 'BottomLeft', 'BottomRight']) shadow[`attach${corner}`](tile);
shadow.commit();

xdgSurface.on('configure', (serial) => {
  xdgSurface.ackConfigure(serial);
  surface.attach(clear, 0, 0);
  surface.commit();
});
surface.commit();

// Opens a window on any Wayland compositor, and fills it with a gradient at whatever size it is given.
import { connect, ShmPool } from 'waypane/client';
import { WlCompositor, WlShm, XdgWmBase } from 'waypane/protocols';

const connection = await connect();
const { registry } = connection;
connection.on('close', (error) => {
  if (!error) return;
  console.error(error.message);
  process.exitCode = 1;
});

const pool = new ShmPool(registry.bind(WlShm));
const shell = registry.bind(XdgWmBase);
shell.on('ping', (serial) => shell.pong(serial));

const surface = registry.bind(WlCompositor).createSurface();
const xdgSurface = shell.getXdgSurface(surface);
const toplevel = xdgSurface.getToplevel();
toplevel.setTitle('Gradient');
toplevel.on('close', () => connection.close());

let [width, height] = [256, 256];
toplevel.on('configure', (newWidth, newHeight) => ([width, height] = [newWidth || width, newHeight || height]));

xdgSurface.on('configure', (serial) => {
  const { buffer, pixels } = pool.acquire(width, height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const [red, green] = [(x * 256) / width, (y * 256) / height];
      pixels[y * width + x] = 0xff000080 | (red << 16) | (green << 8);
    }
  }
  xdgSurface.ackConfigure(serial);
  surface.attach(buffer, 0, 0);
  surface.damage(0, 0, width, height);
  surface.frame().on('done', () => console.log(`shown at ${width}x${height}`));
  surface.commit();
});
surface.commit();

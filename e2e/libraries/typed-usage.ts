// Never run: a test compiles it against the package's declarations.
import { connect } from 'waypane/client';
import { WlCompositor, type WlDataDevice, WlOutput, type WlSurface, type ZxdgExportedV2 } from 'waypane/protocols';
import { addSeat, addXdgShell, Display, type Resource } from 'waypane/server';
import { ExampleCounterManager } from '../../examples/own-protocol/generated/counter.js';

const display = new Display();
const seat = addSeat(display);
addXdgShell(display).on('toplevel', ({ surface }) => seat.keyboard.setFocus(surface));
display.addGlobal(WlOutput, { version: 4 }, (output) => output.done());

display.addGlobal(ExampleCounterManager, { version: 1 }, () => ({
  createCounter(counter, label) {
    counter.handle({ add: (amount) => counter.total(amount + label.length) });
    counter.error('negative', label);
    // @ts-expect-error the interface has no such error
    counter.error('positive', label);
    // @ts-expect-error a request has no handler
    counter.handle({});
  },
}));

export function events(
  device: Resource<WlDataDevice>,
  surface: Resource<WlSurface>,
  exported: Resource<ZxdgExportedV2>,
) {
  device.dataOffer().offer('text/plain');
  device.selection(null);
  exported.sendHandle('handle');
  // @ts-expect-error the object is of another interface
  device.selection(surface);
  // @ts-expect-error the object may not be null
  surface.enter(null);
}

const surface = (await connect()).registry.bind(WlCompositor).createSurface();
surface.on('enter', (output) => output.release());
(await surface.frame().next('done')) satisfies [number];
// @ts-expect-error an argument is missing
surface.attach(null, 0);
// @ts-expect-error the interface has no such event
surface.on('done', () => {});

import type { Display } from '../core/index.ts';
import { fractionalScale } from './fractional-scale.ts';
import { Outputs } from './output.ts';
import { xdgOutput } from './xdg-output.ts';

/** Adds wl_output with its extensions. There is no output until `set` names some. */
export function addOutputs(display: Display): Outputs {
  const outputs = new Outputs(display);
  xdgOutput(display, outputs);
  fractionalScale(display, outputs);
  return outputs;
}

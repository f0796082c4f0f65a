import { WpPresentation, type WpPresentationFeedback } from '../../../protocols/wayland/index.ts';
import type { Resource } from '../core/index.ts';
import { type Surface, surfaceOf } from '../surface/surface.ts';
import type { ShellContext } from './context.ts';

type Feedback = Resource<WpPresentationFeedback>;

/** The clock behind `process.hrtime`. */
const clockMonotonic = 1;
const nanosecondsPerSecond = 1_000_000_000n;

/**
 * wp_presentation: tells a client when its content was shown. Each viewer has a screen and a delay of its own, so this
 * is the tick of the frame clock, and claims no flag of a hardware display.
 */
export function presentationTime({ display, outputs, views }: ShellContext): void {
  const present = (feedback: Feedback, surface: Surface): void => {
    const output = outputs.homeOf(surface);
    if (!output || !views.locate(surface)) return feedback.discarded();
    for (const wlOutput of outputs.resourcesOf(output.name, surface.client)) feedback.syncOutput(wlOutput);
    const now = process.hrtime.bigint();
    const seconds = now / nanosecondsPerSecond;
    const [high, low] = [Number(seconds >> 32n), Number(BigInt.asUintN(32, seconds))];
    const period = Math.round(Number(nanosecondsPerSecond) / output.mode.refresh);
    feedback.presented(high, low, Number(now % nanosecondsPerSecond), period, 0, 0, 0);
  };

  const follow = (feedback: Feedback, surface: Surface): void => {
    let commits = 0;
    feedback.own(
      surface.on('commit', () => {
        // The first is the one that it was asked for. Any other replaces that before it was shown.
        const view = views.of(surface);
        if (++commits > 1 || !view) return feedback.discarded();
        view.picture.requestFrame(() => present(feedback, surface));
      }),
    );
  };

  display.addGlobal(WpPresentation, { version: 1 }, (resource) => {
    resource.clockId(clockMonotonic);
    return {
      feedback(wlSurface, feedback) {
        const surface = surfaceOf(wlSurface);
        feedback.own(surface.own(() => feedback.discarded()));
        surface.whenApplied(() => follow(feedback, surface));
      },
    };
  });
}

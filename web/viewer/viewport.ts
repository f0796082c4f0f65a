import type { Size } from '../../protocols/common/geometry.ts';
import type { Cleanup } from '../../protocols/common/scope.ts';

/** A drag of the browser's edge would otherwise make every maximised application draw at each size on the way. */
const settleMs = 100;

export interface Viewport extends Size {
  readonly scale: number;
}

/** Reports an element's size in device pixels, and the pixel ratio: at once, and after each change has settled. */
export function watchViewport(element: Element, listener: (viewport: Viewport) => void): Cleanup {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let ratioChange: MediaQueryList | undefined;

  const report = (): void => {
    const scale = devicePixelRatio;
    const { width, height } = element.getBoundingClientRect();
    if (width && height) listener({ width: Math.round(width * scale), height: Math.round(height * scale), scale });
  };
  const reportSoon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(report, settleMs);
  };
  // A query holds for one ratio only, so each change needs a new one.
  const watchRatio = (): void => {
    ratioChange = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    ratioChange.addEventListener('change', onRatioChange, { once: true });
  };
  const onRatioChange = (): void => {
    watchRatio();
    reportSoon();
  };

  const observer = new ResizeObserver(reportSoon);
  observer.observe(element);
  watchRatio();
  report();
  return () => {
    observer.disconnect();
    ratioChange?.removeEventListener('change', onRatioChange);
    clearTimeout(timer);
  };
}

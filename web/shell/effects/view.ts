import { translate } from '../../../protocols/common/geometry.ts';
import type { Popup, Window } from '../../../protocols/desktop/window.ts';
import { isFloating } from '../../ui/windows.ts';
import type { View } from './api.ts';

export function viewOfWindow(window: Window): View {
  const { id, title, appId, active, shadow, frame, width, height } = window;
  // To an effect, a lock screen is one more backdrop that fills its output.
  const type = window.type === 'lock' ? 'desktop' : window.type;
  const corner = { x: frame.left, y: frame.top };
  const blur = window.blur.map((rect) => translate(rect, corner));
  const [framed, floating] = [frame.top > 0, isFloating(window)];
  return { id, type, title, appId, active, framed, floating, blur, shadow, content: { ...corner, width, height } };
}

export function viewOfPopup({ id, blur, shadow, width, height }: Popup): View {
  const content = { x: 0, y: 0, width, height };
  return {
    id,
    type: 'popup',
    title: '',
    appId: '',
    active: false,
    framed: false,
    floating: true,
    blur,
    shadow,
    content,
  };
}

<script lang="ts">
  import { untrack } from 'svelte';
  import { grow } from '../../../protocols/common/geometry.ts';
  import type { Window } from '../../../protocols/desktop/window.ts';
  import { isApplication, isFloating, isMaximized, isOn, titleOf } from '../../ui/windows.ts';
  import { over, snap } from '../../viewer/framing.ts';
  import Backdrop from '../effects/Backdrop.svelte';
  import { type Moment, durationOf, play } from '../effects/moments.ts';
  import { viewOfWindow } from '../effects/view.ts';
  import { getShell } from '../shell.svelte.ts';
  import Picture from './Picture.svelte';
  import ResizeHandles from './ResizeHandles.svelte';
  import TitleBar from './TitleBar.svelte';
  import Unresponsive from './Unresponsive.svelte';

  const { window, depth }: { window: Window; depth: number } = $props();
  const shell = getShell();

  const ratio = $derived(shell.screen.framing.ratio);
  const framed = $derived(window.frame.top > 0);
  const outline = $derived(snap(grow({ ...window, height: window.shaded ? 0 : window.height }, window.frame), ratio));
  const content = $derived(snap({ ...window, x: window.frame.left, y: window.frame.top }, ratio));
  // Whoever may use an application may also push its dialogs aside.
  const movable = $derived(shell.can('manage') || (shell.can('input') && shell.window(window.parent) !== undefined));
  const resizable = $derived(framed && movable && window.can.resize && !isMaximized(window) && !window.shaded);

  const visible = $derived(window.visible);
  /** Stays true after `visible` for as long as an effect sees the window off. */
  let drawn = $state(untrack(() => visible));
  let away: 'minimize' | 'leave' = untrack(() => (window.minimized ? 'minimize' : 'leave'));

  function followVisibility(element: HTMLElement) {
    const showing = visible;
    return untrack(() => {
      if (showing && drawn && !element.inert) return;
      if (!showing) away = isOn(window, shell.state.workspaces.current) ? 'minimize' : 'leave';
      const moment: Moment = showing ? (away === 'minimize' ? 'restore' : 'enter') : away;
      const animations = showing || drawn ? play(shell, moment, element, window) : [];
      const duration = durationOf(animations);
      drawn = showing || duration > 0;
      element.inert = !showing;
      const timer = setTimeout(() => (drawn = showing), duration);
      return () => {
        clearTimeout(timer);
        for (const animation of animations) animation.cancel();
      };
    });
  }

  const transition = (element: HTMLElement, moment: Moment) => ({
    duration: durationOf(visible ? play(shell, moment, element, window) : []),
  });

  /** The server would do the same, but this way the window comes up without a round trip. */
  function raise(): void {
    const takesFocus = isApplication(window) && window.focus !== 'never';
    if (takesFocus && !window.active && shell.can('input')) shell.run({ type: 'activate', id: window.id });
  }
</script>

<div
  class={[
    'window',
    {
      framed,
      floating: isFloating(window),
      shaded: window.shaded,
      dragged: shell.state.interaction?.id === window.id,
      hidden: !drawn,
    },
  ]}
  role="group"
  aria-roledescription="window"
  aria-label={titleOf(window)}
  data-frame-id={window.id}
  style={over(outline)}
  style:z-index={depth}
  style:opacity={window.opacity < 1 ? window.opacity : undefined}
  onpointerdowncapture={raise}
  in:transition={'open'}
  out:transition={'close'}
  {@attach followVisibility}
>
  <Backdrop view={viewOfWindow(window)} />
  {#if resizable}<ResizeHandles ongrip={(edge, event) => shell.drag().grip(window, edge, event)} />{/if}
  {#if framed}<TitleBar {window} {movable} />{/if}
  <div class="content" data-window-id={window.id} style={over(content)} hidden={window.shaded}>
    <Picture id={window.id} rect={window.picture} />
    {#if !window.responsive}<Unresponsive {window} />{/if}
  </div>
</div>

<style>
  /* No clipping and no rounding of the content: either would make the browser blend every frame of it. */
  .window,
  .content {
    position: absolute;
  }
  .framed {
    box-shadow: 0 0 0 1px light-dark(#00000030, #00000090);
  }
  .framed.floating {
    border-radius: 10px 10px 0 0;
  }
  .framed.floating.shaded {
    border-radius: 10px;
  }
  .dragged {
    will-change: transform;
  }
  .hidden {
    visibility: hidden;
  }
</style>

<!-- @component Moves or resizes a window with the arrow keys. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { ViewId } from '../../../protocols/desktop/window.ts';
  import { arrowDirections } from '../../ui/arrows.ts';
  import { modal } from '../../ui/modal.ts';
  import { getShell } from '../shell.svelte.ts';

  const props: { id: ViewId; mode: 'move' | 'resize' } = $props();
  const { id, mode } = untrack(() => ({ ...props }));
  const shell = getShell();
  const edge = 'bottom-right';

  // Counted here, because an application that resizes by whole characters would swallow every small step.
  let { width, height } = shell.window(id) ?? { width: 1, height: 1 };
  let cancel = true;

  $effect(() => {
    untrack(() => shell.run({ type: 'begin-interaction', id, edge: mode === 'resize' ? edge : null }));
    return () => shell.run({ type: 'end-interaction', cancel });
  });

  // The application, or another viewer, may end it.
  let hasBegun = false;
  $effect(() => {
    if (shell.state.interaction?.id === id) hasBegun = true;
    else if (hasBegun) shell.dismiss();
  });

  function onkeydown(event: KeyboardEvent): void {
    const [window, direction] = [shell.window(id), arrowDirections[event.key]];
    if (!window || event.key === 'Enter') {
      event.preventDefault();
      cancel = false;
      return shell.dismiss();
    }
    if (!direction) return;
    const step = event.shiftKey ? 1 : 20;
    const [dx, dy] = [direction.x * step, direction.y * step];
    if (mode === 'move') return shell.run({ type: 'move', id, x: window.x + dx, y: window.y + dy });
    width = Math.max(1, window.minSize.width, width + dx);
    height = Math.max(1, window.minSize.height, height + dy);
    shell.run({ type: 'resize', id, edge, width, height });
  }
</script>

<dialog aria-label="{mode === 'move' ? 'Move' : 'Resize'} the window" {onkeydown} {@attach modal(shell.dismiss)}>
  The arrow keys {mode} the window. <span class="muted">Enter keeps it, Escape puts it back.</span>
</dialog>

<style>
  dialog {
    margin-top: 12px;
    padding: 10px 18px;
    border: 0;
    border-radius: 20px;
    background: var(--surface);
    color: inherit;
    box-shadow: var(--shadow-raised);
  }
  dialog::backdrop {
    background: none;
  }
</style>

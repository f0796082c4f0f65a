<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Rect } from '../../protocols/common/geometry.ts';
  import { modal } from './modal.ts';
  import { placeBeside } from './placement.ts';

  interface Props {
    label: string;
    /** What it opens from, in the page's coordinates. */
    anchor: Rect;
    width?: number;
    onclose: () => void;
    children: Snippet;
  }

  const { label, anchor, width, onclose, children }: Props = $props();

  function follow(dialog: HTMLDialogElement) {
    const place = (): void => {
      const size = { width: dialog.offsetWidth, height: dialog.offsetHeight };
      const { x, y } = placeBeside(anchor, size, { width: innerWidth, height: innerHeight });
      Object.assign(dialog.style, { left: `${x}px`, top: `${y}px` });
    };
    const observer = new ResizeObserver(place);
    observer.observe(dialog);
    observer.observe(document.body);
    place();
    return () => observer.disconnect();
  }
</script>

<dialog
  aria-label={label}
  style:width={width && `${width}px`}
  oncontextmenu={(event) => event.preventDefault()}
  {@attach modal(() => onclose())}
  {@attach follow}
>
  {@render children()}
</dialog>

<style>
  dialog {
    inset: 0 auto auto 0;
    width: max-content;
    max-width: calc(100vw - 16px);
    max-height: calc(100dvh - 72px);
    margin: 0;
    padding: 0;
    border: 0;
    border-radius: var(--radius-large);
    background: var(--surface);
    color: inherit;
    box-shadow: var(--shadow-raised);
    animation: appear var(--quick) var(--ease);
  }
  dialog[open] {
    display: flex;
    flex-direction: column;
  }
  dialog::backdrop {
    background: none;
  }
  @keyframes appear {
    from {
      opacity: 0;
    }
  }
</style>

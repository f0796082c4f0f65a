<!-- @component A button for each window of this workspace, and for each application that is starting. -->
<script lang="ts">
  import { clamp } from '../../../protocols/common/geometry.ts';
  import type { ViewId, Window } from '../../../protocols/desktop/window.ts';
  import AppIcon from '../../ui/AppIcon.svelte';
  import Spinner from '../../ui/Spinner.svelte';
  import Thumbnail from '../../ui/Thumbnail.svelte';
  import { isApplication, isOn, titleOf } from '../../ui/windows.ts';
  import { getShell } from '../shell.svelte.ts';
  import Task from './Task.svelte';

  const shell = getShell();
  const preview = { width: 260, delay: 400 };

  const { workspaces, launches } = $derived(shell.state);
  const hasTask = (window: Window): boolean =>
    isApplication(window) &&
    !window.skipTaskbar &&
    (window.demandsAttention || (isOn(window, workspaces.current) && !shell.window(window.parent)));
  const windows = $derived(shell.state.windows.filter(hasTask).sort((a, b) => a.id - b.id));

  const activeTask = $derived.by(() => {
    let window = shell.window(shell.state.active);
    while (window && !hasTask(window)) window = shell.window(window.parent);
    return window?.id;
  });

  let peek = $state.raw<{ id: ViewId; left: number } | null>(null);
  const peeked = $derived(peek && !shell.overlay ? shell.window(peek.id) : undefined);
  let timer: ReturnType<typeof setTimeout> | undefined;

  /** The first preview waits for the pointer to rest; the next follows it along the buttons at once. */
  function onpeek(id: ViewId, button: HTMLElement | null): void {
    clearTimeout(timer);
    const box = button?.getBoundingClientRect();
    const next = box
      ? { id, left: clamp(box.x + (box.width - preview.width) / 2, 8, innerWidth - preview.width - 8) }
      : null;
    timer = setTimeout(() => (peek = next), !next ? 80 : peek ? 0 : preview.delay);
  }

  /** The task under something that is being dragged. Resting there brings its window up, to take the drop. */
  let approached = $state<ViewId>();
  const dragging = $derived(shell.files().dragging || shell.state.popups.some(({ kind }) => kind === 'drag-icon'));

  // By position, because the window where an application's drag began has captured the pointer.
  function approach({ clientX, clientY }: MouseEvent): void {
    const task = dragging && document.elementFromPoint(clientX, clientY)?.closest<HTMLElement>('[data-task-id]');
    approached = task ? Number(task.dataset.taskId) : undefined;
  }

  $effect(() => {
    const id = approached;
    if (id === undefined || !dragging) return;
    const timer = setTimeout(() => shell.window(id) && shell.run({ type: 'activate', id }), 500);
    return () => clearTimeout(timer);
  });
</script>

<svelte:window onpointermovecapture={approach} ondragovercapture={approach} />

<ul aria-label="Tasks" onwheel={({ currentTarget, deltaY }) => currentTarget.scrollBy(deltaY, 0)}>
  {#each windows as window (window.id)}
    <li><Task {window} active={window.id === activeTask} onpeek={(button) => onpeek(window.id, button)} /></li>
  {/each}
  {#each launches.filter(({ workspace }) => workspace === workspaces.current) as { id, name, icon } (id)}
    <li>
      <div class="task" role="status" aria-label="Starting {name}">
        <AppIcon connection={shell.connection} {icon} {name} size={22} /><span class="label truncate muted">
          {name}
        </span><span class="label busy"><Spinner size={14} /></span>
      </div>
    </li>
  {/each}
</ul>

{#if peek && peeked}
  <div class="preview" role="tooltip" style:left="{Math.round(peek.left)}px" style:width="{preview.width}px">
    <p class="truncate" dir="auto">{titleOf(peeked)}</p>
    <Thumbnail streams={shell.streams} window={peeked} />
  </div>
{/if}

<style>
  ul {
    display: flex;
    flex: 1;
    gap: 4px;
    min-width: 0;
    padding: 0 4px;
    overflow-x: auto;
    scrollbar-width: none;
  }
  li {
    flex: 0 1 200px;
    min-width: 42px;
    container-type: inline-size;
  }
  li :global(.task) {
    display: flex;
    gap: 8px;
    align-items: center;
    width: 100%;
    height: var(--control-height);
    padding: 0 10px;
    border-radius: var(--radius);
    font-size: 13px;
    transition: background var(--quick);
  }
  .busy {
    display: flex;
    margin-left: auto;
  }
  @container (width < 84px) {
    li :global(.task) {
      justify-content: center;
    }
    li :global(.label) {
      display: none;
    }
  }
  .preview {
    position: absolute;
    bottom: calc(100% + 8px);
    display: flex;
    flex-direction: column;
    gap: 8px;
    height: 200px;
    padding: 8px 12px 12px;
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow-raised);
    font-size: 13px;
    pointer-events: none;
  }
  .preview p {
    flex: none;
  }
</style>

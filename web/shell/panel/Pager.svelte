<!-- @component The workspaces in their grid, each with the outlines of its windows. `large` adds their names. -->
<script lang="ts">
  import { type Rect, boundsOf, grow } from '../../../protocols/common/geometry.ts';
  import { columnsOf } from '../../../protocols/desktop/workspace-grid.ts';
  import { isApplication, isOn, workspaceName } from '../../ui/windows.ts';
  import { getShell } from '../shell.svelte.ts';
  import Wallpaper from '../Wallpaper.svelte';
  import { carriedWindow, carriesWindow } from './carrying.ts';

  const { large = false }: { large?: boolean } = $props();
  const shell = getShell();

  const workspaces = $derived(shell.state.workspaces);
  const outputs = $derived(shell.state.outputs);
  const desktop = $derived(boundsOf(outputs.filter(({ enabled }) => enabled)));
  const windows = $derived(
    shell.state.windows.filter((window) => isApplication(window) && !window.minimized && !window.skipPager),
  );
  const columns = $derived(large ? workspaces.list.length : columnsOf(workspaces));
  let target = $state<number>();

  function placeOf({ x, y, width, height }: Rect): string {
    const across = (length: number): number => Math.round((100 * length) / desktop.width);
    const down = (length: number): number => Math.round((100 * length) / desktop.height);
    return `left:${across(x - desktop.x)}%;top:${down(y - desktop.y)}%;width:${across(width)}%;height:${down(height)}%`;
  }

  function hover(event: DragEvent, workspace: number): void {
    if (!carriesWindow(event)) return;
    event.preventDefault();
    target = workspace;
  }

  function drop(event: DragEvent, workspace: number): void {
    target = undefined;
    if (carriesWindow(event)) shell.run({ type: 'send-to-workspace', id: carriedWindow(event), workspace });
  }
</script>

{#if workspaces.list.length > 1}
  <div
    class="pager"
    class:large
    role="group"
    aria-label="Workspaces"
    style:--columns={columns}
    style:--rows={Math.ceil(workspaces.list.length / columns)}
    style:--shape={Math.min(2.5, desktop.width / desktop.height)}
  >
    {#each workspaces.list as { id }, workspace (id)}
      {@const name = workspaceName(workspaces, workspace)}
      <button
        class:target={target === workspace}
        data-workspace={workspace}
        aria-label={name}
        title={large ? undefined : name}
        aria-current={workspace === workspaces.current}
        disabled={!shell.can('manage')}
        onclick={() => shell.run({ type: 'switch-workspace', workspace })}
        ondragover={(event) => hover(event, workspace)}
        ondragleave={() => (target = undefined)}
        ondrop={(event) => drop(event, workspace)}
      >
        <span class="map">
          {#if large}<Wallpaper name={shell.feed.settings?.appearance.wallpaper ?? 'plain'} />{/if}
          {#each windows.filter((window) => isOn(window, workspace)) as window (window.id)}
            <i
              class={{ active: window.active, urgent: window.demandsAttention }}
              style={placeOf(grow(window, window.frame))}
            ></i>
          {/each}
        </span>
        {#if large}<span class="name truncate">{name}</span>{/if}
      </button>
    {/each}
  </div>
{/if}

<style>
  .pager {
    --height: calc(28px / var(--rows) - 2px);
    display: grid;
    grid-template-columns: repeat(var(--columns), auto);
    gap: 2px 4px;
    max-width: 25%;
    flex: none;
    padding: 0 6px;
    overflow-x: auto;
    scrollbar-width: none;
  }
  .large {
    --height: clamp(72px, 10vh, 104px);
    gap: 4px;
    justify-content: safe center;
    max-width: none;
  }
  button {
    border-radius: 4px;
  }
  .map {
    position: relative;
    display: block;
    height: var(--height);
    margin: auto;
    aspect-ratio: var(--shape);
    overflow: hidden;
    border-radius: 4px;
    background: var(--fill-hover);
    pointer-events: none;
  }
  .large .map {
    border-radius: var(--radius);
  }
  button:hover:enabled .map,
  .target .map {
    background: var(--fill-strong);
  }
  [aria-current='true'] .map {
    outline: 1.5px solid var(--accent-text);
    outline-offset: -1.5px;
    background: var(--accent-wash);
  }
  .large button {
    padding: 5px;
  }
  .large :is([aria-current='true'], .target) .map {
    outline: 2.5px solid var(--accent-text);
    outline-offset: 2px;
  }
  .pager button:focus-visible .map {
    outline: 3px solid var(--text);
    outline-offset: -3px;
  }
  i {
    position: absolute;
    border: 1px solid #8b92a0;
    border-radius: 2px;
    background: light-dark(#fff, #4a4f5a);
  }
  .active {
    border-color: var(--accent-text);
  }
  .urgent {
    background: var(--warning-text);
  }
  .name {
    display: block;
    max-width: 160px;
    padding-top: 4px;
    font-size: var(--text-small);
  }
</style>

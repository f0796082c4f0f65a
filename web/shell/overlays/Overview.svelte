<!-- @component Every window of a workspace side by side. A search or a rule's filter looks through all workspaces. -->
<script lang="ts">
  import AppWindow from '@lucide/svelte/icons/app-window';
  import X from '@lucide/svelte/icons/x';
  import type { Window } from '../../../protocols/desktop/window.ts';
  import { arrowKeys } from '../../ui/arrows.ts';
  import Button from '../../ui/Button.svelte';
  import { modal } from '../../ui/modal.ts';
  import Placeholder from '../../ui/Placeholder.svelte';
  import SearchField from '../../ui/SearchField.svelte';
  import { isApplication, isOn } from '../../ui/windows.ts';
  import { fold } from '../apps/search.ts';
  import Pager from '../panel/Pager.svelte';
  import { getShell } from '../shell.svelte.ts';
  import OverviewCard from './OverviewCard.svelte';

  const shell = getShell();

  let query = $state('');
  let filter = $state<string | null>(null);
  let width = $state(1);
  let height = $state(1);

  const all = $derived(
    shell.state.windows.filter((window) => isApplication(window) && !window.skipSwitcher).sort((a, b) => a.id - b.id),
  );
  const filters = $derived([...new Set(all.flatMap((window) => window.filters))].sort());
  const narrowed = $derived(query !== '' || filter !== null);
  const matches = (window: Window): boolean =>
    (filter === null || window.filters.includes(filter)) &&
    fold(`${window.title} ${window.appId}`).includes(fold(query.trim()));
  const windows = $derived(
    all.filter((window) => (narrowed ? matches(window) : isOn(window, shell.state.workspaces.current))),
  );

  /** The number of columns that gives the largest miniatures, for windows of a usual shape. */
  const columns = $derived.by(() => {
    const sizeWith = (count: number): number =>
      Math.min(width / count, 1.4 * (height / Math.ceil(windows.length / count)));
    const counts = Array.from({ length: Math.max(1, Math.floor(width / 170)) }, (_, index) => index + 1);
    return counts.reduce((best, count) => (sizeWith(count) > sizeWith(best) ? count : best));
  });

  function choose(window: Window | undefined): void {
    if (window) shell.run({ type: 'activate', id: window.id });
    shell.dismiss();
  }

  /** The first arrow key leads to the windows. From there, the workspaces are in reach too. */
  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    const toWindows = windows.length > 0 && !(event.target instanceof HTMLButtonElement);
    arrowKeys(event, toWindows ? '.card' : '.card, [data-workspace], .filters button');
  }
</script>

<dialog aria-label="Overview" {onkeydown} {@attach modal(shell.dismiss)}>
  <div class="top">
    <div class="search">
      <SearchField label="Search windows" bind:value={query} onenter={() => choose(windows[0])} />
    </div>
    <Button variant="flat" icon={X} label="Close the overview" onclick={shell.dismiss} />
  </div>
  <Pager large />
  {#if filters.length > 0}
    <div class="filters" role="group" aria-label="Filters">
      {#each filters as name (name)}
        <Button aria-pressed={filter === name} onclick={() => (filter = filter === name ? null : name)}>{name}</Button>
      {/each}
    </div>
  {/if}
  {#if windows.length > 0}
    <ul
      style:--columns={columns}
      style:--rows={Math.ceil(windows.length / columns)}
      bind:clientWidth={width}
      bind:clientHeight={height}
    >
      {#each windows as window (window.id)}<OverviewCard {window} onchoose={() => choose(window)} />{/each}
    </ul>
  {:else}
    <Placeholder icon={AppWindow} title={narrowed ? 'No window matches' : 'No windows on this workspace'} />
  {/if}
</dialog>

<style>
  dialog {
    flex-direction: column;
    gap: 16px;
    width: 100%;
    max-width: none;
    height: 100%;
    max-height: none;
    padding: 16px clamp(8px, 2vw, 32px);
    border: 0;
    background: linear-gradient(var(--chrome), color-mix(in srgb, var(--chrome) 88%, var(--accent)));
    color: inherit;
    animation: appear var(--quick) var(--ease);
  }
  dialog[open] {
    display: flex;
  }
  .top {
    display: grid;
    grid-template-columns: 1fr minmax(0, 420px) 1fr;
    gap: 8px;
    align-items: center;
    justify-items: end;
  }
  .search {
    --background: var(--surface);
    grid-column: 2;
    width: 100%;
  }
  .filters {
    display: flex;
    flex-wrap: wrap;
    gap: 6px;
    justify-content: center;
  }
  ul {
    display: flex;
    flex: 1;
    flex-wrap: wrap;
    place-content: safe center;
    min-height: 0;
    container-type: inline-size;
    overflow-y: auto;
  }
  @keyframes appear {
    from {
      opacity: 0;
    }
  }
</style>

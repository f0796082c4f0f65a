<script lang="ts">
  import AppWindow from '@lucide/svelte/icons/app-window';
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import Lock from '@lucide/svelte/icons/lock';
  import SearchX from '@lucide/svelte/icons/search-x';
  import Placeholder from '../../ui/Placeholder.svelte';
  import SearchField from '../../ui/SearchField.svelte';
  import { isApplication } from '../../ui/windows.ts';
  import { getAdmin } from '../admin.svelte.ts';
  import Page from '../Page.svelte';
  import { type Column, columns, select } from './columns.ts';
  import WindowRow from './WindowRow.svelte';

  const rowHeight = 64;
  const spareRows = 4;

  const admin = getAdmin();
  let search = $state('');
  let filter = $state('');
  let sortBy = $state.raw<Column | null>(null);
  let descending = $state(false);
  let scrolled = $state(0);
  let height = $state(0);

  const all = $derived(admin.state.windows.filter(isApplication));
  const filters = $derived([...new Set([filter, ...all.flatMap((it) => it.filters)])].filter(Boolean).sort());
  const rows = $derived(select(all, admin.state.workspaces, { search, filter, sortBy, descending }));

  // Only the rows in view exist, so that only their thumbnails are streamed.
  const count = $derived(Math.ceil(height / rowHeight) + 2 * spareRows);
  const first = $derived(Math.max(0, Math.min(Math.floor(scrolled / rowHeight) - spareRows, rows.length - count)));
  const shown = $derived(rows.slice(first, first + count));

  function sort(column: Column): void {
    descending = sortBy === column && !descending;
    sortBy = column;
  }
</script>

{#snippet gap(length: number)}
  {#if length > 0}<tr aria-hidden="true" style:height="{length * rowHeight}px"></tr>{/if}
{/snippet}

<Page
  title="Windows"
  summary={rows.length === all.length ? `${all.length} open` : `${rows.length} of ${all.length} open`}
>
  {#snippet tools()}
    {#if filters.length}
      <select aria-label="Filter" bind:value={filter}>
        <option value="">All windows</option>
        {#each filters as name (name)}<option>{name}</option>{/each}
      </select>
    {/if}
    <div class="search"><SearchField label="Search windows" bind:value={search} /></div>
  {/snippet}

  {#if admin.state.locked}
    <Placeholder icon={Lock} title="The desktop is locked" text="Its windows show here again once it is unlocked." />
  {:else if !all.length}
    <Placeholder icon={AppWindow} title="No windows" text="Windows appear here as soon as applications open them." />
  {:else}
    <div class="card table" bind:clientHeight={height} onscroll={(event) => (scrolled = event.currentTarget.scrollTop)}>
      <table aria-label="Windows" aria-rowcount={rows.length + 1}>
        <thead>
          <tr aria-rowindex="1">
            {#each columns as column (column.name)}
              {@const Arrow = descending ? ArrowDown : ArrowUp}
              <th aria-sort={sortBy === column ? (descending ? 'descending' : 'ascending') : undefined}>
                <button class="inline" onclick={() => sort(column)}>
                  {column.name}{#if sortBy === column}<Arrow size={14} />{/if}
                </button>
              </th>
            {/each}
            <th><span class="visually-hidden">Actions</span></th>
          </tr>
        </thead>
        <tbody>
          {@render gap(first)}
          {#each shown as window, index (window.id)}
            <WindowRow {window} height={rowHeight} index={first + index + 2} />
          {/each}
          {@render gap(rows.length - first - shown.length)}
        </tbody>
      </table>
      {#if !rows.length}<Placeholder icon={SearchX} title="No window matches" text="Try fewer words." />{/if}
    </div>
  {/if}
</Page>

<style>
  .table {
    overflow-anchor: none;
  }
  th button {
    gap: 4px;
    height: 32px;
    cursor: pointer;
  }
  th[aria-sort] {
    color: var(--text);
  }
  .search {
    width: 260px;
  }
</style>

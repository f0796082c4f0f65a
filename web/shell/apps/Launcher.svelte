<script lang="ts" module>
  import type { Application } from '../../../protocols/viewer/apps.ts';

  // Kept between openings, so that the list is there at once while a fresh one is on its way.
  let applications = $state.raw<readonly Application[]>();
</script>

<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import SearchX from '@lucide/svelte/icons/search-x';
  import Settings from '@lucide/svelte/icons/settings';
  import SquareTerminal from '@lucide/svelte/icons/square-terminal';
  import { messageOf } from '../../../protocols/common/errors.ts';
  import type { Rect } from '../../../protocols/common/geometry.ts';
  import { arrowKeys } from '../../ui/arrows.ts';
  import Button from '../../ui/Button.svelte';
  import Placeholder from '../../ui/Placeholder.svelte';
  import Popover from '../../ui/Popover.svelte';
  import SearchField from '../../ui/SearchField.svelte';
  import { getShell } from '../shell.svelte.ts';
  import LauncherRow from './LauncherRow.svelte';
  import { type Result, categories, search } from './search.ts';

  const { anchor }: { anchor: Rect } = $props();
  const shell = getShell();

  let query = $state('');
  let category = $state<string | null>(null);
  let failure = $state<string>();

  const loading = shell.connection.call<Application[]>('GET', 'applications').then(
    (list) => (applications = list),
    (error: unknown) => (failure = messageOf(error)),
  );

  const used = $derived(
    Object.keys(categories).filter((name) => applications?.some((each) => each.categories.includes(name))),
  );
  const results = $derived(
    search(applications ?? [], query).filter(
      ({ application }) => query || !category || application.categories.includes(category),
    ),
  );

  function launch(result: Result | null): void {
    shell.connection.send('launch', { application: result?.application.id ?? null, action: result?.action?.id });
    shell.dismiss();
  }

  async function launchFirst(): Promise<void> {
    // Someone who knows what they want may press Enter before the list has come.
    if (!results[0]) await loading;
    if (query && results[0]) launch(results[0]);
  }
</script>

<Popover label="Applications" {anchor} width={600} onclose={shell.dismiss}>
  <div
    class="launcher"
    role="presentation"
    onkeydown={(event) =>
      arrowKeys(
        event,
        event.target instanceof HTMLInputElement ? '.entry' : '.entry, .categories button, li [aria-expanded]',
      )}
  >
    <div class="search"><SearchField label="Search applications" bind:value={query} onenter={launchFirst} /></div>
    {#if !query}
      <div class="categories" role="group" aria-label="Categories">
        {#each [null, ...used] as name (name)}
          <button aria-pressed={category === name} onclick={() => (category = name)}>
            {name ? categories[name] : 'All'}
          </button>
        {/each}
      </div>
    {/if}
    <div class="results" class:wide={query}>
      {#if results.length > 0}
        <ul>
          {#each results as result, index (`${result.application.id}/${result.action?.id}`)}
            <LauncherRow {result} first={query !== '' && index === 0} onlaunch={launch} />
          {/each}
        </ul>
      {:else if applications}
        <Placeholder
          icon={SearchX}
          title={query ? 'No matches' : 'No applications'}
          text={query ? 'Try another word.' : 'Applications appear here once they are installed.'}
        />
      {:else if failure}
        <Placeholder icon={CircleAlert} title="Cannot list the applications" text={failure} />
      {:else}
        <Placeholder title="Loading…" />
      {/if}
    </div>
    <div class="footer">
      <Button variant="flat" icon={SquareTerminal} onclick={() => launch(null)}>Terminal</Button>
      {#if shell.can('settings')}
        <Button variant="flat" icon={Settings} onclick={() => shell.open({ kind: 'settings' })}>Settings</Button>
      {/if}
    </div>
  </div>
</Popover>

<style>
  .launcher {
    display: grid;
    grid-template: 'search search' auto 'categories results' minmax(0, 1fr) 'footer footer' auto / 160px minmax(0, 1fr);
    height: 540px;
    min-height: 0;
  }
  .search {
    grid-area: search;
    padding: 12px;
  }
  .categories {
    display: flex;
    flex-direction: column;
    grid-area: categories;
    gap: 2px;
    padding: 0 0 8px 12px;
    overflow: auto;
  }
  .categories button {
    flex: none;
    height: var(--control-height);
    padding: 0 12px;
    border-radius: var(--radius);
    text-align: start;
  }
  .categories button:hover {
    background: var(--fill);
  }
  .categories button[aria-pressed='true'] {
    background: var(--accent-wash);
    color: var(--accent-text);
    font-weight: 500;
  }
  .results {
    display: flex;
    flex-direction: column;
    grid-area: results;
    padding: 0 12px 8px;
    overflow-y: auto;
  }
  .wide {
    grid-column: 1 / -1;
  }
  .footer {
    display: flex;
    grid-area: footer;
    justify-content: space-between;
    padding: 8px 12px;
    border-top: 1px solid var(--line);
    background: var(--background);
  }
  @media (width < 560px) {
    .launcher {
      grid-template: 'search' auto 'categories' auto 'results' minmax(0, 1fr) 'footer' auto / minmax(0, 1fr);
    }
    .categories {
      flex-direction: row;
    }
  }
</style>

<script lang="ts">
  import type { ViewerInfo } from '../../../protocols/api/sharing.ts';
  import { getAdmin } from '../admin.svelte.ts';
  import Loaded from '../Loaded.svelte';
  import Page from '../Page.svelte';
  import { Polled } from '../polled.svelte.ts';
  import Viewer from './Viewer.svelte';

  const admin = getAdmin();
  const polled = new Polled<ViewerInfo[]>(admin.connection, 'viewers');

  async function disconnect({ id }: ViewerInfo): Promise<void> {
    await admin.call('DELETE', `viewers/${id}`);
    await polled.refresh();
  }
</script>

<Page title="Viewers" summary="The browsers that are connected. To keep one away for good, revoke its link.">
  <Loaded from={polled}>
    {#snippet children(viewers)}
      <ul>
        {#each viewers as viewer (viewer.id)}
          <Viewer
            {viewer}
            isOwn={viewer.id === admin.connection.identity?.viewer}
            ondisconnect={() => disconnect(viewer)}
          />
        {/each}
      </ul>
    {/snippet}
  </Loaded>
</Page>

<style>
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(100%, 660px), 1fr));
    gap: 16px;
  }
</style>

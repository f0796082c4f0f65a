<script lang="ts">
  import LinkIcon from '@lucide/svelte/icons/link';
  import Plus from '@lucide/svelte/icons/plus';
  import type { Link } from '../../../protocols/api/sharing.ts';
  import Button from '../../ui/Button.svelte';
  import Placeholder from '../../ui/Placeholder.svelte';
  import { titleOf } from '../../ui/windows.ts';
  import { getAdmin } from '../admin.svelte.ts';
  import Confirm from '../Confirm.svelte';
  import Loaded from '../Loaded.svelte';
  import Page from '../Page.svelte';
  import { Polled } from '../polled.svelte.ts';
  import { roleNames } from '../roles.ts';
  import NewLink from './NewLink.svelte';

  const admin = getAdmin();
  const polled = new Polled<Link[]>(admin.connection, 'links');
  let isCreating = $state(false);
  let revoking = $state.raw<Link>();

  const when = (time: string): string =>
    new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });

  function reachOf(link: Link): string {
    const window = admin.state.windows.find(({ id }) => id === link.window);
    if (link.window === null) return 'The whole desktop';
    return window ? titleOf(window) : `Window ${link.window}`;
  }

  async function revoke({ id }: Link): Promise<void> {
    await admin.call('DELETE', `links/${id}`);
    await polled.refresh();
  }
</script>

<Page title="Links" summary="Let others watch or use the desktop, or one window of it, for as long as you choose.">
  {#snippet tools()}
    <Button variant="primary" icon={Plus} onclick={() => (isCreating = true)}>New link</Button>
  {/snippet}
  <Loaded from={polled}>
    {#snippet children(links)}
      {#if links.length}
        <div class="card table">
          <table aria-label="Links">
            <thead>
              <tr>
                <th>For</th><th>Role</th><th>Reaches</th><th>Made</th><th>Expires</th>
                <th><span class="visually-hidden">Actions</span></th>
              </tr>
            </thead>
            <tbody>
              {#each links as link (link.id)}
                <tr>
                  <td><bdi class:muted={!link.label}>{link.label || 'No label'}</bdi></td>
                  <td><span class="tag" class:accent={link.role === 'admin'}>{roleNames[link.role]}</span></td>
                  <td><p class="truncate">{reachOf(link)}</p></td>
                  <td class="muted">{when(link.createdAt)}</td>
                  <td class="muted">{link.expiresAt ? when(link.expiresAt) : 'Never'}</td>
                  <td class="number"><Button onclick={() => (revoking = link)}>Revoke</Button></td>
                </tr>
              {/each}
            </tbody>
          </table>
        </div>
      {:else}
        <Placeholder
          icon={LinkIcon}
          title="No links"
          text="Nothing is shared. A new link shows here until it expires."
        />
      {/if}
    {/snippet}
  </Loaded>
</Page>

{#if isCreating}<NewLink oncreate={() => polled.refresh()} onclose={() => (isCreating = false)} />{/if}
{#if revoking}
  {@const link = revoking}
  <Confirm
    title="Revoke this link?"
    text="It stops working, and everyone who came by it is disconnected at once."
    action="Revoke"
    onconfirm={() => revoke(link)}
    onclose={() => (revoking = undefined)}
  />
{/if}

<style>
  p {
    max-width: 320px;
  }
</style>

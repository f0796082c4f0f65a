<script lang="ts">
  import Cable from '@lucide/svelte/icons/cable';
  import type { ClientInfo } from '../../../protocols/api/desktop.ts';
  import { formatBytes } from '../../ui/format.ts';
  import Placeholder from '../../ui/Placeholder.svelte';
  import { getAdmin } from '../admin.svelte.ts';
  import Loaded from '../Loaded.svelte';
  import Page from '../Page.svelte';
  import { Polled } from '../polled.svelte.ts';

  const polled = new Polled<ClientInfo[]>(getAdmin().connection, 'clients');
</script>

<Page title="Clients" summary="The programs that are connected to the compositor. X11 applications count as Xwayland.">
  <Loaded from={polled}>
    {#snippet children(clients)}
      {#if clients.length}
        <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
        <div class="card table" tabindex="0">
          <table aria-label="Clients">
            <thead>
              <tr>
                <th>Program</th>
                <th class="number">PID</th>
                <th class="number">Objects</th>
                <th class="number">Shared with the server</th>
                <th class="number">Resident memory</th>
              </tr>
            </thead>
            <tbody>
              {#each clients as client (client.id)}
                <tr>
                  <td>
                    <bdi>{client.program}</bdi>
                    {#if client.trusted}<span class="tag accent">Trusted</span>{/if}
                  </td>
                  <td class="number muted">{client.pid}</td>
                  <td class="number muted">{client.objects.toLocaleString()}</td>
                  <td class="number">{formatBytes(client.mappedBytes)}</td>
                  <td class="number">
                    {client.residentBytes === null ? 'Unknown' : formatBytes(client.residentBytes)}
                  </td>
                </tr>
              {/each}
            </tbody>
          </table>
        </div>
      {:else}
        <Placeholder icon={Cable} title="No clients" text="No application is connected." />
      {/if}
    {/snippet}
  </Loaded>
</Page>

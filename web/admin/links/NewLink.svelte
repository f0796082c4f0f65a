<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Copy from '@lucide/svelte/icons/copy';
  import type { LinkRequest, NewLink } from '../../../protocols/api/sharing.ts';
  import { messageOf } from '../../../protocols/common/errors.ts';
  import type { Role } from '../../../protocols/desktop/capability.ts';
  import Button from '../../ui/Button.svelte';
  import Dialog from '../../ui/Dialog.svelte';
  import Segmented from '../../ui/Segmented.svelte';
  import { isApplication, titleOf } from '../../ui/windows.ts';
  import { getAdmin } from '../admin.svelte.ts';
  import { roleNames } from '../roles.ts';

  const { oncreate, onclose }: { oncreate: () => void; onclose: () => void } = $props();
  const admin = getAdmin();
  const form = $props.id();

  const hour = 60 * 60;
  const lifetimes = {
    'In an hour': hour,
    'In a day': 24 * hour,
    'In a week': 7 * 24 * hour,
    'In 30 days': 30 * 24 * hour,
    Never: null,
  };
  const meanings: Record<Role, string> = {
    view: 'Sees and hears, and can change nothing.',
    control: 'Uses keyboard and pointer. Whoever controls a terminal controls the whole account.',
    admin: 'Can do everything, these pages included.',
  };

  let label = $state('');
  let role = $state<Role>('view');
  let window = $state<number | null>(null);
  let expiresIn = $state<number | null>(lifetimes['In a day']);
  let made = $state.raw<NewLink>();
  let problem = $state<string>();
  let isCopied = $state(false);

  async function onsubmit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const request: LinkRequest = { label, role, expiresIn, ...(window !== null && role !== 'admin' && { window }) };
    try {
      made = await admin.connection.call<NewLink>('POST', 'links', request);
      oncreate();
    } catch (error) {
      problem = messageOf(error);
    }
  }

  async function copy({ url }: NewLink): Promise<void> {
    await navigator.clipboard.writeText(url);
    isCopied = true;
  }
</script>

<Dialog title={made ? 'Your link' : 'New link'} {onclose}>
  {#if made}
    <div class="fields">
      <label class="wide">
        Address
        <input type="text" readonly value={made.url} {@attach (field) => (field.focus(), field.select())} />
      </label>
      <p class="muted wide">Copy it now: the desktop keeps only a hash, and cannot show it again.</p>
    </div>
  {:else}
    <form id={form} class="fields" {onsubmit}>
      <label class="wide">
        Who it is for <input type="text" maxlength="64" placeholder="Optional" bind:value={label} />
      </label>
      <div class="wide role">
        <Segmented label="Role" options={roleNames} value={role} onchange={(chosen) => (role = chosen)} />
        <p class="muted small">{meanings[role]}</p>
      </div>
      <label>
        Reaches
        <select
          disabled={role === 'admin'}
          bind:value={() => (role === 'admin' ? null : window), (id) => (window = id)}
        >
          <option value={null}>The whole desktop</option>
          {#each admin.state.windows.filter(isApplication) as it (it.id)}<option value={it.id}>
              {titleOf(it)}
            </option>{/each}
        </select>
      </label>
      <label>
        Expires
        <select bind:value={expiresIn}>
          {#each Object.entries(lifetimes) as [name, seconds] (name)}<option value={seconds}>{name}</option>{/each}
        </select>
      </label>
      {#if problem}<p class="problem wide" role="alert">{problem}</p>{/if}
    </form>
  {/if}
  {#snippet actions()}
    {@const link = made}
    <Button onclick={onclose}>{link ? 'Done' : 'Cancel'}</Button>
    {#if !link}
      <Button variant="primary" type="submit" {form}>Make the link</Button>
    {:else if navigator.clipboard}
      <Button variant="primary" icon={isCopied ? Check : Copy} onclick={() => copy(link)}>
        {isCopied ? 'Copied' : 'Copy'}
      </Button>
    {/if}
  {/snippet}
</Dialog>

<style>
  .role {
    display: grid;
    justify-items: start;
    gap: 6px;
  }
</style>

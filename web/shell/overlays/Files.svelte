<!-- @component The desktop's download folder. -->
<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import Download from '@lucide/svelte/icons/download';
  import FileIcon from '@lucide/svelte/icons/file';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import Trash from '@lucide/svelte/icons/trash';
  import Upload from '@lucide/svelte/icons/upload';
  import { messageOf } from '../../../protocols/common/errors.ts';
  import type { StoredFile } from '../../../protocols/viewer/apps.ts';
  import Button from '../../ui/Button.svelte';
  import Dialog from '../../ui/Dialog.svelte';
  import { formatBytes, formatMoment } from '../../ui/format.ts';
  import Placeholder from '../../ui/Placeholder.svelte';
  import UploadToast from '../notices/UploadToast.svelte';
  import { getShell } from '../shell.svelte.ts';

  const shell = getShell();
  const { files } = shell;
  const page = 200;

  let stored = $state.raw<readonly StoredFile[]>();
  let failure = $state<string>();
  let shown = $state(page);
  /** The file whose deletion waits for a second click. */
  let doomed = $state<string>();
  let picker: HTMLInputElement;

  async function attempt(action?: () => Promise<unknown>): Promise<void> {
    try {
      await action?.();
      const list = shell.can('download') ? await files().list() : [];
      stored = list.toSorted((a, b) => b.modified.localeCompare(a.modified));
      failure = undefined;
    } catch (error) {
      failure = messageOf(error);
    }
  }

  const finished = $derived(files().uploads.filter(({ state }) => state === 'done').length);
  $effect(() => {
    void finished;
    queueMicrotask(attempt);
  });

  function upload(): void {
    void files().upload([...(picker.files ?? [])]);
    picker.value = '';
  }
</script>

<Dialog title="Files" width={560} height={520} onclose={shell.dismiss}>
  <div class="body">
    {#each files()
      .uploads.filter(({ state }) => state !== 'done')
      .slice(0, 3) as upload (upload.id)}<UploadToast {upload} />{/each}
    {#if failure}
      <Placeholder icon={CircleAlert} title="That did not work" text={failure} />
    {:else if !stored}
      <Placeholder title="Loading…" />
    {:else if stored.length === 0}
      <Placeholder
        icon={FolderOpen}
        title={shell.can('download') ? 'The download folder is empty' : 'Downloading is turned off'}
        text={[
          shell.can('download') ? 'What you save in Downloads shows here.' : '',
          shell.can('upload') ? 'Drop files anywhere on the desktop to send them there.' : '',
        ].join(' ')}
      />
    {:else}
      <ul>
        {#each stored.slice(0, shown) as { name, size, modified } (name)}
          <li>
            <FileIcon size={20} class="muted" />
            <div>
              <p class="truncate" title={name}>{name}</p>
              <small class="muted">{formatBytes(size)} · {formatMoment(new Date(modified))}</small>
            </div>
            <Button
              variant="flat"
              icon={Download}
              label="Download {name}"
              onclick={() => attempt(() => files().download(name))}
            />
            {#if doomed === name}
              <Button
                variant="danger"
                onclick={() => attempt(() => files().remove(name))}
                onblur={() => (doomed = undefined)}
                {@attach (button: HTMLElement) => button.focus()}
              >
                Delete
              </Button>
            {:else if shell.can('upload')}
              <Button variant="flat" icon={Trash} label="Delete {name}" onclick={() => (doomed = name)} />
            {/if}
          </li>
        {/each}
      </ul>
      {#if stored.length > shown}<Button onclick={() => (shown += page)}>Show more</Button>{/if}
    {/if}
  </div>
  <input type="file" multiple hidden bind:this={picker} onchange={upload} />
  {#snippet actions()}
    <Button icon={RefreshCw} onclick={() => attempt()}>Refresh</Button>
    {#if shell.can('upload')}<Button variant="primary" icon={Upload} onclick={() => picker.click()}>
        Upload…
      </Button>{/if}
  {/snippet}
</Dialog>

<style>
  .body {
    --shadow-raised: var(--shadow-card);
    display: flex;
    flex-direction: column;
    gap: 10px;
    min-height: 100%;
  }
  ul {
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: var(--shadow-card);
  }
  li {
    display: flex;
    gap: 4px;
    align-items: center;
    padding: 8px 8px 8px 14px;
  }
  li + li {
    border-top: 1px solid var(--line);
  }
  li div {
    flex: 1;
    min-width: 0;
    padding: 0 8px;
    line-height: 1.3;
  }
</style>

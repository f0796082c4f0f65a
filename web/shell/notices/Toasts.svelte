<!-- @component The corner where notices, notifications and uploads appear. -->
<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import Info from '@lucide/svelte/icons/info';
  import Link from '@lucide/svelte/icons/link';
  import { getShell } from '../shell.svelte.ts';
  import NotificationToast from './NotificationToast.svelte';
  import Toast from './Toast.svelte';
  import UploadToast from './UploadToast.svelte';

  const shell = getShell();
  const mostOfAKind = 3;

  const notifications = $derived(shell.can('view-desktop') ? shell.feed.notifications : []);
  const uploads = $derived(shell.files().uploads);
  const shown = $derived({
    // The sort is stable, so the newest lead within each urgency.
    notifications: notifications
      .toReversed()
      .sort((a, b) => Number(b.urgency === 'critical') - Number(a.urgency === 'critical'))
      .slice(0, mostOfAKind),
    uploads: uploads.toSorted((a, b) => Number(a.state === 'done') - Number(b.state === 'done')).slice(0, mostOfAKind),
  });
  const more = $derived(notifications.length + uploads.length - shown.notifications.length - shown.uploads.length);
</script>

<section aria-label="Notifications" style:bottom="{shell.screen.panelHeight + 12}px">
  {#each shell.notices.list as notice (notice)}
    <Toast urgent={notice.level === 'error'} ondismiss={() => shell.notices.dismiss(notice)}>
      {#snippet icon()}
        {#if notice.link}<Link size={20} />{:else if notice.level === 'error'}<CircleAlert size={20} />{:else}<Info
            size={20}
          />{/if}
      {/snippet}
      <div>
        <p class="notice">{notice.text}</p>
        {#if notice.link}
          <a
            class="truncate"
            href={notice.link}
            target="_blank"
            rel="noopener noreferrer"
            onclick={() => shell.notices.dismiss(notice)}
          >
            {notice.link}
          </a>
        {/if}
      </div>
    </Toast>
  {/each}
  {#each shown.uploads as upload (upload.id)}<UploadToast {upload} />{/each}
  {#each shown.notifications as notification (notification.id)}<NotificationToast {notification} />{/each}
  {#if more > 0}<p class="more">and {more} more</p>{/if}
</section>

<style>
  section {
    position: absolute;
    right: 12px;
    display: flex;
    flex-direction: column-reverse;
    gap: 10px;
    width: min(380px, 100% - 24px);
    pointer-events: none;
  }
  .notice {
    max-height: 10lh;
    overflow: hidden;
    white-space: pre-line;
  }
  a {
    display: block;
  }
  .more {
    align-self: center;
    padding: 3px 12px;
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow-card);
    font-size: var(--text-small);
  }
</style>

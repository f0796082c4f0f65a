<!-- @component The shortcuts that are in force, the user's own among them. -->
<script lang="ts">
  import Dialog from '../../ui/Dialog.svelte';
  import Group from '../../ui/Group.svelte';
  import Row from '../../ui/Row.svelte';
  import { getShell } from '../shell.svelte.ts';

  const shell = getShell();

  const captions: Record<string, string> = {
    Left: '←',
    Right: '→',
    Up: '↑',
    Down: '↓',
    MouseLeft: 'Left button',
    MouseRight: 'Right button',
    MouseMiddle: 'Middle button',
    WheelUp: 'Wheel ↑',
    WheelDown: 'Wheel ↓',
  };

  const topicOf = (description: string): string =>
    /workspace/i.test(description) ? 'Workspaces' : /the window(?! menu)/.test(description) ? 'Windows' : 'Desktop';

  const topics = $derived(
    ['Desktop', 'Windows', 'Workspaces'].map((title) => {
      const shortcuts = shell.input().shortcuts.filter(({ description }) => topicOf(description) === title);
      const rows = [...new Set(shortcuts.map(({ description }) => description))].map((description) => ({
        description,
        combinations: shortcuts.filter((each) => each.description === description).map(({ keys }) => keys),
      }));
      return { title, rows };
    }),
  );
</script>

<Dialog title="Shortcuts" width={1180} onclose={shell.dismiss}>
  <div class="topics">
    {#each topics.filter(({ rows }) => rows.length > 0) as { title, rows } (title)}
      <Group {title}>
        {#each rows as { description, combinations } (description)}
          <Row title={description}>
            <div class="combinations">
              {#each combinations as keys (keys)}
                <span>
                  {#each keys.split(/\+(?=.)/) as key, index (index)}<kbd>{captions[key] ?? key}</kbd>{/each}
                </span>
              {/each}
            </div>
          </Row>
        {/each}
      </Group>
    {/each}
  </div>
  <p class="muted">
    Change them under <code>shortcuts</code> in the config file. Keys that the browser or its system keeps, such as
    Alt+Tab, reach the desktop in full screen{isSecureContext ? '' : ', which needs HTTPS'}.
  </p>
</Dialog>

<style>
  .topics {
    --row-height: 40px;
    columns: 2 500px;
    column-gap: 20px;
  }
  .combinations {
    display: flex;
    flex-wrap: wrap;
    gap: 4px 14px;
  }
  @media (width < 560px) {
    .combinations {
      width: 100%;
    }
  }
  span {
    display: flex;
    gap: 3px;
  }
  kbd {
    min-width: 24px;
    padding: 1px 6px 2px;
    border-radius: var(--radius-small);
    background: var(--fill);
    box-shadow: inset 0 -1px var(--fill-strong);
    font: var(--text-small) / 1.5 var(--font);
    text-align: center;
  }
  p {
    margin-top: 16px;
    font-size: var(--text-small);
  }
</style>

<script lang="ts">
  import type { Settings } from '../../../protocols/config/settings.ts';
  import Group from '../../ui/Group.svelte';
  import Row from '../../ui/Row.svelte';
  import Segmented from '../../ui/Segmented.svelte';
  import Wallpaper from '../Wallpaper.svelte';

  type Appearance = Settings['appearance'];

  const { appearance, onchange }: { appearance: Appearance; onchange: (changes: Partial<Appearance>) => void } =
    $props();

  const accents: Record<Appearance['accent'], string> = {
    blue: 'Blue',
    teal: 'Teal',
    green: 'Green',
    orange: 'Orange',
    pink: 'Pink',
    purple: 'Purple',
  };
  const wallpapers = { tide: 'Tide', dunes: 'Dunes', forest: 'Forest', plain: 'Plain' };
</script>

<Group title="Style">
  <Row title="Theme">
    <Segmented
      label="Theme"
      options={{ system: 'Automatic', light: 'Light', dark: 'Dark' }}
      value={appearance.theme}
      onchange={(theme) => onchange({ theme })}
    />
  </Row>
  <Row title="Accent colour">
    <div class="accents" role="radiogroup" aria-label="Accent colour">
      {#each Object.entries(accents) as [Appearance['accent'], string][] as [accent, name] (accent)}
        <input
          type="radio"
          name="accent"
          aria-label={name}
          title={name}
          data-accent={accent}
          checked={appearance.accent === accent}
          onchange={() => onchange({ accent })}
        />
      {/each}
    </div>
  </Row>
</Group>

<Group title="Wallpaper">
  <div class="wallpapers" role="radiogroup" aria-label="Wallpaper">
    {#each Object.entries(wallpapers) as [wallpaper, name] (wallpaper)}
      <label>
        <span>
          <Wallpaper name={wallpaper} />
          <input
            type="radio"
            name="wallpaper"
            checked={appearance.wallpaper === wallpaper}
            onchange={() => onchange({ wallpaper })}
          />
        </span>
        {name}
      </label>
    {/each}
  </div>
  <Row title="Your own picture" hint="A PNG, JPEG or WebP file on the desktop’s machine.">
    <input
      type="text"
      aria-label="Path of your own picture"
      placeholder="/path/to/picture.jpg"
      spellcheck="false"
      value={appearance.wallpaper.startsWith('/') ? appearance.wallpaper : ''}
      onchange={({ currentTarget }) => onchange({ wallpaper: currentTarget.value.trim() || 'tide' })}
    />
  </Row>
</Group>

<style>
  [type='radio'] {
    margin: 0;
    outline-offset: 2px;
    appearance: none;
  }
  [type='radio']:checked {
    outline: 2px solid var(--accent);
  }
  [type='radio']:focus-visible {
    outline: 3px solid var(--text);
  }
  .accents {
    display: flex;
    gap: 10px;
  }
  .accents input {
    width: 24px;
    height: 24px;
    border-radius: 50%;
    background: var(--accent);
  }
  .wallpapers {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(112px, 1fr));
    gap: 14px;
    padding: 16px 14px 12px;
    font-size: var(--text-small);
    text-align: center;
  }
  span {
    position: relative;
    display: block;
    margin-bottom: 6px;
    aspect-ratio: 16 / 10;
    border-radius: var(--radius-small);
  }
  span input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    border-radius: inherit;
  }
</style>

import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export function findProgram(...names) {
  const folders = process.env.PATH.split(delimiter);
  const path = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!path) throw new Error(`${names[0]} is not on the PATH`);
  return path;
}

const disabledFeatures = [
  // The address bar's own pages cost most of a second for every test, and nobody sees them.
  'WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,InitialWebUI,WebUIReloadButton,PreloadTopChromeWebUI',
  'SpareRendererForSitePerProcess',
  // This flag replaces Playwright's own, so what that needs is repeated.
  'AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,HttpsUpgrades,HttpsFirstBalancedModeAutoEnable',
  'MediaRouter,PaintHolding,SuppressFullscreenFromUnfocusedView,OptimizationHints,NetworkTimeServiceQuerying,AimEnabled',
];

/**
 * Launch options for the system's Chromium. Names under `.test` lead to loopback, which gives tests a page that is
 * not a secure context and a second site; no other name resolves.
 */
export const chromiumOptions = (...args) => ({
  executablePath: findProgram('chromium', 'chromium-browser', 'google-chrome'),
  // With no locale, it cannot open a file whose name is not ASCII.
  env: { ...process.env, LC_ALL: 'C.UTF-8' },
  args: [
    '--disable-gpu',
    '--disable-quic',
    `--disable-features=${disabledFeatures.join()}`,
    '--force-color-profile=srgb',
    '--host-resolver-rules=MAP *.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
    ...args,
  ],
});

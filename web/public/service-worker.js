// Answers for the desktop page while its server is away, with a page that waits for it. Nothing is cached, so the page
// and the server are always of one build.
const waiting = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>waypane</title>
<style>
  body { display: grid; place-content: center; min-height: 100vh; margin: 0; font: 14px/1.4 system-ui, sans-serif;
    text-align: center; background: light-dark(#f5f6f8, #1b1d22); color: light-dark(#1c1f26, #f0f2f5) }
  h1 { margin: 0; font-size: 16px }
  p { margin: 4px 24px; color: light-dark(#555c6a, #aab1be) }
</style>
<main>
  <h1>Waiting for the desktop</h1>
  <p>The server cannot be reached. This page keeps trying by itself.</p>
</main>
<script>
  const wait = () => setTimeout(look, 1000 + 1000 * Math.random());
  const look = () =>
    fetch('healthz', { cache: 'no-store', redirect: 'manual', signal: AbortSignal.timeout(10000) })
      .then(({ status }) => (status < 500 ? location.reload() : wait()), wait);
  wait();
</script>`;

/** What a proxy answers while the server behind it is down. */
const gatewayFailures = [502, 503, 504];

async function pageOrWait(request) {
  const response = await fetch(request).catch(() => null);
  if (response && !gatewayFailures.includes(response.status)) return response;
  return new Response(waiting, { status: 503, headers: { 'content-type': 'text/html; charset=utf-8' } });
}

self.addEventListener('install', () => self.skipWaiting());

self.addEventListener('fetch', (event) => {
  const { request } = event;
  const isDesktopPage = new URL(request.url).pathname === new URL(self.registration.scope).pathname;
  if (request.mode === 'navigate' && isDesktopPage) event.respondWith(pageOrWait(request));
});

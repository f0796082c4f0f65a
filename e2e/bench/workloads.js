// What is shown: the scene, whose every pixel is known, and three real applications.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';

export const folder = join(tmpdir(), 'waypane-bench');
const samples = '/usr/share/forensics-samples/original-files';
const clip = process.env.BENCH_CLIP ?? `${samples}/movie1/VID_20191220_170832.mp4`;
const text = (process.env.BENCH_TEXT ??= '/usr/include/wayland-client-protocol.h');
const frames = (process.env.BENCH_VIDEO = join(folder, `${basename(clip)}.raw`));

export const chromiumFlags = [
  ...'--kiosk --test-type --no-first-run --deny-permission-prompts --disable-gpu --disable-quic'.split(' '),
  ...'--disable-sync --disable-background-networking --disable-component-update'.split(' '),
  ...(process.getuid() === 0 ? ['--no-sandbox'] : []),
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

const sh = (command) => execFileSync('sh', ['-c', command], { stdio: 'inherit' });

/** An article with a photograph beside every few paragraphs. It scrolls by the clock, 600 pixels a second. */
function writeArticle() {
  const photos = ['pic1/IMG_1054.JPG', 'pic1/IMG_20200827_231612.jpg', 'pic2/IMG_20200608_111614.jpg'];
  const prose = readFileSync(text, 'utf8').match(/(?<=^\s*\* )[\w ,.]+$/gm);
  const sections = Array.from({ length: 40 }, (_, i) => {
    const photo = `${folder}/photo-${i}.jpg`;
    const crop = `crop=iw*0.6:ih*0.6:iw*${(i % 5) / 12}:ih*${(i % 7) / 18},scale=640:400`;
    if (!existsSync(photo)) sh(`ffmpeg -v error -i ${samples}/${photos[i % 3]} -vf '${crop}' -q:v 3 ${photo}`);
    const paragraphs = [0, 1, 2, 3].map(
      (n) =>
        `<p>${prose
          .slice(i * 48 + n * 12)
          .slice(0, 12)
          .join(' ')}`,
    );
    return `<h2>Part ${i + 1}</h2><img src="${photo}" style="float: right; margin-left: 2em">${paragraphs.join('')}`;
  });
  writeFileSync(
    `${folder}/article.html`,
    `<!doctype html><body style="font: 17px/1.6 serif; margin: 0 12em">${sections.join('')}
     <script>(function step(ms) { scrollTo(0, Math.round(ms * 0.6) % 16000); requestAnimationFrame(step); })(0)</script>`,
  );
}

export function prepare() {
  mkdirSync(folder, { recursive: true });
  sh(`cc -O2 -o ${folder}/scene ${import.meta.dirname}/scene.c $(pkg-config --cflags --libs gtk+-3.0)`);
  sh(`cc -O2 -o ${folder}/press ${import.meta.dirname}/press.c -lX11 -lXtst`);
  if (!existsSync(frames))
    sh(`ffmpeg -v error -i ${clip} -frames:v 150 -vf scale=1440:810 -pix_fmt bgr0 -f rawvideo ${frames}`);
  writeArticle();
  // On Ctrl+C the screen turns magenta for a moment, which the viewer's pixels show.
  const interrupted = String.raw`printf "\033[48;2;255;0;255m\033[2J"; sleep 1; printf "\033[0m\033[2J"`;
  writeFileSync(`${folder}/flood`, `trap '${interrupted}' INT\nwhile :; do cat /usr/include/*.h; done\n`);
}

/** Shell commands, for a Wayland or an X11 desktop. Undefined where the application does not run. */
export const workloads = {
  scene: ({ wayland }) => `GDK_BACKEND=${wayland ? 'wayland' : 'x11'} ${folder}/scene`,
  chromium: ({ wayland }) =>
    `chromium '${chromiumFlags.join("' '")}' --ozone-platform=${wayland ? 'wayland' : 'x11'} \
      --user-data-dir=$HOME/application file://${folder}/article.html`,
  foot: ({ wayland }) =>
    wayland ? `LANG=C.UTF-8 foot --fullscreen --font=monospace:size=11 bash ${folder}/flood` : undefined,
  mpv: ({ wayland }) =>
    `mpv --no-config --no-audio --really-quiet --osc=no --loop --fs --profile=sw-fast --vo=${wayland ? 'wlshm' : 'x11'} ${clip}`,
};

/** The scene's own renderings of the bodies of some frames. */
export function truths(mode, numbers) {
  const all = execFileSync(join(folder, 'scene'), [mode, ...numbers.map(String)], { maxBuffer: 1 << 28 });
  const size = all.length / numbers.length;
  return numbers.map((_, i) => all.subarray(i * size, (i + 1) * size));
}

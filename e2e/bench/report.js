// Writes a run's figures into docs/performance.md, between its two marks, and draws its chart.
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { resolve } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { output } from '../../scripts/lib/shell.js';
import { systems } from './systems.js';

const page = resolve(import.meta.dirname, '../../docs/performance.md');
const [begin, finish] = ['<!-- figures: written by npm run bench -->', '<!-- end of figures -->'];

const labels = {
  fps: 'frames a second',
  mbit: 'Mbit/s',
  keyMs: 'key to pixel, ms',
  keyP95Ms: 'key to pixel, 95th percentile, ms',
  movingDb: 'dB moving',
  restDb: 'dB at rest',
  serverCpu: 'server CPU, %',
  browserCpu: 'browser CPU, %',
  serverMb: 'server memory, MB',
};

const moving = ['fps', 'mbit', 'movingDb', 'restDb'];
const cost = ['serverCpu', 'browserCpu'];
const compared = {
  idle: ['restDb', 'serverCpu'],
  typing: ['keyMs', 'keyP95Ms'],
  scroll: [...moving, ...cost],
  video: [...moving, 'keyMs', ...cost, 'serverMb'],
  'slow scroll': [...moving, 'keyMs'],
  'slow video': [...moving, 'keyMs'],
  chromium: ['fps', 'mbit', ...cost],
  mpv: ['fps', 'mbit', ...cost],
  foot: ['fps', 'mbit', ...cost],
  'slow foot': ['fps', 'keyMs'],
};
const ownRows = ['sharp video', 'link falls', 'link rises', 'ten scroll', 'ten video'];
const ownFigures = ['fps', 'mbit', 'movingDb', 'keyMs', 'serverCpu'];
const charted = [
  ['typing', 'keyMs'],
  ['scroll', 'fps'],
  ['scroll', 'mbit'],
  ['video', 'mbit'],
  ['slow video', 'fps'],
  ['slow video', 'keyMs'],
];

function show(figure, value) {
  if (!Number.isFinite(value)) return '–';
  if (figure.endsWith('Db')) return value === 99 ? 'exact' : value.toFixed(1);
  return value.toFixed(value < 1 ? 2 : value < 100 ? 1 : 0);
}

const table = (head, lines) =>
  [head, head.map(() => '---'), ...lines].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

function chart(results) {
  const [width, height, barStart, barRoom] = [300, 132, 84, 150];
  const panels = charted.map(([row, figure], panel) => {
    const values = Object.keys(results).map((name) => [name, results[name][row]?.[figure]]);
    const most = Math.max(...values.map(([, value]) => value ?? 0));
    const bars = values.map(([name, value], i) => {
      const [y, length] = [38 + i * 22, Math.max(1, (barRoom * (value ?? 0)) / most).toFixed(1)];
      return `<text x="${barStart - 8}" y="${y + 12}" text-anchor="end">${systems[name].title}</text>
    <rect x="${barStart}" y="${y}" width="${length}" height="16" rx="3" fill="${name === 'waypane' ? '#2563d9' : '#aab1be'}"/>
    <text x="${barStart + 6 + Number(length)}" y="${y + 12}">${show(figure, value)}</text>`;
    });
    const better = figure === 'fps' ? 'more' : 'less';
    return `  <g transform="translate(${(panel % 3) * width} ${Math.floor(panel / 3) * height})">
    <text x="14" y="26"><tspan font-weight="bold">${row}:</tspan> ${labels[figure]} (${better} is better)</text>
    ${bars.join('\n    ')}
  </g>`;
  });
  const size = `0 0 ${3 * width + 40} ${2 * height + 12}`;
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${size}" font-family="sans-serif" font-size="11" fill="#1c1f26">
  <rect width="100%" height="100%" rx="10" fill="#fff"/>
${panels.join('\n')}
</svg>\n`;
}

function setting(names) {
  const version = (name) =>
    `${name} ${/\d+(\.\d+)+/.exec(output('dpkg-query', ['-Wf', '${Version}', name]) ?? '')?.[0] ?? ''}`;
  const packages = new Set(['chromium', ...names.flatMap((name) => systems[name].packages ?? [])]);
  return `One run of \`npm run bench\` on ${availableParallelism()} cores (${cpus()[0].model.trim()}) with no GPU, \
Node ${process.versions.node}, ${[...packages].map(version).join(', ')}.`;
}

export async function writeReport(results) {
  const names = Object.keys(results);
  const comparison = Object.entries(compared).flatMap(([row, figures]) =>
    figures.map((figure, i) => [
      i ? '' : row,
      labels[figure],
      ...names.map((name) => show(figure, results[name][row]?.[figure])),
    ]),
  );
  const own = ownRows.map((row) => [row, ...ownFigures.map((figure) => show(figure, results.waypane[row]?.[figure]))]);
  const figures = [
    setting(names),
    '![Bar charts of six figures from the table below](performance.svg)',
    table(['row', 'figure', ...names.map((name) => systems[name].title)], comparison),
    'Rows for waypane alone:',
    table(['row', ...ownFigures.map((figure) => labels[figure])], own),
  ];
  const text = readFileSync(page, 'utf8');
  const parts = [text.slice(0, text.indexOf(begin)) + begin, ...figures, text.slice(text.indexOf(finish))];
  writeFileSync(page, await format(parts.join('\n\n'), { ...(await resolveConfig(page)), filepath: page }));
  writeFileSync(page.replace(/md$/, 'svg'), chart(results));
}

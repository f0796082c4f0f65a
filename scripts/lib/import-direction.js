// The ESLint rule that keeps imports pointing one way. docs/architecture.md draws the same layers.
import { dirname, relative, resolve } from 'node:path';

const root = resolve(import.meta.dirname, '../..');
const model = ['server/desktop', 'protocols'];
const platform = [...model, 'server/base', 'server/config', 'native'];
const services = [...platform, 'server/stream', 'server/input', 'server/apps', 'server/wayland', 'server/x11'];

/** What each folder may import, besides itself. */
const layers = {
  native: ['protocols/common'],
  protocols: ['native'],
  'server/desktop': ['protocols'],
  'server/base': ['protocols', 'native'],
  'server/config': ['protocols', 'server/base'],
  'server/stream': platform,
  'server/input': platform,
  'server/apps': platform,
  'server/wayland': [...platform, 'server/input', 'server/stream'],
  'server/x11': [...platform, 'server/input', 'server/stream', 'server/wayland', 'server/apps'],
  'server/http': services,
  'server/cli': [...services, 'server/http'],
  'web/viewer': ['protocols'],
  'web/embed': ['protocols', 'web/viewer'],
  'web/ui': ['protocols', 'web/viewer'],
  'web/shell': ['protocols', 'web/viewer', 'web/ui'],
  'web/admin': ['protocols', 'web/viewer', 'web/ui'],
};

/** Packages that a folder must stay free of. */
const barred = { 'server/desktop': /^node:/, 'web/viewer': /^svelte/, 'web/embed': /^svelte/ };

const isIn = (path, folder) => path.startsWith(`${folder}/`);

function isAllowed(layer, filename, source) {
  if (!source.startsWith('.')) return !barred[layer]?.test(source);
  const target = relative(root, resolve(dirname(filename), source));
  return [layer, ...layers[layer]].some((folder) => isIn(target, folder));
}

export const importDirection = {
  meta: { type: 'problem', messages: { against: '{{layer}} may not import {{source}}.' }, schema: [] },
  create(context) {
    const layer = Object.keys(layers).find((folder) => isIn(relative(root, context.filename), folder));
    const check = ({ source: node }) => {
      const source = node?.value;
      if (!layer || typeof source !== 'string' || isAllowed(layer, context.filename, source)) return;
      context.report({ node, messageId: 'against', data: { layer, source } });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};

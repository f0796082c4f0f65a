// Builds whatever is out of date. Usage: build.js [headers] [native] [server] [web]
import { cpSync, readdirSync, rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, join } from 'node:path';
import { root, run, say, tool } from './lib/shell.js';
import { unlessCurrent } from './lib/stamp.js';

const parts = {
  /** Node-API's headers ship with the package, so that building the addon needs no download. */
  headers() {
    unlessCurrent('dist/include/.stamp', ['package-lock.json'], () => {
      for (const name of ['node-addon-api', 'node-api-headers']) {
        const folder = join(root, 'node_modules', name);
        const headers = readdirSync(folder, { recursive: true }).filter((path) =>
          /^(include\/)?[\w.-]+\.h$/.test(path),
        );
        for (const path of headers) cpSync(join(folder, path), join(root, 'dist/include', basename(path)));
        const licence = readdirSync(folder).find((file) => file.startsWith('LICENSE'));
        cpSync(join(folder, licence), join(root, 'dist/include', `${name}.LICENSE`));
      }
    });
  },

  native() {
    parts.headers();
    unlessCurrent('build/native/.stamp', ['native'], () => {
      say('building the addon');
      run('make', ['--silent', '-C', 'native', `-j${availableParallelism()}`]);
    });
  },

  server() {
    const folders = ['protocols', 'native', 'server'];
    unlessCurrent(
      'dist/server/.stamp',
      [...folders, 'tsconfig.json', 'tsconfig.base.json', 'package-lock.json'],
      () => {
        say('building the server');
        for (const folder of folders) rmSync(join(root, 'dist', folder), { recursive: true, force: true });
        // tsc gives the libraries their types, and test programs the modules that the bundle hides.
        run(process.env.TSC ?? tool('tsc'), ['--noCheck']);
        run(tool('vite'), ['build', '--config', 'server/vite.config.js']);
      },
    );
  },

  web() {
    unlessCurrent('dist/web/.stamp', ['web', 'protocols', 'package-lock.json'], () => {
      say('building the web client');
      run(tool('vite'), ['build', 'web']);
    });
  },
};

const named = process.argv.slice(2);
for (const name of named.length ? named : Object.keys(parts)) parts[name]();

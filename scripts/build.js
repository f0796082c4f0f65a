// Builds whatever is out of date. Usage: build.js [native] [server] [web]
import { rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { root, run, say, tool } from './lib/shell.js';
import { unlessCurrent } from './lib/stamp.js';

const parts = {
  native() {
    unlessCurrent('build/native/.stamp', ['native'], () => {
      say('building the addon');
      run('make', ['--silent', '-C', 'native', `-j${availableParallelism()}`]);
    });
  },

  server() {
    const folders = ['protocols', 'native', 'server'];
    unlessCurrent('dist/server/.stamp', [...folders, 'tsconfig.json', 'tsconfig.base.json'], () => {
      say('building the server');
      for (const folder of folders) rmSync(join(root, 'dist', folder), { recursive: true, force: true });
      run(process.env.TSC ?? tool('tsc'), ['--noCheck']);
    });
  },

  web() {
    unlessCurrent('dist/web/.stamp', ['web', 'protocols', 'package.json'], () => {
      say('building the web client');
      run(tool('vite'), ['build', 'web']);
    });
  },
};

const named = process.argv.slice(2);
for (const name of named.length ? named : Object.keys(parts)) parts[name]();

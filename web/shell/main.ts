import { mount } from 'svelte';
import { followTheme } from '../ui/theme.ts';
import '../ui/tokens.css';
import { Connection } from '../viewer/connection.ts';
import App from './App.svelte';
import { Shell } from './shell.svelte.ts';

const connection = new Connection();
followTheme(connection);
mount(App, { target: document.body, props: { shell: new Shell(connection, document.body) } });

import { mount } from 'svelte';
import '../ui/tokens.css';
import './admin.css';
import App from './App.svelte';

mount(App, { target: document.body });

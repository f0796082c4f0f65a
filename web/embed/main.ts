import { WaypaneView } from './element.ts';

// A page may load this script from several desktops.
if (!customElements.get('waypane-view')) customElements.define('waypane-view', WaypaneView);

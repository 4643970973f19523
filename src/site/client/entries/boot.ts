/** Runs before the page is drawn, so that it is drawn in the reader's theme. */
import { app } from '../app.ts';
import { PREFERENCES, recall } from '../storage.ts';

app.root = new URL('..', (document.currentScript as HTMLScriptElement).src).href;
for (const [name, usual] of Object.entries(PREFERENCES)) document.documentElement.dataset[name] = recall(name) ?? usual;

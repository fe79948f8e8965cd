// npm runs this to install or pack the checkout, and also for each `npx zubr` inside it, which needs no new build.
import { existsSync } from 'node:fs';

const isBuilt = existsSync(new URL('../dist/cli.js', import.meta.url));
if (process.env.npm_command !== 'exec' || !isBuilt) await import('./build.mjs');

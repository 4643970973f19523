import { compiledFile, require } from './installation.ts';

/** Few runs need it, and as one file it loads in a fraction of the time. */
export const yaml = (): typeof import('yaml') => require(compiledFile('bundled/yaml.cjs'));

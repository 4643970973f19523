import { afterAll } from 'vitest';
import { folder, removeFolders } from './folders.ts';

process.env.RULEPRESS_CACHE_DIR = folder({});
afterAll(removeFolders);

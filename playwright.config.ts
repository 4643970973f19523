import { defineConfig } from '@playwright/test';
import { findChromium } from './src/system/chromium.ts';

export default defineConfig({
  testDir: 'tests/browser',
  testMatch: '*.spec.ts',
  testIgnore: process.env.WEBKIT ? [] : 'webkit.spec.ts',
  globalSetup: './tests/browser/global-setup.ts',
  timeout: 240_000,
  expect: { timeout: 20_000 },
  workers: 2,
  reporter: 'dot',
  forbidOnly: Boolean(process.env.CI),
  use: { viewport: { width: 1440, height: 900 }, launchOptions: { executablePath: findChromium() } },
});

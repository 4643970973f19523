import { test } from '@playwright/test';
import { type Browser, launch } from 'puppeteer-core';
import { findFirefox } from '../../scripts/firefox.js';
import { MAIN_USES } from './main-uses.ts';

/** On top of Puppeteer's own. The site is on loopback, and without DNS no other host can be named. */
const QUIET = {
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.proxy.type': 0,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'app.normandy.enabled': false,
  'browser.region.update.enabled': false,
  'dom.push.connection.enabled': false,
  'extensions.systemAddon.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
};
const PATIENCE = 180_000;

const executablePath = findFirefox();
test.skip(!executablePath && !process.env.REQUIRE_FIREFOX, 'Firefox is not installed');

let firefox: Browser;
test.beforeAll(async () => {
  firefox = await launch({
    browser: 'firefox',
    executablePath,
    extraPrefsFirefox: QUIET,
    defaultViewport: { width: 1440, height: 900 },
    timeout: PATIENCE,
    protocolTimeout: PATIENCE,
  });
});
test.afterAll(() => firefox?.close());

for (const [name, use] of Object.entries(MAIN_USES)) {
  test(`Firefox: ${name}`, async () => {
    const context = await firefox.createBrowserContext();
    const page = await context.newPage();
    page.setDefaultTimeout(PATIENCE);
    await use({
      goto: (url) => page.goto(url),
      run: (read, argument) => page.evaluate(read, argument),
      click: (selector) => page.click(selector),
      type: (text) => page.keyboard.type(text),
      press: (key) => page.keyboard.press(key),
    });
    await context.close();
  });
}

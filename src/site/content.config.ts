import { defineCollection } from 'astro:content';
import type { Loader } from 'astro/loaders';
import { z } from 'astro/zod';
import type { Frame, View } from '../publish/pages/views.ts';
import { chaptersLoader, rfcsLoader, rulesLoader } from './loaders/index.ts';
import { load } from './loaders/native.ts';
import { OWN_SITE } from './loaders/own-site.ts';

/** The type checker needs the schemas alone, and must work before anything is compiled. */
const used = <Given extends Loader>(loader: Given): Given =>
  process.env.RULEPRESS_TYPES_ONLY ? { ...loader, load: async () => undefined } : loader;

export const collections = {
  chapters: defineCollection({ loader: used(chaptersLoader(OWN_SITE)) }),
  rfcs: defineCollection({ loader: used(rfcsLoader(OWN_SITE)) }),
  rules: defineCollection({ loader: used(rulesLoader(OWN_SITE)) }),
  /** The site's routes: by the path of each page, its frame, and the view that names its entry. */
  pages: defineCollection({
    loader: used({ name: 'rulepress-pages', load: load('pages', OWN_SITE) }),
    schema: z.object({ frame: z.custom<Frame>(), view: z.custom<View>() }),
  }),
};

/** The data of an entry in each content collection. An entry's HTML is its rendered content. */

import { z } from 'astro/zod';
import type { Url } from '../../shared/url-gate.ts';

const url = z.custom<Url>((value) => typeof value === 'string');
const link = z.object({ title: z.string(), href: url });

const footer = z.object({
  previous: link.optional(),
  next: link.optional(),
  /** What the menu of each rule shows, as JSON. */
  ruleData: z.string().optional(),
});

/** A name that Starlight's schema has too has the same meaning here. */
const page = z.object({
  title: z.string(),
  description: z.string().optional(),
  /** From the host's root. */
  url,
  /** The name of its source. */
  source: z.string(),
  /** `order` counts the site's pages in reading order. */
  sidebar: z.object({ order: z.number().int() }),
  /** Set where the text has no `h1` of its own. */
  heading: z.string().optional(),
  hasRules: z.boolean(),
  editUrl: url.optional(),
  footer,
});

export const chapterSchema = page.extend({ number: z.string().optional(), trail: z.array(z.string()) });

export const rfcSchema = page.extend({
  number: z.number().int().nonnegative().nullable(),
  date: z.string().nullable(),
  status: z.string().nullable(),
  abstract: z.string(),
  label: z.string(),
  titleId: z.string().optional(),
  titleHtml: z.string(),
  subtitleHtml: z.string().optional(),
  fields: z.array(z.object({ key: z.string(), html: z.string(), placeholder: z.boolean() })),
  authors: z.array(z.string()).optional(),
  statusDetail: z.string().nullish(),
  /** Whether any proposal of its collection has a status. */
  showsStatus: z.boolean().optional(),
  /** Its lasting address, from the site's root. */
  permalink: z.string().optional(),
  notice: z.string().optional(),
  requires: z.array(link).optional(),
  requiredBy: z.array(link).optional(),
  supersedes: z.array(link),
  supersededBy: z.array(link),
  cites: z.array(link),
  citedBy: z.array(link),
  rules: z.array(link),
  specifications: z.array(link),
});

/** A record of `rules.json`. */
export const ruleSchema = z.object({
  id: z.string(),
  url: z.string(),
  permalink: z.string(),
  text: z.string(),
  hash: z.string(),
  formerIds: z.array(z.string()),
  referencedBy: z.array(z.string()),
  rfcs: z.array(z.string()),
  tests: z.array(z.string()),
});

export type Footer = z.infer<typeof footer>;
export type PageData = z.infer<typeof page>;
export type ChapterData = z.infer<typeof chapterSchema>;
export type RfcData = z.infer<typeof rfcSchema>;
export type RuleData = z.infer<typeof ruleSchema>;

/** The data of an entry in each content collection. An entry's HTML is its rendered content. */

import { z } from 'astro/zod';
import type { Url } from '../../shared/url-gate.ts';

const url = z.custom<Url>((value) => typeof value === 'string');
const link = z.object({ title: z.string(), href: url });

const page = z.object({
  title: z.string(),
  /** Set where the text has no `h1` of its own. */
  heading: z.string().optional(),
  hasRules: z.boolean(),
  previous: link.optional(),
  next: link.optional(),
  editUrl: url.optional(),
  /** What the menu of each rule shows, as JSON. */
  ruleData: z.string().optional(),
});

export const folderSchema = page;
export const bookSchema = page.extend({ number: z.string().optional(), trail: z.array(z.string()) });

const rfcSummary = z.object({
  href: url,
  number: z.number().int().positive().nullable(),
  title: z.string(),
  date: z.iso.date().nullable(),
  status: z.string().nullable(),
  abstract: z.string(),
});

export const rfcSchema = rfcSummary.extend({
  /** Only an entry that is loaded by itself has this. */
  page: page
    .extend({
      label: z.string(),
      titleId: z.string().optional(),
      titleHtml: z.string(),
      subtitleHtml: z.string().optional(),
      fields: z.array(z.object({ key: z.string(), html: z.string(), placeholder: z.boolean() })),
      supersedes: z.array(link),
      supersededBy: z.array(link),
      cites: z.array(link),
      citedBy: z.array(link),
      rules: z.array(link),
      specifications: z.array(link),
    })
    .optional(),
});

export const siteSchema = z.object({
  title: z.string(),
  description: z.string().optional(),
  /** Whether its introduction has an `h1`. */
  hasHeading: z.boolean(),
  collections: z.array(
    link.extend({ description: z.string().optional(), facts: z.array(z.string()), sample: z.array(link) }),
  ),
});

export type FolderData = z.infer<typeof folderSchema>;
export type BookData = z.infer<typeof bookSchema>;
export type RfcData = z.infer<typeof rfcSchema>;
export type SiteData = z.infer<typeof siteSchema>;

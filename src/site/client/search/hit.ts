export interface Hit {
  /** From the site's root. */
  url: string;
  score: number;
  collection: number;
  /** The page's title. */
  title: string;
  isProposal?: boolean;
  section?: string;
  /** A rule's id, a production's name or an RFC's number. */
  name?: string;
  /** Why it is listed, where that is not plain: a suggestion or a former id. */
  remark?: string;
  /** What its excerpt is chosen from, with its code and its lines marked. */
  text?: string;
  /** The file of excerpts that has its text. */
  excerpts?: string;
}

/** The floor of each kind of hit, so that both layers sort into one list. A hit adds less than 100 to its floor. */
export const RANKS = {
  exact: 1000,
  idPrefix: 900,
  definition: 700,
  name: 650,
  heading: 600,
  topic: 550,
  proposalName: 500,
  proposalTitle: 400,
  suggestion: 350,
  mention: 300,
  text: 200,
  strongProposal: 150,
  partialText: 100,
  proposalText: 0,
};

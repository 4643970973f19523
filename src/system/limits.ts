/** Bounds on input, far above real use. docs/limits.md states them for users. */
export const LIMITS = {
  fileBytes: 16 * 1024 * 1024,
  markdownDepth: 128,
  grammarDepth: 64,
  includeDepth: 16,
  includesPerPage: 10_000,
  expandedCharacters: 32 * 1024 * 1024,
  /** What all uses of the entities that one XML file declares may add up to. */
  entityCharacters: 1024 * 1024,
  frontMatterCharacters: 64 * 1024,
  yamlAliases: 100,
  preprocessorSeconds: 300,
  preprocessedBytes: 256 * 1024 * 1024,
  /** An id names a folder, and file systems stop at 255 bytes. */
  ruleIdBytes: 200,
  /** What an author's TextMate grammar may take at a stretch. */
  colouringSeconds: 10,
  /** A longer line of code is shown without colours. */
  highlightedLineCharacters: 2000,
} as const;

/** What the script that readies a page for the PDF is told. */
export interface PdfSetup {
  /** The site's public origin, or empty. */
  origin: string;
  base: string;
  /** By a path of the site, the id at which its page starts. */
  starts: Record<string, string>;
  /** The ids that become named destinations. */
  destinations: string[];
}

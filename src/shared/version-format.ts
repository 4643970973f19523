/** What the build writes for the switcher of versions, and the browser reads. There is one for each page. */
export interface Places {
  /** The page's headings and rules. */
  anchors: string[];
  /**
   * For each link of the switcher, the anchors that are not simply on the linked page: each with its URL from the
   * site's root, or `null` if that version does not have it.
   */
  elsewhere: [anchor: string, url: string | null][][];
}

/** What must stand before each further line of an include, so that it stays in the list item or quote of its first. */

const MARKS = /^(?:[ \t>]|(?:[-*+:]|\d{1,9}[.)])(?=[ \t]))*/;
const FENCE = /^(?:`{3,}(?=[^`]*$)|~{3,})/;
/** Only the start of a line matters here. */
const KEPT = 400;

const marksOf = (line: string): string => MARKS.exec(line)?.[0] ?? '';
const continued = (marks: string): string => marks.replace(/[^\t>]/g, ' ');

/** Follows a page's text as it is put together. */
export class Margin {
  #line = '';
  #fence: { run: string; margin: string } | undefined;

  read(text: string): void {
    text.split('\n').forEach((piece, index) => {
      if (index > 0) this.#endLine();
      this.#line = (this.#line + piece).slice(0, KEPT);
    });
  }

  #endLine(): void {
    const marks = marksOf(this.#line);
    const rest = this.#line.slice(marks.length).trimEnd();
    const run = FENCE.exec(rest)?.[0];
    if (!this.#fence) this.#fence = run ? { run, margin: continued(marks) } : undefined;
    else if (run === rest && run.startsWith(this.#fence.run)) this.#fence = undefined;
    this.#line = '';
  }

  get current(): string {
    if (!this.#fence) return continued(marksOf(this.#line));
    // In code, `>` and `-` are text. White space alone before the directive is the code's own indentation.
    const { margin } = this.#fence;
    return this.#line.slice(margin.length).trim() ? margin : continued(this.#line);
  }
}

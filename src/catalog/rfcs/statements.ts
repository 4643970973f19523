/** All that a proposal states about itself, from the weakest statement to the strongest. */
import { isAbsent, isPlaceholder, isRelation, type Meaning, meaningOf } from '../../markdown/rfc/fields.ts';
import type { Page, Statement } from '../model.ts';
import { statementsOf } from './side-file.ts';

export function stated(statements: readonly Statement[], meaning: Meaning): Statement[] {
  return statements.filter((each) => each.meaning === meaning && !each.placeholder && !isAbsent(each.text));
}

export function ownStatements({ compiled, document }: Page): Statement[] {
  const header = compiled.header.map((field): Statement => {
    const meaning = meaningOf(field.key);
    const saysMore = isRelation(meaning) && /\p{Ll}{4}/u.test(field.text);
    return {
      key: field.key,
      // What is written in the text is meant for its readers.
      meaning: meaning === 'layout' ? 'other' : meaning,
      text: field.text,
      value: field.value,
      hasLinks: field.urls.length > 0,
      hasRemark: field.hasStruck || saysMore,
      implied: field.inBody,
      placeholder: isPlaceholder(field.text, field.urls),
      place: () => document.map.place(field),
    };
  });
  const all = [...header, ...statementsOf(document.frontMatter, (key) => document.map.root.placeOfText(key))];
  // Beside a status, a stage is something else, such as `beta`.
  const hasStatus = stated(all, 'status').some(({ key, implied }) => !implied && /status/i.test(key));
  return all.map((each) =>
    hasStatus && each.meaning === 'status' && !/status/i.test(each.key) ? { ...each, meaning: 'other' } : each,
  );
}

const RELATIONS: [Meaning, RegExp][] = [
  ['superseded-by', /(?<!(?:partly|partially|not|be) )\b(?:super[sc]ee?ded|replaced|obsoleted)[ (,_-]+by\b:?(.+)/i],
  ['supersedes', /\b(?:super[sc]edes|replaces)\b:?(.+)/i],
];

/** The relations in a status such as "Superseded by RFC 3". */
export function relationsIn(status: Statement | undefined): Statement[] {
  return RELATIONS.flatMap(([meaning, pattern]) => {
    const text = pattern.exec(status?.text ?? '')?.[1]?.split(/;|\. | (?:on|in|since|as of|super[sc]ede[sd]) /i)[0];
    if (!status || !text) return [];
    return { key: meaning, meaning, text: text.trim(), implied: true, placeholder: false, place: status.place };
  });
}

import { setImmediate } from "node:timers/promises";
import type { Spelling, SpellingCluster } from "../../../schemas/advice.ts";
import type { SpellingMethod } from "../../../schemas/steps/merge-spellings.ts";
import { itemAt, sum } from "../../util/collections.ts";
import { fingerprintKey, type NormalizedText, ngramKey, normalizeText } from "./keys.ts";
import { type Candidate, TypoIndex } from "./typos.ts";

type Member = Spelling & Candidate;

interface Group extends Candidate {
  members: Member[];
}

/** Longer text is prose, which has no spellings. */
export const MAX_SPELLING_LENGTH = 200;
const ITEMS_BETWEEN_PAUSES = 2000;

/** Lets other requests be served while a large column is worked through. */
async function forEachPausing<Item>(
  items: Iterable<Item>,
  visit: (item: Item) => void,
): Promise<void> {
  let visited = 0;
  for (const item of items) {
    visit(item);
    if (++visited % ITEMS_BETWEEN_PAUSES === 0) await setImmediate();
  }
}

export function totalCount(values: { count: number }[]): number {
  return sum(values.map(({ count }) => count));
}

/**
 * Decides between spellings that are equally common: no stray space, then mixed case, then accents.
 */
function tidiness({ value, folded }: Member): number {
  const isTidy = !/^\s|\s$|\s\s/.test(value);
  return (
    4 * Number(isTidy) +
    2 * Number(/^\p{Lu}.*\p{Ll}/u.test(value)) +
    Number(folded.accents.length > 0)
  );
}

function commonestFirst(a: Member, b: Member): number {
  return b.count - a.count || tidiness(b) - tidiness(a) || (a.value < b.value ? -1 : 1);
}

function groupOf(members: Member[]): Group {
  members.sort(commonestFirst);
  return { members, folded: itemAt(members, 0).folded, count: totalCount(members) };
}

function hasAccentsOf(whole: NormalizedText, part: NormalizedText): boolean {
  return part.accents.every((accent) => whole.accents.includes(accent));
}

/**
 * Leaving an accent off is a spelling; another accent makes another word, as with `bán` and `bàn`.
 */
function splitByAccents(members: Member[]): Member[][] {
  const parts: Member[][] = [];
  members.sort((a, b) => b.folded.accents.length - a.folded.accents.length || commonestFirst(a, b));
  for (const member of members) {
    const part = parts.find((others) => hasAccentsOf(itemAt(others, 0).folded, member.folded));
    if (part) part.push(member);
    else parts.push([member]);
  }
  return parts;
}

async function groupsByKey(
  spellings: Spelling[],
  keyOf: (folded: NormalizedText) => string,
): Promise<Group[]> {
  const byKey = new Map<string, Member[]>();
  await forEachPausing(spellings, ({ value, count }) => {
    const folded = normalizeText(value);
    if (folded.words.length === 0) return;
    const key = keyOf(folded);
    const members = byKey.get(key) ?? [];
    members.push({ value, count, folded });
    byKey.set(key, members);
  });
  const groups: Group[] = [];
  await forEachPausing(byKey.values(), (members) =>
    groups.push(...splitByAccents(members).map(groupOf)),
  );
  return groups;
}

async function absorbTypos(groups: Group[]): Promise<Group[]> {
  const index = new TypoIndex<Group>();
  const kept: Group[] = [];
  await forEachPausing(
    groups.toSorted((a, b) => b.count - a.count),
    (group) => {
      const target = index.place(group);
      if (target) target.members.push(...group.members);
      else kept.push(group);
    },
  );
  return kept;
}

/**
 * The clusters of two or more spellings, those with the most rows first. `spellings` come in a
 * fixed order.
 */
export async function clusterSpellings(
  spellings: Spelling[],
  method: SpellingMethod,
): Promise<SpellingCluster[]> {
  const short = spellings.filter(({ value }) => value.length <= MAX_SPELLING_LENGTH);
  const groups = await groupsByKey(short, method === "ngram" ? ngramKey : fingerprintKey);
  return (method === "editDistance" ? await absorbTypos(groups) : groups)
    .filter(({ members }) => members.length > 1)
    .map(({ members }) => groupOf(members))
    .sort((a, b) => b.count - a.count)
    .map(({ members }) => ({
      canonical: itemAt(members, 0).value,
      values: members.map(({ value, count }) => ({ value, count })),
    }));
}

// The records of one cluster side by side, with what differs and why they were matched.
import { diffChars, diffWords } from "diff";
import type { VNode } from "preact";
import type { Column } from "../../../../schemas/base/common.ts";
import type { MatchLevel } from "../../../../schemas/base/match-model.ts";
import type { MatchLink, SimilarCluster } from "../../../../schemas/matching.ts";
import { Value } from "../../../grid/value.tsx";
import { cellText, counted, formatCount, percent } from "../../../util/format.ts";

/** Longer values are marked whole, since comparing them costs the square of their length. */
const MAX_DIFF_LENGTH = 400;
/** From this length on, words say more than letters. */
const BY_WORDS_FROM = 40;

const AGREEMENT: Record<MatchLevel, string> = {
  exact: "equal",
  close: "nearly equal",
  swapped: "swapped",
  similar: "similar",
  partial: "partly alike",
  slight: "a little alike",
  different: "different",
};

/** The commonest value that is present, the earliest on a tie: the one that a merge keeps. */
function commonest(values: unknown[]): unknown {
  const present = values.filter((value) => value !== null);
  const count = (value: unknown): number =>
    present.filter((other) => cellText(other) === cellText(value)).length;
  return present.toSorted((a, b) => count(b) - count(a))[0] ?? null;
}

function Difference({ value, usual }: { value: unknown; usual: unknown }): VNode {
  const [text, other] = [cellText(value), cellText(usual)];
  const length = Math.max(text.length, other.length);
  if (text !== text.trim() || length > MAX_DIFF_LENGTH) return <Value value={value} />;
  const parts = (length < BY_WORDS_FROM ? diffChars : diffWords)(other, text);
  const shared = parts.filter(({ added, removed }) => !added && !removed);
  // Letters that two unrelated values happen to share would only be noise.
  if (2 * shared.map((part) => part.value).join("").length < text.length)
    return <mark>{text}</mark>;
  return (
    <bdi>
      {parts.map(({ added, removed, value }, index) =>
        added ? <mark key={index}>{value}</mark> : !removed && value,
      )}
    </bdi>
  );
}

function Reason({ link }: { link: MatchLink }): VNode {
  const [one = 0, other = 0] = link.rowNumbers;
  return (
    <li>
      <strong>
        Rows {formatCount(one)} and {formatCount(other)},{" "}
        {percent(Math.min(link.probability, 0.9999))}
      </strong>
      {link.evidence
        .toSorted((a, b) => b.weight - a.weight)
        .map(({ column, level, weight }) => (
          <span
            key={column}
            class={weight > 0 ? "badge good" : weight < 0 ? "badge high" : "badge"}
          >
            {column} {AGREEMENT[level]} {weight < 0 ? "−" : "+"}
            {Math.abs(weight).toFixed(1)}
          </span>
        ))}
    </li>
  );
}

interface ComparisonProps {
  cluster: SimilarCluster;
  columns: Column[];
  /** The columns that the match went by. Differences in the others are not marked. */
  compared: Set<string>;
  /** The rows that the user has taken out. */
  apart: number[];
  onChange(apart: number[]): void;
}

export function Comparison(props: ComparisonProps): VNode {
  const { cluster, columns, compared, apart, onChange } = props;
  const { rowNumbers, rows, links, count } = cluster;
  const isApart = (index: number): boolean => apart.includes(rowNumbers[index] ?? 0);
  const toggle = (row: number): void =>
    onChange(apart.includes(row) ? apart.filter((other) => other !== row) : [...apart, row]);

  const line = ({ name }: Column): VNode => {
    const values = rows.map((row) => row[name]);
    const usual = commonest(values);
    const differs = (value: unknown): boolean =>
      compared.has(name) && value !== null && cellText(value) !== cellText(usual);
    return (
      <tr key={name} class={compared.has(name) ? undefined : "uncompared"}>
        <th scope="row">{name}</th>
        {values.map((value, index) => (
          <td key={index} class={isApart(index) ? "apart" : differs(value) ? "differs" : undefined}>
            {differs(value) ? <Difference value={value} usual={usual} /> : <Value value={value} />}
          </td>
        ))}
      </tr>
    );
  };

  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: keys scroll it
    <section class="review-list comparison" aria-label="Records" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <td />
            {rowNumbers.map((row) => (
              <th key={row} scope="col">
                <span class="inline">
                  {count > 2 && (
                    <input
                      type="checkbox"
                      aria-label={`Row ${row} belongs`}
                      checked={!apart.includes(row)}
                      onChange={() => toggle(row)}
                    />
                  )}
                  Row {formatCount(row)}
                </span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{columns.map(line)}</tbody>
      </table>
      {count > rows.length && <p class="muted">And {counted(count - rows.length, "more row")}.</p>}
      <h3>Why they match</h3>
      <ul class="reasons">
        {links.map((link) => (
          <Reason key={link.rowNumbers.join()} link={link} />
        ))}
      </ul>
      <p class="help">
        Each point doubles the odds of a match, or halves them. Rare values count for more.
      </p>
    </section>
  );
}

// Finds the patterns on which Java's matcher takes exponential time: those with a repeated group
// that can match one text in two ways. Java remembers where an outermost greedy `*` or `+` has
// failed, so those groups are safe.

import type { Pattern } from "./pattern-syntax.ts";

type Tree =
  { kind: "atom"; source: string } | { kind: "sequence" | "choice"; parts: Tree[] } | Repeat;

interface Repeat {
  kind: "repeat";
  body: Tree;
  min: number;
  max: number;
  isLazy: boolean;
}

/**
 * One character of a match, and those that may come next, each once for every way of getting there.
 */
interface State {
  /** A bit for each sample character that it matches. */
  accepts: bigint;
  next: State[];
}

interface Fragment {
  first: State[];
  last: State[];
  canBeEmpty: boolean;
}

/** A group that repeats no more often has few enough ways to match. */
const FEW_REPEATS = 10;
/** A pattern that takes more steps than this to examine is taken to be slow. */
const MAX_STEPS = 300_000;
const QUANTIFIER = /^(?:[*+?]|\{(\d+)(,?)(\d*)\})$/;
const ASSERTION = /^(?:[$^]|\\[bB])$/;
const EMPTY: Fragment = { first: [], last: [], canBeEmpty: true };

function countsOf(token: string): [number, number] {
  const [, min, comma, max] = QUANTIFIER.exec(token) ?? [];
  if (min === undefined) return [token === "+" ? 1 : 0, token === "?" ? 1 : Infinity];
  return [Number(min), comma ? Number(max || Infinity) : Number(min)];
}

/** Takes tokens from the end of `rest`, up to the bracket that closes the group. */
function parseGroup(rest: string[]): Tree {
  let parts: Tree[] = [];
  const options = [parts];
  for (let token = rest.pop(); token !== undefined && token !== ")"; token = rest.pop()) {
    if (token === "|") {
      parts = [];
      options.push(parts);
    } else if (QUANTIFIER.test(token)) {
      const [min, max] = countsOf(token);
      const isLazy = rest.at(-1) === "?" && rest.pop() !== undefined;
      parts.push({ kind: "repeat", body: parts.pop() as Tree, min, max, isLazy });
    } else if (token.startsWith("(")) parts.push(parseGroup(rest));
    else if (!ASSERTION.test(token)) parts.push({ kind: "atom", source: token });
  }
  return { kind: "choice", parts: options.map((option) => ({ kind: "sequence", parts: option })) };
}

function* unguardedLoops(tree: Tree, isNested = false): Generator<Repeat> {
  if (tree.kind === "atom") return;
  if (tree.kind !== "repeat") {
    for (const part of tree.parts) yield* unguardedLoops(part, isNested);
    return;
  }
  const isRemembered = !isNested && !tree.isLazy && tree.max === Infinity;
  if (tree.body.kind !== "atom" && tree.max > FEW_REPEATS && !isRemembered) yield tree;
  yield* unguardedLoops(tree.body, true);
}

/** Glushkov's automaton of a pattern's loops, over sample characters. */
class Automaton {
  private steps = 0;
  private readonly accepted = new Map<string, bigint>();

  constructor(
    private readonly samples: string[],
    private readonly flags: string,
  ) {}

  isAmbiguous({ body }: Repeat): boolean {
    const states: State[] = [];
    const once = this.build(body, states);
    this.link(once.last, once.first);
    return states.some(({ next }) => new Set(next).size < next.length) || this.pathsRejoin(states);
  }

  /** Whether two paths that part can read the same characters until they meet again. */
  private pathsRejoin(states: State[]): boolean {
    const seen = new Map(states.map((state) => [state, new Set([state])]));
    const pairs = states.map((state): [State, State] => [state, state]);
    for (const [a, b] of pairs) {
      this.spend(a.next.length * b.next.length);
      for (const one of a.next)
        for (const other of b.next) {
          if (one === other && a !== b) return true;
          if ((one.accepts & other.accepts) === 0n || seen.get(one)?.has(other)) continue;
          seen.get(one)?.add(other);
          pairs.push([one, other]);
        }
    }
    return false;
  }

  private build(tree: Tree, states: State[]): Fragment {
    this.spend(1);
    if (tree.kind === "atom") {
      const state = { accepts: this.acceptedBy(tree.source), next: [] };
      states.push(state);
      return { first: [state], last: [state], canBeEmpty: false };
    }
    if (tree.kind === "repeat") return this.repeat(tree, states);
    const parts = tree.parts.map((part) => this.build(part, states));
    if (tree.kind === "sequence") return parts.reduce((a, b) => this.join(a, b), EMPTY);
    return {
      first: parts.flatMap(({ first }) => first),
      last: parts.flatMap(({ last }) => last),
      canBeEmpty: parts.some(({ canBeEmpty }) => canBeEmpty),
    };
  }

  private repeat({ body, min, max }: Repeat, states: State[]): Fragment {
    const copies = max === Infinity ? Math.max(min, 1) : max;
    let rest = EMPTY;
    for (let copy = copies; copy > 0; copy--) {
      const once = this.build(body, states);
      if (max === Infinity && copy === copies) this.link(once.last, once.first);
      rest = { ...this.join(once, rest), ...(copy > min && { canBeEmpty: true }) };
    }
    return rest;
  }

  private join(a: Fragment, b: Fragment): Fragment {
    this.link(a.last, b.first);
    return {
      first: a.canBeEmpty ? [...a.first, ...b.first] : a.first,
      last: b.canBeEmpty ? [...a.last, ...b.last] : b.last,
      canBeEmpty: a.canBeEmpty && b.canBeEmpty,
    };
  }

  private link(from: State[], to: State[]): void {
    this.spend(from.length * to.length);
    for (const state of from) state.next.push(...to);
  }

  private acceptedBy(source: string): bigint {
    const known = this.accepted.get(source);
    if (known !== undefined) return known;
    this.spend(this.samples.length);
    const atom = new RegExp(source, this.flags);
    const bits = BigInt(`0b${this.samples.map((sample) => Number(atom.test(sample))).join("")}`);
    // A class that no sample is in may overlap with any other.
    this.accepted.set(source, bits || -1n);
    return bits || -1n;
  }

  private spend(steps: number): void {
    this.steps += steps;
    if (this.steps > MAX_STEPS) throw new RangeError("The pattern is too large to examine.");
  }
}

/** Latin-1, a letter of some other scripts, and every character that the pattern names. */
function samplesFor(tokens: string[]): string[] {
  const named = [...tokens.join("").matchAll(/\\u\{(\w+)\}/g)].map(([, hex]) => Number(`0x${hex}`));
  const codes = new Set([
    ...Array(256).keys(),
    0x301,
    0x3b1,
    0x416,
    0x5d0,
    0x627,
    0x4e2d,
    ...named,
  ]);
  return [...codes].map((code) => String.fromCodePoint(code));
}

export function mayBacktrackWithoutEnd({ re2, tokens }: Pattern): boolean {
  try {
    const automaton = new Automaton(samplesFor(tokens), /^\(\?\w*i/.test(re2) ? "isu" : "su");
    const loops = [...unguardedLoops(parseGroup(tokens.toReversed()))];
    return loops.some((loop) => automaton.isAmbiguous(loop));
  } catch (error) {
    if (error instanceof RangeError) return true;
    throw error;
  }
}

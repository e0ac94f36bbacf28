import { expect, test } from "vitest";
import { scrollScale } from "../../../web/grid/scroll-scale.ts";

const FIREFOX_TALLEST_ELEMENT = 17_895_697;

test("a short table scrolls pixel for pixel", () => {
  const scale = scrollScale(290_000, 600);
  expect([scale.height, scale.toOffset(123_456), scale.toScrollTop(99)]).toEqual([
    290_000, 123_456, 99,
  ]);
});

test("ten million rows fit a browser's element, with both ends and the middle in place", () => {
  const { height, toOffset, toScrollTop } = scrollScale(290_000_000, 600);
  expect(height).toBeLessThan(FIREFOX_TALLEST_ELEMENT);
  const [end, last] = [height - 600, 290_000_000 - 600];
  expect([0, 29, end / 2, end - 29, end].map(toOffset)).toEqual([0, 29, last / 2, last - 29, last]);
  expect(toScrollTop(toOffset(1_234_567))).toBe(1_234_567);
});

import type { VNode } from "preact";

/** Named figures, as a list of pairs or as tiles. Those that are undefined are left out. */
export function Figures(props: {
  figures: Record<string, string | undefined>;
  look: "pairs" | "tiles";
}): VNode {
  return (
    <dl class={`figures ${props.look}`}>
      {Object.entries(props.figures).map(
        ([name, value]) =>
          value !== undefined && (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

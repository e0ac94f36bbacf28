import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { ChartKind, CHART_OPTIONS as OptionsByKind } from "../../../schemas/charts.ts";
import type { ColumnProfile, ColumnRole } from "../../../schemas/profile.ts";
import { api, type FileCall, type Query } from "../../api/calls.ts";
import { send } from "../../api/client.ts";
import { querySchema } from "../../api/spec.ts";
import { selectionQuery } from "../../facets/selection.ts";
import { ColumnsContext, useSpec } from "../../forms/context.ts";
import { Fields } from "../../forms/fields.tsx";
import { download } from "../../state/downloads.ts";
import { datasetLink, navigate, updateRoute } from "../../state/route.ts";
import { theme } from "../../state/theme.ts";
import { useLoad } from "../../state/use-load.ts";
import { Button, Choice } from "../../ui/button.tsx";
import { CurlButton } from "../../ui/curl-button.tsx";
import { Empty, Loaded, Waiting } from "../../ui/feedback.tsx";
import { humanize, isNumeric, withoutExtension } from "../../util/format.ts";
import { useShared } from "../../util/shared.ts";
import { SelectionBar } from "../common/selection-bar.tsx";
import type { ViewProps } from "../common/view.ts";

/** The build writes this table in, since importing its module would bring zod along. */
declare const CHART_OPTIONS: typeof OptionsByKind;

const KINDS = Object.keys(CHART_OPTIONS) as ChartKind[];

/** The padding and border around a chart, in pixels. */
const MARGINS = 42;

const FILES = [
  ["PNG", "png", "png"],
  ["SVG", "svg", "svg"],
  ["Vega-Lite", "vega-lite", "vl.json"],
];

/** Columns that make a sensible first chart of each kind. */
function firstGuess(kind: ChartKind, columns: ColumnProfile[]): Query {
  const having = (role: ColumnRole): string[] =>
    columns.filter((each) => each.role === role).map(({ name }) => name);
  const numbers = columns.filter(({ type }) => isNumeric(type)).map(({ name }) => name);
  const [measure, second] = new Set([...having("measure"), ...numbers]);
  const [time] = having("time");
  const [category = columns[0]?.name] = having("category");
  const guesses: Partial<Record<ChartKind, Query>> = {
    histogram: { x: measure ?? time },
    bar: { x: category },
    line: { x: time ?? measure },
    pie: { x: category },
    box: { y: measure },
    scatter: { x: measure, y: second },
  };
  return guesses[kind] ?? {};
}

function Picture({ svg, alt }: { svg: Blob; alt: string }): VNode {
  const url = useMemo(() => URL.createObjectURL(svg), [svg]);
  useEffect(() => () => URL.revokeObjectURL(url), [url]);
  return <img src={url} alt={alt} />;
}

/** Asks for a chart as wide as its place, so that its text keeps its size on a phone. */
function Chart({ callFor, title }: { callFor(layout: Query): FileCall; title: string }): VNode {
  const place = useRef<HTMLElement>(null);
  const [width, setWidth] = useState<number>();
  useLayoutEffect(() => {
    const { clientWidth = 0, clientHeight = 0 } = place.current ?? {};
    // A scatter chart is about three quarters as high as it is wide, and should show whole.
    const fitting = Math.min(
      clientWidth - MARGINS,
      Math.max(560, Math.floor((clientHeight - MARGINS) * 1.3)),
    );
    setWidth(Math.max(320, Math.min(960, fitting)));
  }, []);
  const call = callFor({ width, theme: useShared(theme) });
  const chart = useLoad(call, async (control) => {
    if (!width) return undefined;
    const { body } = await send(call, control);
    return body;
  });
  return (
    <section
      ref={place}
      class="canvas scrolls"
      aria-label="Chart"
      aria-busy={chart.loading}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: keys scroll it
      tabIndex={0}
    >
      <Loaded load={chart} stage="Drawing">
        {(svg) => svg && <Picture svg={svg} alt={title} />}
      </Loaded>
    </section>
  );
}

export function ChartsView(props: ViewProps): VNode {
  const { dataset, profile, query, selection } = props;
  const kind = KINDS.find((each) => each === query.get("kind")) ?? "histogram";
  const { needs, takes } = CHART_OPTIONS[kind];
  const names = [...needs, ...takes].sort((a, b) => Number(b === "x") - Number(a === "x"));
  const given = names
    .filter((name) => query.has(name))
    .map((name) => [name, name === "columns" ? query.getAll(name) : query.get(name)]);
  const options: Query = {
    ...firstGuess(kind, profile.value?.columns ?? []),
    ...Object.fromEntries(given),
  };
  const isReady = needs.every((name) => options[name] !== undefined);
  const { properties = {} } = querySchema(useSpec(), "getChart");
  const schema = {
    required: [...needs],
    properties: Object.fromEntries(names.map((name) => [name, properties[name] ?? {}])),
  };
  const callFor = (more: Query, extension = "svg"): FileCall =>
    api.chart(
      dataset.id,
      kind,
      { ...options, where: selection.where, ...more },
      `${withoutExtension(dataset.name)}.${kind}.${extension}`,
    );
  const subjects = [options.x, options.y, options.color].filter(Boolean).join(", ");
  const title = `${humanize(kind)} chart of ${subjects || dataset.name}`;

  return (
    <div class="split panel-first">
      <aside class="panel scrolls" aria-label="Chart settings">
        <div class="panel-section">
          <Choice
            label="Kind of chart"
            look="tiles"
            options={KINDS.map((each) => [each, humanize(each)])}
            value={kind}
            onChange={(next) =>
              navigate(
                datasetLink(props.source.id, "charts", { ...selectionQuery(query), kind: next }),
              )
            }
          />
          <ColumnsContext.Provider value={() => dataset.columns}>
            <Fields key={kind} schema={schema} values={options} onChange={updateRoute} />
          </ColumnsContext.Provider>
        </div>
      </aside>
      <div class="stage">
        <SelectionBar {...props} />
        {isReady ? (
          <>
            <Chart key={kind} callFor={callFor} title={title} />
            <div class="toolbar foot">
              {FILES.map(([name, format, extension]) => (
                <Button
                  key={name}
                  small
                  icon="download"
                  onClick={() => download(callFor({ format }, extension))}
                >
                  {name}
                </Button>
              ))}
              <CurlButton small action="draw this chart" call={callFor({})} />
            </div>
          </>
        ) : profile.loading ? (
          <Waiting stage="Profiling every row" />
        ) : (
          <Empty icon="chart" title={`Choose a column for ${needs.join(" and ")}`} />
        )}
      </div>
    </div>
  );
}

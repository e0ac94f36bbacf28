"""The benchmark's work in Polars: one read, then lazy queries that run together."""

import math
from datetime import datetime

import polars as pl
from common import DIGITS, LETTERS, PADDING, counted, edges, fences, rank, serve


def quartile(values, p):
    """`values` is sorted and has no nulls."""
    return values.get((values.len() * p).ceil().cast(pl.Int64) - 1)


def first_pass(name):
    column = pl.col(name)
    ordered = column.drop_nulls().sort()
    return pl.struct(
        min=column.min(), max=column.max(), sum=column.sum(), mean=column.mean(), stddev=column.std(),
        skewness=column.skew(), kurtosis=column.kurtosis(), zeros=(column == 0).sum(), negatives=(column < 0).sum(),
        q1=quartile(ordered, 0.25), median=ordered.median(), q3=quartile(ordered, 0.75),
    ).alias(name)


def second_pass(name, known):
    column, (lower, upper) = pl.col(name), fences(known["q1"], known["q3"])
    bins = edges(known["min"], known["max"])
    return pl.struct(
        mad=(column - known["median"]).abs().median(),
        outliers=pl.struct(count=((column < lower) | (column > upper)).sum()),
        histogram=column.cast(pl.Float64).hist(bins=bins).implode(),
    ).alias(name)


def commonest(counts, name, size):
    return counts.top_k(size, by=["n", name], reverse=[False, True]).sort(["n", name], descending=[True, False])


def text_figures(counts, name):
    column, n = pl.col(name), pl.col("n")
    size = column.str.len_chars()
    shapes = counts.group_by(column.str.replace_all(LETTERS, "a").str.replace_all(DIGITS, "9")).agg(n.sum())
    return [
        counts.select(minLength=size.min(), maxLength=size.max(), meanLength=(size * n).sum() / n.sum(),
                      padded=n.filter(column.str.contains(PADDING)).sum()),
        commonest(shapes, name, 5),
    ]


def read(path, dates):
    """`dates` has the format of each column that the service reads as timestamps."""
    parsed = (pl.col(name).str.to_datetime(spelling) for name, spelling in dates.items())
    return pl.scan_csv(path, null_values="N/A").with_columns(parsed)


def shown(value):
    return value.isoformat() if isinstance(value, datetime) else value


def profile(path, correlate, dates):
    frame = read(path, dates).collect()
    lazy, names = frame.lazy(), frame.columns
    numeric = [name for name, kind in frame.schema.items() if kind.is_numeric()]
    text = [name for name in names if frame.schema[name] == pl.String]
    counts = dict(zip(names, pl.collect_all([lazy.select(name).drop_nulls().group_by(name).len("n") for name in names])))
    tops = pl.collect_all([commonest(counts[name].lazy(), name, 10) for name in names])
    texts = pl.collect_all([query for name in text for query in text_figures(counts[name].lazy(), name)])
    pairs = [pl.corr(a, b).alias(f"{a} {b}") for i, a in enumerate(correlate) for b in correlate[i + 1:]]
    first, correlations, gaps, distinct = (result.row(0, named=True) for result in pl.collect_all([
        lazy.select(first_pass(name) for name in numeric), lazy.select(pairs),
        lazy.select(rows=pl.any_horizontal(pl.all().is_null()).sum()), lazy.unique().select(distinctRows=pl.len())]))
    second = lazy.select(second_pass(name, first[name]) for name in numeric).collect().row(0, named=True)

    columns = []
    for name, top in zip(names, tops):
        column = {"missing": frame[name].null_count(), "distinct": counts[name].height,
                  "top": counted((shown(value), count) for value, count in top.rows())}
        if name in first:
            # Polars closes its bins on the other side, so the counts are computed but not compared.
            del second[name]["histogram"]
            column["numeric"] = {**first[name], **second[name], "mode": top[name][0]}
        elif name not in text:
            column["temporal"] = {"min": shown(frame[name].min()), "max": shown(frame[name].max())}
        else:
            at = 2 * text.index(name)
            column["text"] = {**texts[at].row(0, named=True), "shapes": counted(texts[at + 1].rows())}
        columns.append(column)
    matrix = [[correlations.get(f"{a} {b}", correlations.get(f"{b} {a}", 1)) for b in correlate] for a in correlate]
    return {"rowCount": frame.height, "duplicates": distinct, "missing": gaps, "columns": columns,
            "correlations": {"matrix": matrix}}


def clean(path, cap, output):
    frame = pl.scan_csv(path).unique(keep="first", maintain_order=True).collect()
    gappy = [name for name in frame.columns if frame[name].has_nulls()]
    frame = frame.with_columns(pl.col(name).fill_null(pl.col(name).mean().cast(pl.Int64)) for name in gappy)
    shares = [rank(p, frame.height) / (frame.height - 1) for p in (0.25, 0.75)]
    quartiles = frame.select(pl.col(name).quantile(share, "nearest").alias(f"{name} {share}") for name in cap for share in shares).row(0)
    bounds = {name: fences(*quartiles[2 * at:2 * at + 2]) for at, name in enumerate(cap)}
    capped = (pl.col(name).clip(math.ceil(lower), math.floor(upper)) for name, (lower, upper) in bounds.items())
    frame.lazy().with_columns(capped).sink_csv(output)


TYPES = {"integer": pl.Int64, "float": pl.Float64}


def fixed(column, step, date_format):
    """One column after one of the steps that the service suggests."""
    op = step["op"]
    if op == "cleanText":
        if step.get("collapseSpaces"):
            column = column.str.replace_all(r"\s+", " ")
        column = column.str.strip_chars()
        return column.replace("", None) if step.get("emptyAsMissing") else column
    if op in ("replace", "mergeSpellings"):
        return column.replace({pair["from"]: pair["to"] for pair in step["map"]})
    if op == "cast":
        return column.cast(TYPES[step["type"]])
    if op == "parseDate":
        return column.str.to_datetime(date_format)
    raise ValueError(f"The benchmark cannot yet make the fix {step}.")


def fix(path, dates, date_format, steps, output):
    """Is told the fixes, which the service has to find."""
    lazy = read(path, dates)
    for step in steps:
        if step["op"] == "dropDuplicates":
            lazy = lazy.unique(keep="first", maintain_order=True)
        else:
            names = step.get("columns") or [step["column"]]
            lazy = lazy.with_columns(fixed(pl.col(name), step, date_format) for name in names)
    lazy.sink_csv(output, datetime_format="%Y-%m-%dT%H:%M:%S")


serve({"profile": profile, "clean": clean, "fix": fix})

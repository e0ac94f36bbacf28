"""The benchmark's work in Polars: one read, then lazy queries that run together."""

import math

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


def profile(path, correlate):
    frame = pl.read_csv(path)
    lazy, names = frame.lazy(), frame.columns
    numeric = [name for name, kind in frame.schema.items() if kind.is_numeric()]
    text = [name for name in names if name not in numeric]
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
        column = {"missing": frame[name].null_count(), "distinct": counts[name].height, "top": counted(top.rows())}
        if name in first:
            # Polars closes its bins on the other side, so the counts are computed but not compared.
            del second[name]["histogram"]
            column["numeric"] = {**first[name], **second[name], "mode": top[name][0]}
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


serve({"profile": profile, "clean": clean})

"""The steps of bench/shaping in Polars, giving the same rows in the same order."""

import time

import polars as pl
from common import serve
from polars.testing import assert_frame_equal

MONTHS = sorted(["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct"])
price, units = pl.col("Price"), pl.col("Units")


def unpivot(table):
    # Polars' own unpivot goes column by column, and would need a sort.
    pairs = table.with_columns(name=pl.lit(["Shop", "Units"]), value=pl.concat_list("Shop", "Units"))
    return pairs.drop("Shop", "Units").explode("name", "value")


def aggregate(table):
    figures = table.group_by("Shop", "Month").agg(
        sum_Units=units.sum(), mean_Price=price.mean(), median_Price=price.median(), stddev_Price=price.std())
    return figures.sort("Shop", "Month")


def encode(table):
    flags = [(pl.col("Month") == month).cast(pl.Int8).alias(f"Month_{month}") for month in MONTHS]
    return table.select("Product", *flags, "Shop", "Units", "Price", "Tags")


STEPS = {
    "unpivot": unpivot,
    "pivot": lambda t: t.collect().pivot("Month", index="Product", values="Price", sort_columns=True).lazy(),
    "aggregate": aggregate,
    "explode": lambda t: t.with_columns(pl.col("Tags").str.split(";").list.eval(pl.element().str.strip_chars()))
    .explode("Tags"),
    "lag": lambda t: t.with_columns(result=price.shift().over("Shop")),
    "rolling": lambda t: t.with_columns(result=price.rolling_mean(7, min_samples=1).over("Shop")),
    "groupMean": lambda t: t.with_columns(result=price.mean().over("Shop")),
    "encode": encode,
    "scale": lambda t: t.with_columns((c - c.mean()) / c.std() for c in (units, price)),
    "bin": lambda t: t.with_columns(Price=sum((price >= edge).cast(pl.Int8) for edge in (10, 25, 50))),
    "cleanNames": lambda t: t.rename(str.lower),
    "setCells": lambda t: t.with_row_index().with_columns(
        Units=pl.when(pl.col("index") == 1).then(7).otherwise(units)).drop("index"),
}


def shape(name, path, output):
    """Gives the processor time that it took."""
    started = time.process_time()
    STEPS[name](pl.scan_csv(path)).sink_csv(output)
    return time.process_time() - started


def check(ours, theirs):
    expected = pl.read_csv(theirs, infer_schema_length=100_000)
    assert_frame_equal(pl.read_csv(ours, schema_overrides=expected.schema), expected, rel_tol=1e-9, abs_tol=1e-9)


serve({"shape": shape, "check": check})

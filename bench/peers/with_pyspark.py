"""The benchmark's work on integer columns in PySpark's local mode. The session is up before the clock starts."""

import glob
import math
import shutil

from common import BINS, counted, edges, fences, peak_bytes, rank, serve
from pyspark.sql import SparkSession, Window
from pyspark.sql import functions as F

spark = (SparkSession.builder.master("local[*]").config("spark.driver.memory", "8g")
         .config("spark.driver.host", "127.0.0.1").config("spark.driver.bindAddress", "127.0.0.1")
         .config("spark.sql.shuffle.partitions", "8").config("spark.ui.enabled", "false")
         .config("spark.ui.showConsoleProgress", "false").getOrCreate())


def read(path):
    with open(path) as file:
        schema = ", ".join(f"{name} BIGINT" for name in file.readline().strip().split(","))
    return spark.read.csv(path, header=True, schema=schema)


def quartiles(name):
    return [F.expr(f"percentile_disc({p}) WITHIN GROUP (ORDER BY {name})").alias(f"q{int(4 * p)}") for p in (0.25, 0.75)]


def at_ranks(counts, value, ranks):
    """`percentile` holds every distinct value in one task's heap, which a unique column overflows. A sort spills."""
    so_far = Window.orderBy("value").rowsBetween(Window.unboundedPreceding, Window.currentRow)
    ranked = counts.select(value.alias("value"), "count").withColumn("through", F.sum("count").over(so_far))
    return ranked.agg(*(F.min(F.when(F.col("through") > place, F.col("value"))) for place in ranks)).first()


def column_profile(frame, name):
    column = F.col(name)
    counts = frame.where(column.isNotNull()).groupBy(name).count().cache()
    top = counted(counts.orderBy(F.desc("count"), name).take(10))
    numeric = frame.agg(
        F.min(name).alias("min"), F.max(name).alias("max"), F.sum(name).alias("sum"), F.mean(name).alias("mean"),
        F.stddev(name).alias("stddev"), F.skewness(name).alias("skewness"), F.kurtosis(name).alias("kurtosis"),
        F.count_if(column == 0).alias("zeros"), F.count_if(column < 0).alias("negatives"),
        F.count(name).alias("count"), F.count_if(column.isNull()).alias("missing")).first().asDict()
    count = numeric.pop("count")
    middle = [(count - 1) // 2, count // 2]
    q1, q3, *central = at_ranks(counts, column, [rank(0.25, count), rank(0.75, count), *middle])
    numeric.update(q1=q1, q3=q3, median=sum(central) / 2)
    mad = sum(at_ranks(counts, F.abs(column - numeric["median"]), middle)) / 2
    (lower, upper), bins = fences(q1, q3), edges(numeric["min"], numeric["max"])
    outliers, *below = counts.agg(
        *(F.coalesce(F.sum(F.when(test, F.col("count"))), F.lit(0))
          for test in [~column.between(lower, upper), *(column < edge for edge in bins[:-1]), F.lit(True)])).first()
    distinct = counts.count()
    counts.unpersist()
    numeric.update(mad=mad, mode=top[0]["value"], outliers={"count": outliers},
                   histogram={"counts": [below[i + 1] - below[i] for i in range(BINS)]})
    return {"missing": numeric.pop("missing"), "distinct": distinct, "top": top, "numeric": numeric}


def profile(path, correlate, dates):
    frame = read(path).cache()
    rows = frame.count()
    pairs = frame.agg(*(F.corr(a, b).alias(f"{a} {b}") for i, a in enumerate(correlate) for b in correlate[i + 1:])).first().asDict()
    return {"rowCount": rows, "duplicates": {"distinctRows": frame.distinct().count()},
            "missing": {"rows": rows - frame.dropna().count()},
            "columns": [column_profile(frame, name) for name in frame.columns],
            "correlations": {"matrix": [[pairs.get(f"{a} {b}", pairs.get(f"{b} {a}", 1)) for b in correlate] for a in correlate]}}


def clean(path, cap, output):
    frame = read(path)
    names = frame.columns
    frame = frame.withColumn("place", F.monotonically_increasing_id()).groupBy(names).agg(F.min("place").alias("place")).cache()
    frame = frame.fillna(frame.agg(*(F.mean(name).alias(name) for name in names)).first().asDict())
    found = frame.agg(*(quartile for name in cap for quartile in quartiles(name))).first()
    for at, name in enumerate(cap):
        lower, upper = fences(*found[2 * at:2 * at + 2])
        frame = frame.withColumn(name, F.least(F.greatest(name, F.lit(math.ceil(lower))), F.lit(math.floor(upper))))
    frame.orderBy("place").select(names).write.csv(f"{output}.parts", mode="overwrite")
    with open(output, "wb") as whole:
        whole.write(f"{','.join(names)}\n".encode())
        for part in sorted(glob.glob(f"{output}.parts/part-*")):
            with open(part, "rb") as file:
                shutil.copyfileobj(file, whole)
    shutil.rmtree(f"{output}.parts")


serve({"profile": profile, "clean": clean}, lambda: peak_bytes(spark._jvm.ProcessHandle.current().pid()))

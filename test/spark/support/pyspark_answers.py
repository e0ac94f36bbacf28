"""Prints what PySpark's own DataFrame and RDD calls make of a CSV file, as JSON."""

import json
import sys

from pyspark.sql import SparkSession
from pyspark.sql import functions as F

path, schema, probabilities, edges = sys.argv[1], sys.argv[2], json.loads(sys.argv[3], parse_int=float), json.loads(sys.argv[4])
spark = (
    SparkSession.builder.master("local[1]")
    .config("spark.sql.shuffle.partitions", 1)
    .config("spark.driver.extraJavaOptions", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
    .getOrCreate()
)
frame = spark.read.csv(path, schema=schema, header=True).cache()

columns = {}
for name in frame.columns:
    calls = {call: getattr(F, call)(name) for call in ["mean", "median", "stddev", "variance", "skewness", "kurtosis"]}
    calls["linear"] = F.percentile(name, probabilities)
    values = frame.select(name).dropna().rdd.map(lambda row: row[0])
    columns[name] = {
        **frame.agg(*[value.alias(call) for call, value in calls.items()]).first().asDict(),
        "quantiles": frame.approxQuantile(name, probabilities, 0.0),
        "histogram": values.histogram(7),
        "counts": values.histogram(edges)[1],
    }

answers = {
    "columns": columns,
    "filled": {
        statistic: frame.fillna({name: column[statistic] for name, column in columns.items()}).collect()
        for statistic in ["mean", "median"]
    },
    "twoPresent": frame.dropna(thresh=2).collect(),
}
print(json.dumps(answers))
spark.stop()

"""Writes peer-answers.json: what pandas, SciPy and scikit-learn give for each shaping step.

Run it from this folder, with those packages installed, after changing a case.
"""

import io
import json

import numpy as np
import pandas as pd
from scipy import stats
from sklearn import preprocessing as pre

rng = np.random.default_rng(7)
ROWS = 24


def with_gaps(values):
    return pd.Series(values).mask(rng.random(ROWS) < 0.15)


CSV = pd.DataFrame({
    "shop": with_gaps(rng.choice(["north", "south", "west"], ROWS)),
    "month": rng.choice(["jan", "feb", "mar"], ROWS),
    "sold": with_gaps(rng.integers(-3, 9, ROWS)).astype("Int64"),
    "price": with_gaps(rng.normal(1000, 2, ROWS).round(2)),
    "tags": with_gaps([", ".join(rng.choice(list("abc"), rng.integers(1, 4))) for _ in range(ROWS)]),
}).to_csv(index=False)
df = pd.read_csv(io.StringIO(CSV))
cases = []


def case(step, expected):
    columns = {str(name): [None if pd.isna(value) else value for value in values.tolist()]
               for name, values in expected.items()}
    cases.append({"step": step, "columns": columns})


def present(fn, least=1):
    def of(values):
        values = pd.Series(values).dropna()
        return fn(values) if len(values) >= least else np.nan
    return of


FUNCTIONS = {
    "count": present(len, 0), "countDistinct": present(pd.Series.nunique, 0),
    "sum": present(sum), "sumDistinct": present(lambda v: v.unique().sum()),
    "mean": present(pd.Series.mean), "median": present(pd.Series.median),
    "mode": present(lambda v: v.mode().min()), "min": present(min), "max": present(max),
    "first": present(lambda v: v.iloc[0]), "stddev": present(pd.Series.std),
    "stddevPop": present(np.std), "variance": present(pd.Series.var), "variancePop": present(np.var),
    "skewness": present(stats.skew, 2), "kurtosis": present(stats.kurtosis, 2),
}
shops = df.groupby("shop", dropna=False)

for column in ("sold", "price"):
    figures = {f"{fn}_{column}": shops[column].agg(of).reset_index(drop=True) for fn, of in FUNCTIONS.items()}
    case({"op": "aggregate", "groupBy": ["shop"], "aggregates": [{"fn": fn, "column": column} for fn in FUNCTIONS]},
         {"shop": shops.size().index, **figures})

for drop in (False, True):
    long = df.melt(["shop", "month", "tags"], var_name="name", ignore_index=False).sort_index(kind="stable")
    case({"op": "unpivot", "columns": ["sold", "price"], "dropMissing": drop},
         long.dropna(subset="value") if drop else long)

for fn in ("sum", "median"):
    named = df.fillna({"shop": "?"})
    wide = named.pivot_table("sold", "shop", "month", FUNCTIONS[fn], dropna=False).loc[named.shop.unique()]
    case({"op": "pivot", "by": ["shop"], "namesFrom": "month", "valuesFrom": "sold", "fn": fn},
         wide.reset_index().replace("?", None))

case({"op": "explode", "column": "tags", "separator": ","}, df.assign(tags=df.tags.str.split(", ")).explode("tags"))

by_price = df.sort_values("price", ascending=False, kind="stable").groupby("shop", dropna=False).sold
ordered = {"column": "sold", "orderBy": [{"column": "price", "descending": True}]}
ranked = {"orderBy": [{"column": "sold"}]}
WINDOWS = [
    *(({"fn": fn, **ranked}, shops.sold.rank(method=method, na_option="bottom"))
      for fn, method in (("rowNumber", "first"), ("rank", "min"), ("denseRank", "dense"))),
    ({"fn": "lag", **ordered}, by_price.shift(1)),
    ({"fn": "lead", "offset": 2, **ordered}, by_price.shift(-2)),
    ({"fn": "cumSum", "column": "price"}, shops.price.transform(lambda v: v.expanding().sum())),
    *(({"fn": fn, **ordered}, by_price.transform(FUNCTIONS[fn])) for fn in ("first", "mean", "countDistinct")),
    *(({"fn": fn, "rows": 3, **ordered}, by_price.transform(lambda v: v.rolling(3, 0).apply(FUNCTIONS[fn])))
      for fn in ("count", "sum", "mean", "max", "first", "median", "stddev")),
]
for options, values in WINDOWS:
    case({"op": "window", "as": "result", "by": ["shop"], **options}, {"result": values.sort_index()})

case({"op": "encode", "columns": ["shop"]}, pd.get_dummies(df[["shop"]], dtype=int))
case({"op": "encode", "columns": ["shop"], "method": "ordinal"},
     {"shop": pre.OrdinalEncoder().fit_transform(df[["shop"]])[:, 0]})
case({"op": "encode", "columns": ["shop"], "method": "frequency"},
     {"shop": df.shop.map(df.shop.value_counts(normalize=True))})
case({"op": "encode", "columns": ["tags"], "method": "words"}, df.tags.str.get_dummies(", ").add_prefix("tags_"))

numbers = df[["sold", "price"]]
case({"op": "scale"}, (numbers - numbers.mean()) / numbers.std())
for options, scaler in (({"method": "minMax"}, pre.MinMaxScaler()),
                        ({"method": "robust", "quantileMethod": "linear"}, pre.RobustScaler())):
    case({"op": "scale", **options}, scaler.set_output(transform="pandas").fit_transform(numbers))

for method, strategy in (("width", "uniform"), ("quantile", "quantile")):
    binner = pre.KBinsDiscretizer(4, encode="ordinal", strategy=strategy, quantile_method="linear")
    prices = df[["price"]].dropna()
    case({"op": "bin", "column": "price", "bins": 4, "method": method},
         {"price": pd.Series(binner.fit_transform(prices)[:, 0], prices.index).reindex(df.index)})

with open("peer-answers.json", "w") as file:
    json.dump({"csv": CSV, "cases": cases}, file)

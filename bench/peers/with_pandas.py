"""The benchmark's work in pandas, with the PyArrow reader and NumPy for the arithmetic."""

import math

import numpy as np
import pandas as pd
import pyarrow as pa
from common import DIGITS, LETTERS, PADDING, counted, edges, fences, serve


def commonest(counts, size):
    """Ties by value, without sorting the whole of a near-unique column."""
    cut = counts.nlargest(size).iloc[-1]
    above, tied = counts[counts > cut], counts.index[counts == cut]
    pairs = [*above.items(), *((value, cut) for value in tied.sort_values()[:size])]
    return counted(sorted(pairs, key=lambda pair: (-pair[1], pair[0]))[:size])


def quartiles(values):
    return np.quantile(values, [0.25, 0.75], method="inverted_cdf")


def numeric_figures(values):
    mean, median, (q1, q3) = values.mean(), np.median(values), quartiles(values)
    lower, upper = fences(q1, q3)
    low, high = values.min(), values.max()
    centred = values - mean
    squares = centred * centred
    m2 = squares.mean()
    return {
        "min": low, "max": high, "sum": values.sum(), "mean": mean, "median": median, "q1": q1, "q3": q3,
        "stddev": math.sqrt(m2 * len(values) / (len(values) - 1)),
        "skewness": squares @ centred / len(values) / m2**1.5, "kurtosis": squares @ squares / len(values) / m2**2 - 3,
        "mad": np.median(np.abs(values - median)), "zeros": (values == 0).sum(), "negatives": (values < 0).sum(),
        "outliers": {"count": ((values < lower) | (values > upper)).sum()},
        "histogram": {"counts": np.histogram(values, edges(low, high))[0].tolist()},
    }


def text_figures(counts):
    values = counts.index.astype(pd.ArrowDtype(pa.string()))
    sizes = values.str.len().to_numpy()
    shapes = values.str.replace(LETTERS, "a", regex=True).str.replace(DIGITS, "9", regex=True)
    return {"minLength": sizes.min(), "maxLength": sizes.max(), "meanLength": np.average(sizes, weights=counts),
            "padded": counts[values.str.contains(PADDING).to_numpy(bool)].sum(),
            "shapes": commonest(counts.groupby(shapes).sum(), 5)}


def column_profile(column):
    counts = column.value_counts(sort=False)
    top = commonest(counts, 10)
    figures = {"missing": column.isna().sum(), "distinct": len(counts), "top": top}
    if pd.api.types.is_numeric_dtype(column):
        return {**figures, "numeric": {**numeric_figures(column.dropna().to_numpy()), "mode": top[0]["value"]}}
    return {**figures, "text": text_figures(counts)}


def profile(path, correlate, dates):
    frame = pd.read_csv(path, engine="pyarrow")
    return {"rowCount": len(frame), "duplicates": {"duplicateRows": frame.duplicated().sum()},
            "missing": {"rows": frame.isna().any(axis=1).sum()},
            "columns": [column_profile(frame[name]) for name in frame],
            "correlations": {"matrix": frame[correlate].corr().to_numpy().tolist()}}


def clean(path, cap, output):
    frame = pd.read_csv(path, engine="pyarrow").drop_duplicates()
    frame = frame.fillna(np.trunc(frame.mean())).astype("int64")
    for name in cap:
        lower, upper = fences(*quartiles(frame[name]))
        frame[name] = frame[name].clip(math.ceil(lower), math.floor(upper))
    frame.to_csv(output, index=False)


def rewrite(path, column, output, change):
    frame = pd.read_parquet(path)
    frame[column] = change(frame[column])
    frame.to_parquet(output, index=False)


def parse_date(date_format, **options):
    rewrite(change=lambda values: pd.to_datetime(values, format=date_format), **options)


def title_case(**options):
    rewrite(change=lambda values: values.str.title(), **options)


def write_sheet(path, output):
    pd.read_csv(path).to_excel(output, index=False)


def read_sheet(path, engine):
    return {"rowCount": len(pd.read_excel(path, engine=engine))}


serve({"profile": profile, "clean": clean, "parseDate": parse_date, "titleCase": title_case,
       "writeSheet": write_sheet, "readSheet": read_sheet})

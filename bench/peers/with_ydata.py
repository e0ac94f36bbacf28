"""A profile by ydata-profiling, with its pictures and every correlation but Pearson's turned off."""

import os

os.environ["YDATA_PROFILING_NO_ANALYTICS"] = "true"

import pandas as pd
from common import serve
from ydata_profiling import ProfileReport


def profile(path, correlate, dates):
    report = ProfileReport(
        pd.read_csv(path), progress_bar=False, interactions=None, missing_diagrams=None, samples=None,
        correlations={"auto": {"calculate": False}, "pearson": {"calculate": True}},
        vars={"num": {"low_categorical_threshold": 0}}).get_description()
    # Its quantiles, skewness and kurtosis follow other definitions, so only these are compared.
    columns = [{"missing": found["n_missing"], "distinct": found["n_distinct"],
                "numeric": {"min": found["min"], "max": found["max"], "mean": found["mean"], "stddev": found["std"],
                            "median": found["50%"], "zeros": found["n_zeros"]}} for found in report.variables.values()]
    matrix = report.correlations["pearson"].loc[correlate, correlate].to_numpy().tolist()
    return {"rowCount": report.table["n"], "columns": columns, "correlations": {"matrix": matrix}}


serve({"profile": profile})

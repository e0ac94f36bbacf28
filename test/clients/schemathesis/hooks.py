"""Points most generated requests at a real dataset and its columns. Left alone, they would all end at 404 or 422."""

import json
import os
import zlib

import schemathesis

DATASET = json.loads(os.environ["FUZZED_DATASET"])
NAMES = [column["name"] for column in DATASET["columns"]]
NAMING_COLUMNS = {"column", "columns", "ignore", "idColumn", "by", "groupBy", "x", "y", "color", "left", "right"}
KEYED_BY_COLUMN = {"values", "bounds", "names", "replacements", "orders", "types", "merges"}
NAMING_DATASETS = {"dataset", "datasets"}


def pick(choices, request, text):
    return choices[zlib.crc32(ascii((request, text)).encode()) % len(choices)]


def made_real(value, request, key=None):
    if isinstance(value, dict):
        if key in KEYED_BY_COLUMN:
            return {pick(NAMES, request, name): item for name, item in value.items()}
        return {name: made_real(item, request, name) for name, item in value.items()}
    if isinstance(value, list):
        return [made_real(item, (request, index), key) for index, item in enumerate(value)]
    if isinstance(value, str) and key in NAMING_COLUMNS:
        return pick(NAMES, request, key)
    if isinstance(value, str) and key in NAMING_DATASETS:
        return DATASET["id"]
    return value


@schemathesis.hook
def before_call(ctx, case, kwargs):
    if not case.path.startswith("/v1/datasets/{id}") or case.method == "DELETE":
        return
    case.path_parameters["id"] = DATASET["id"]
    request = ascii((case.query, case.body))
    if pick(range(8), request, "") == 0:
        return
    case.query = made_real(case.query, request)
    case.body = made_real(case.body, request)
    if case.query and "with" in case.query:
        case.query["with"] = DATASET["id"]

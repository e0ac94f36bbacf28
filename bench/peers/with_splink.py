"""Splink on the made-up people, with the comparisons and blocking rules that its user would write for them."""

import duckdb
import splink.comparison_library as cl
from common import serve
from splink import DuckDBAPI, Linker, SettingsCreator, block_on


def match(file, output):
    connection = duckdb.connect()
    connection.execute("CREATE TABLE people AS FROM read_csv(?, all_varchar = true)", [file])
    settings = SettingsCreator(
        link_type="dedupe_only",
        unique_id_column_name="row_id",
        comparisons=[
            cl.NameComparison("first_name"),
            cl.NameComparison("surname"),
            cl.DateOfBirthComparison("dob", input_is_string=True),
            cl.LevenshteinAtThresholds("address", [1, 4]),
            cl.LevenshteinAtThresholds("postcode", [1]),
            cl.LevenshteinAtThresholds("phone", [1, 2]),
        ],
        blocking_rules_to_generate_predictions=[
            block_on("phone"),
            block_on("first_name", "surname"),
            block_on("dob"),
            block_on("first_name", "city"),
            block_on("surname", "postcode"),
        ],
    )
    linker = Linker(DuckDBAPI(connection).register("people"), settings, log_level=40)
    linker.training.estimate_probability_two_random_records_match([block_on("first_name", "surname", "dob")], recall=0.6)
    linker.training.estimate_u_using_random_sampling(max_pairs=1e6)
    for rule in (block_on("first_name", "surname"), block_on("dob")):
        linker.training.estimate_parameters_using_expectation_maximisation(rule)
    pairs = linker.inference.predict(threshold_match_probability=0.5)
    clusters = linker.clustering.cluster_pairwise_predictions_at_threshold(pairs, 0.9)
    connection.sql(f"SELECT row_id, cluster_id FROM {clusters.physical_name} ORDER BY row_id::INTEGER").write_csv(output)


serve({"match": match})

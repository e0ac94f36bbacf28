# The cause and the fix of each error code, by section of docs/errors.md. After a change, run
# `npm run docs`.

Requests:
  invalid_request:
    cause: The query, the body or a header does not fit the API, or the request is not valid HTTP.
    fix: Correct what `errors[].pointer` points at.
  invalid_json:
    cause: The request's body (400) or the uploaded file (422) is not JSON.
    fix: Correct the syntax at the place that `detail` names.
  invalid_form:
    cause: The multipart body is malformed or cut short.
    fix: Let the HTTP client write the form and its `Content-Type`.
  invalid_content_type:
    cause: "`Content-Type` is not a media type."
    fix: Correct the header, or leave it out.
  missing_file:
    cause: The form has no field `file`.
    fix: "Send the file under that name: `curl -F file=@data.csv`."
  unexpected_field:
    cause: The form has a second file, or a field that the route does not take.
    fix: Send one `file`, and put options in the query.
  json_too_deep:
    cause: The JSON body nests over 100 levels.
    fix: Flatten it.
  body_too_large:
    cause: The JSON body has over 16 MB or 500,000 values.
    fix: Split the request in two.
  headers_too_large:
    cause: The URL and headers have over 256 kB.
    fix: Name fewer columns in one request.
  route_not_found:
    cause: No route has this path.
    fix: See `/docs` for the routes.
  method_not_allowed:
    cause: The path does not take this method.
    fix: Use one that the `Allow` header lists.
  dataset_not_found:
    cause: The id is wrong, or the dataset was deleted, has expired or belongs to another key.
    fix: "`GET /v1/datasets` lists yours."
  job_not_found:
    cause: The id is wrong, or the job has expired or belongs to another key.
    fix: "`GET /v1/jobs` lists yours."
  idempotency_key_reused:
    cause: The `Idempotency-Key` came before with another file, recipe or option.
    fix: Give each new request a new key.
  upload_stalled:
    cause: Nothing of the body arrived for `TABLEWASH_STALL_TIMEOUT`.
    fix: Send the request again.
  client_left:
    cause: The client closed the connection before the answer. Only the log shows this.
    fix: Raise the client's or proxy's timeout, or ask for a job.
  cancelled:
    cause: The job that this request waited for was cancelled.
    fix: Send the request again.
  unsupported_content_encoding:
    cause: The body is compressed with something other than gzip, or a form is compressed as a whole.
    fix: Use gzip or nothing. In a form, compress the file itself.

Access:
  unauthorized:
    cause: The API key is absent or wrong.
    fix: "Send `Authorization: Bearer <key>`."
  foreign_host:
    cause: The service has no keys, and `Host` is not a loopback name.
    fix: Use `localhost`, or set `TABLEWASH_API_KEYS` or `TABLEWASH_ALLOWED_HOSTS`.
  foreign_origin:
    cause: The service has no keys, and a page of another site called it.
    fix: Add the page's origin to `TABLEWASH_CORS_ORIGINS`.
  metrics_forbidden:
    cause: This key may not read `/metrics`.
    fix: Add its name to `TABLEWASH_METRICS_READERS`.
  rate_limited:
    cause: The key sent too many requests in a minute.
    fix: Wait `Retry-After` seconds, or raise `TABLEWASH_RATE_LIMIT`.

Reading a file:
  empty_file:
    cause: The file holds no table.
    fix: Check that the right file was sent, and all of it.
  corrupt_file:
    cause: The file is damaged or cut short.
    fix: Save it and send it again.
  unsupported_format:
    cause: The file is not a table in a format that the service reads.
    fix: Convert it to one in [files.md](files.md).
  wrong_format:
    cause: The file is not in the `format` that was given.
    fix: Leave `format` out to have it detected.
  unknown_encoding:
    cause: The encoding's name is not known.
    fix: Use a name such as `utf-8`, `windows-1252` or `shift_jis`.
  invalid_encoding:
    cause: A line has bytes that are not valid in the encoding.
    fix: Give the right `encoding`. `latin1` takes any byte.
  unclosed_quote:
    cause: A quoted cell never ends.
    fix: Send the whole file, or set `quote=none` if quotes are plain text in it.
  unknown_sheet:
    cause: The workbook has no such sheet.
    fix: Choose one that `detail` lists.
  unknown_record_path:
    cause: The JSON has no array at `recordPath`, or it is JSON Lines.
    fix: Correct `recordPath`, or leave it out.
  unsupported_layout:
    cause: JSON written column by column is too large to turn into rows.
    fix: Write it as an array of rows, or as JSON Lines.
  unsupported_type:
    cause: A Parquet decimal has over 38 digits.
    fix: Write it as a narrower decimal, or as text.
  type_mismatch:
    cause: A value cannot be read as the type that `types` gives its column.
    fix: Leave the column out of `types`, or set `nullValues`, `decimal` or `dateOrder` to suit it.
  unknown_table:
    cause: The file has fewer tables than the one asked for.
    fix: Choose a lower number, or mark the table out with `skipRows` and `skipFooter`.

Writing a file:
  unencodable_character:
    cause: The export's encoding lacks a character of the data.
    fix: Replace it with `replaceText`, or leave `encoding` out to write UTF-8.
  unsupported_option:
    cause: An option for CSV and TSV was given with another format.
    fix: Leave it out.

Recipes, expressions and reports:
  unknown_column:
    cause: The table has no column of that name at that step.
    fix: Use the name that `detail` suggests. Names are case-sensitive.
  duplicate_column:
    cause: Two columns of the result would have one name.
    fix: Rename or drop one.
  no_columns:
    cause: No column would be left, or none is left to compare.
    fix: Keep at least one.
  wrong_type:
    cause: The column's type does not suit the step, report or value.
    fix: Choose another column, or `cast` this one first.
  invalid_value:
    cause: A value cannot be converted without loss, or the engine cannot read it.
    fix: Replace the value first, or choose what the step does with such values.
  out_of_range:
    cause: A result does not fit its type.
    fix: Cast the column to float, or filter such values out first.
  ambiguous_date:
    cause: The values do not show which number is the day.
    fix: Set `order` to `dmy`, `mdy` or `ymd`.
  invalid_format:
    cause: A date format cannot be used.
    fix: Correct it as `detail` says.
  invalid_pattern:
    cause: A regular expression is malformed, or uses syntax that the engines do not share.
    fix: Correct it. Put a backslash before a character that is meant literally.
  invalid_expression:
    cause: An expression is malformed, or its types do not fit.
    fix: Correct it at `position`. See [expressions.md](expressions.md).
  unknown_function:
    cause: An expression calls a function that does not exist.
    fix: Choose one from [expressions.md](expressions.md).
  expression_too_large:
    cause: An expression is too long or nests too deeply.
    fix: Split it into several steps.
  empty_bounds:
    cause: No value of the column's type lies between the bounds to cap at.
    fix: Widen the bounds, or cast the column to float.
  invalid_edges:
    cause: A histogram's edges do not ascend, or do not fit the column's type.
    fix: Give ascending values of that type.
  negative_total:
    cause: A slice of a pie chart would be negative.
    fix: Draw a bar chart with `aggregate=sum`.
  dataset_deleted:
    cause: "`changes` needs the parent, or a joined dataset, which was deleted."
    fix: Read each step's counts from `lineage`.
  ambiguous_number:
    cause: The values do not show which mark sets off decimals.
    fix: Set `decimal` to `.` or `,`.
  unknown_unit:
    cause: "`parseNumber` does not know the unit."
    fix: Choose one that `detail` lists.
  unknown_row:
    cause: An edit or a verdict names a row that the table lacks, or that an earlier step dropped.
    fix: Remove it, or move the step earlier.
  cell_mismatch:
    cause: A cell does not hold the `from` of its edit in `setCells`.
    fix: The edit was made for other data. Correct or remove it.
  duplicate_cell:
    cause: "`pivot` finds several values for one cell."
    fix: Give `fn`, such as `sum` or `first`, or add a column to `by`.
  empty_target:
    cause: The `target` column has no values.
    fix: Choose a column that has some.
  no_datasets:
    cause: A recipe or rule on the command line names another dataset.
    fix: Upload both files to the service, and run it there.

Matching and repair:
  too_many_pairs:
    cause: Finding the matches needs more than `maxPairs` comparisons.
    fix: Add a column that tells rows apart, fit a new model by leaving out `model`, or raise
      `maxPairs`.
  conflicting_verdicts:
    cause: Two rows are listed in `different`, but are one row or are joined by `same`.
    fix: Remove one of the verdicts.
  invalid_model:
    cause: A fitted `model` mentions a column that is not among its own.
    fix: Add the column, or leave out `model` to fit a new one.
  invalid_dependency:
    cause: A dependency names a column twice.
    fix: Name each column once.

Limits:
  upload_too_large:
    cause: The file is over `TABLEWASH_MAX_UPLOAD`.
    fix: Compress it with gzip, or raise the limit.
  unpacked_too_large:
    cause: Unpacked, the file is over `TABLEWASH_MAX_UNPACKED`.
    fix: Split it, or raise the limit.
  workbook_too_large:
    cause: The workbook's text needs over 1 GB of memory.
    fix: Save the sheet as CSV.
  cell_too_long:
    cause: A cell of a file, or one that a step would make, is over `TABLEWASH_MAX_CELL`; or a cell is
      too long for an xlsx export.
    fix: In a file, look for a quote that is never closed. Otherwise make it shorter, raise the limit,
      or export another format.
  row_too_long:
    cause: A row of the file is over four times `TABLEWASH_MAX_CELL`, and over 32 MB.
    fix: Shorten it, or raise the limit.
  nested_too_deeply:
    cause: A JSON file nests deeper than `TABLEWASH_MAX_JSON_DEPTH`.
    fix: Flatten it, or raise the limit.
  too_many_columns:
    cause: A file or a result is wider than `TABLEWASH_MAX_COLUMNS`, or than an xlsx sheet.
    fix: Keep fewer columns, raise the limit, or export another format.
  too_many_rows:
    cause: A step would make more rows than `TABLEWASH_MAX_JOIN_ROWS`, or an xlsx sheet cannot hold them.
    fix: Add a key to the join or drop repeated keys, raise the limit, or export another format.
  too_many_steps:
    cause: The recipe is longer than `TABLEWASH_MAX_STEPS`.
    fix: Split it in two.
  too_many_bins:
    cause: A histogram has more bins than `TABLEWASH_MAX_BINS`.
    fix: Ask for fewer.
  too_many_groups:
    cause: A fill by group has too many groups to write into the fitted recipe.
    fix: Group by fewer columns, or use the strategy `previous` or `next`.
  too_many_values:
    cause: A column has too many different values for this work.
    fix: Filter the rows first, or choose another column.
  too_many_characters:
    cause: A column has so many different accented characters that it is unlikely to be text.
    fix: Leave it out of `columns`.
  storage_limit:
    cause: The key's datasets would pass `TABLEWASH_MAX_STORED`.
    fix: Delete some, or raise the limit. A file over 100 times the room left is refused unread, so gzip
      one that shrinks more.
  memory_limit:
    cause: The work needs more memory than the service may use, even with spilling to disk.
    fix: Ask for fewer columns, or raise `TABLEWASH_MEMORY_LIMIT`.
  time_limit:
    cause: The work ran for `TABLEWASH_WORK_TIMEOUT`.
    fix: Ask for less, or raise the limit.
  queue_full:
    cause: "`TABLEWASH_MAX_QUEUE` requests are already waiting."
    fix: Wait `Retry-After` seconds.
  page_too_large:
    cause: The answer would be over `TABLEWASH_MAX_PAGE`.
    fix: Ask with the `limit` that the error gives. If it gives none, export the dataset or raise the
      limit.
  result_too_large:
    cause: A step would make more text than the limits on stored and unpacked bytes allow.
    fix: Make the values shorter, or keep fewer rows.
  too_many_categories:
    cause: A step would write over 100,000 values into its fitted recipe.
    fix: Encode fewer columns at once.

Spark:
  spark_not_configured:
    cause: The request needs Spark, and the service has no cluster.
    fix: Set `TABLEWASH_SPARK_URL`.
  spark_unavailable:
    cause: The Connect server is down, restarted, fell silent or failed the TLS handshake.
    fix: Try again when it is up. For TLS, check `use_ssl` and `TABLEWASH_SPARK_CA_FILE`.
  spark_unauthorized:
    cause: The cluster refused the token.
    fix: Correct `TABLEWASH_SPARK_TOKEN`.
  spark_timeout:
    cause: A query ran for `TABLEWASH_SPARK_QUERY_TIMEOUT`.
    fix: Check that the cluster has workers, or raise the limit.
  spark_failed:
    cause: Spark gave up on a query.
    fix: Find the cause in the cluster's logs.
  too_complex:
    cause: A pattern or expression nests too deeply for Spark.
    fix: Simplify it, or split the recipe in two.
  data_dir_not_shared:
    cause: The cluster cannot see the data directory.
    fix: Mount it at the same path on every machine, or register the data instead.
  mixed_engines:
    cause: A step names a dataset on the other engine.
    fix: Upload that one again with the same `engine`.
  invalid_location:
    cause: The `location` is malformed, or has `.`, `..`, `%`, a backslash or a glob.
    fix: Give a plain absolute path or URL.
  invalid_table:
    cause: The `table` is not a name with its schema.
    fix: Write it as `sales.orders`.
  place_not_allowed:
    cause: The location or table is under no allowed prefix.
    fix: Add it to `TABLEWASH_SPARK_LOCATIONS` or `TABLEWASH_SPARK_TABLES`.
  source_not_found:
    cause: The cluster finds no data there.
    fix: Check the name.
  unreadable_source:
    cause: The data is not Parquet that Spark can read as one table.
    fix: Have Spark write a Parquet copy, and register that.
  source_changed:
    cause: The files under a registered dataset have changed.
    fix: Register the data again.
  no_output_location:
    cause: The cluster has nowhere to write what is cleaned from registered data.
    fix: Set `TABLEWASH_SPARK_OUTPUT`.
  export_not_available:
    cause: Registered data, and what is cleaned from it, never passes through the service.
    fix: Read it at the dataset's `location`.
  pattern_too_slow:
    cause: A regular expression could take exponential time on Spark.
    fix: "Let each text match in one way only: write `(a+)+` as `a+`, or end the group with a
      separator."

Databases:
  connection_not_found:
    cause: No connection has this name, or this key may not use it.
    fix: "`GET /v1/connections` lists yours."
  connection_read_only:
    cause: The connection may not be written to.
    fix: Add its name to `TABLEWASH_WRITABLE_CONNECTIONS`.
  database_unreachable:
    cause: The service cannot connect or sign in to the database.
    fix: Check the database, and the connection's URL.
  connection_lost:
    cause: The connection broke during the work. Nothing was changed.
    fix: Send the request again.
  commit_unconfirmed:
    cause: The connection broke as the rows were being committed. The table has all of them or none.
    fix: Look at the table before you publish again.
  database_failed:
    cause: The database had a fault of its own.
    fix: See `detail`, and the database's log.
  database_refused:
    cause: The database refused a statement.
    fix: Correct what `detail` quotes from it.
  database_denied:
    cause: The connection's user lacks a privilege.
    fix: Ask the database's administrator for it.
  table_not_found:
    cause: The database has no such table or view.
    fix: "`GET /v1/connections/{name}/tables` lists them."
  table_exists:
    cause: The table to create is already there.
    fix: Choose another name, or the mode `append` or `replace`.
  table_locked:
    cause: Another session holds a lock on the table. Nothing was changed.
    fix: Send the request again.
  table_not_writable:
    cause: The table is of a kind that cannot be published to; `detail` says why.
    fix: Publish to another table.
  table_too_large:
    cause: As text, the table to import is over `TABLEWASH_MAX_UNPACKED`.
    fix: Import fewer columns or a view, or raise the limit.
  rows_unreadable:
    cause: Not all the rows that the database sent could be read. No dataset was made.
    fix: Import fewer columns to find the one at fault, and report it.
  invalid_name:
    cause: The database cannot take the name of the table or of a column.
    fix: Choose another table name, or rename the column first.
  value_not_kept:
    cause: The table's column would round, cut or change a value. Nothing was written.
    fix: Change the value or the column's type.
  row_rejected:
    cause: The database rejects a row, as for a key or another constraint. Nothing was written.
    fix: Correct the row that `detail` names.
  row_referenced:
    cause: Another table refers to rows that the dataset lacks. Nothing was written.
    fix: Keep those rows in the dataset, or publish to a new table.
  row_too_large:
    cause: A row is over MySQL's `max_allowed_packet`. Nothing was written.
    fix: Raise that, or shorten the row.

The service:
  shutting_down:
    cause: The service is stopping, and takes no new work.
    fix: Send the request again after `Retry-After` seconds.
  interrupted:
    cause: The service stopped before the work was done. Nothing of it was kept.
    fix: Send the request again.
  disk_full:
    cause: The data directory's disk is full.
    fix: Delete datasets, or add space.
  store_unavailable:
    cause: The data directory or its catalog cannot be used.
    fix: Check the mount and its permissions.
  workbench_not_built:
    cause: The workbench's files are absent.
    fix: Run `npm run build`, and restart.
  internal_error:
    cause: A fault in the service.
    fix: Find `requestId` in its log, and report the fault.

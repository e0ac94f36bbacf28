openapi: 3.1.0
info:
  title: Tablewash
  version: 0.2.0
  description: "Profiles and cleans tables: exact, lossless and repeatable. A list in a query repeats its key."
  license:
    name: MIT
    identifier: MIT
security:
  - apiKey: []
  - {}
paths:
  /v1/datasets:
    post:
      operationId: uploadDataset
      summary: Upload a file as a dataset
      description: The format, encoding, dialect and types come from the content. Each option overrides detection.
      tags:
        - datasets
      parameters:
        - name: name
          in: query
          required: false
          description: "The dataset's name. Default: the file's."
          schema:
            type: string
            minLength: 1
            maxLength: 255
        - name: format
          in: query
          required: false
          schema:
            $ref: "#/components/schemas/ReadFormat"
        - name: encoding
          in: query
          required: false
          description: Such as `utf-8`, `windows-1252`, `gb18030` or `big5`.
          schema:
            type: string
            minLength: 1
            maxLength: 40
        - name: delimiter
          in: query
          required: false
          description: "What separates cells: up to four characters, `tab`, `whitespace` for runs of it, or `none` for one column."
          schema:
            type: string
            pattern: ^([^\r\n"]{1,4}|whitespace)$
        - name: widths
          in: query
          required: false
          description: The characters in each column of fixed-width text, from the left.
          schema:
            minItems: 1
            maxItems: 10000
            type: array
            items:
              type: integer
              minimum: 1
              maximum: 100000
        - name: quote
          in: query
          required: false
          description: The character around a cell that holds a delimiter, or `none`.
          schema:
            type: string
            pattern: ^([!-~]|none)$
        - name: escape
          in: query
          required: false
          description: "How a quote is written inside a quoted cell: twice, or after a backslash."
          schema:
            type: string
            enum:
              - double
              - backslash
        - name: header
          in: query
          required: false
          description: Whether the table starts with one row of column names.
          schema:
            type: boolean
        - name: headerRows
          in: query
          required: false
          description: How many rows name the columns. Their parts are joined with a space.
          schema:
            type: integer
            minimum: 0
            maximum: 20
        - name: table
          in: query
          required: false
          description: "Which of several tables stacked in a file or sheet, from 1. Default: the likeliest."
          schema:
            type: integer
            minimum: 1
            format: int64
        - name: skipRows
          in: query
          required: false
          description: Lines or sheet rows above the table. 0 turns off title detection.
          schema:
            type: integer
            minimum: 0
            format: int64
        - name: skipFooter
          in: query
          required: false
          description: Lines below the table, blank ones aside. Any value turns off the detection of footers and further tables.
          schema:
            type: integer
            minimum: 0
            maximum: 1000
        - name: sheet
          in: query
          required: false
          description: "A sheet's name, or its position from 1. Default: the first visible sheet that holds data."
          schema:
            type: string
            minLength: 1
            maxLength: 255
        - name: recordPath
          in: query
          required: false
          description: "The keys, joined by dots, of the array of rows in a JSON object. Default: the likeliest one."
          schema:
            type: string
            minLength: 1
            maxLength: 1000
        - name: decimal
          in: query
          required: false
          description: The decimal mark.
          schema:
            type: string
            enum:
              - "."
              - ","
        - name: dateOrder
          in: query
          required: false
          schema:
            $ref: "#/components/schemas/DateOrder"
        - name: nullValues
          in: query
          required: false
          description: Words that mean missing in every column, text too. They replace the usual ones.
          schema:
            maxItems: 100
            type: array
            items:
              type: string
              maxLength: 100
        - name: types
          in: query
          required: false
          description: "`text` for every column, or `column:type` for one."
          schema:
            type: array
            items:
              type: string
              pattern: ^(text|[\s\S]+:(boolean|integer|float|decimal|text|date|time|timestamp|timestamptz|json))$
        - name: engine
          in: query
          required: false
          schema:
            default: duckdb
            $ref: "#/components/schemas/EngineName"
        - name: temporary
          in: query
          required: false
          description: Leave the dataset out of the list, and delete it after an hour.
          schema:
            type: boolean
        - name: Prefer
          in: header
          required: false
          description: "`respond-async` answers at once with a job, and does the work afterwards."
          schema:
            type: string
        - name: Idempotency-Key
          in: header
          required: false
          description: Any text that is new for each request. A retry with the same key gets the first answer again.
          schema:
            type: string
            maxLength: 255
      requestBody:
        required: true
        description: The file, as the multipart field `file` or as the raw body under any other content type.
        content:
          multipart/form-data:
            schema:
              type: object
              properties:
                file:
                  type: string
                  format: binary
              required:
                - file
              additionalProperties: false
      responses:
        "201":
          description: A table that never changes. Cleaning makes a new one that names its parent.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Dataset"
          headers:
            Location:
              description: The new dataset's address.
              schema:
                type: string
        "202":
          description: "Only with `Prefer: respond-async`."
          headers:
            Location:
              description: The job's address.
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
        default:
          description: An error, with its cause and the fix.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    get:
      operationId: listDatasets
      summary: List datasets
      tags:
        - datasets
      parameters:
        - name: offset
          in: query
          required: false
          description: Items to skip.
          schema:
            default: 0
            type: integer
            minimum: 0
            format: int64
        - name: limit
          in: query
          required: false
          description: Most items to return.
          schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 10000
      responses:
        "200":
          description: One page of datasets, newest first.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/DatasetPage"
        default:
          description: An error, with its cause and the fix.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/datasets/{id}:
    get:
      operationId: getDataset
      summary: Get a dataset
      tags:
        - datasets
      parameters:
        - name: id
          in: path
          required: true
          description: The id that the service gave.
          schema:
            type: string
      responses:
        "200":
          description: A table that never changes. Cleaning makes a new one that names its parent.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Dataset"
        default:
          description: An error, with its cause and the fix.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    delete:
      operationId: deleteDataset
      summary: Delete a dataset
      description: Datasets that were cleaned from it stay whole, but for temporary ones.
      tags:
        - datasets
      parameters:
        - name: id
          in: path
          required: true
          description: The id that the service gave.
          schema:
            type: string
      responses:
        "204":
          description: The dataset is gone.
        default:
          description: An error, with its cause and the fix.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/datasets/{id}/rows:
    get:
      operationId: getRows
      summary: Read rows
      description: Rows come in file order, unless `sort` names a column.
      tags:
        - datasets
      parameters:
        - name: id
          in: path
          required: true
          description: The id that the service gave.
          schema:
            type: string
        - name: offset
          in: query
          required: false
          description: Items to skip.
          schema:
            default: 0
            type: integer
            minimum: 0
            format: int64
        - name: limit
          in: query
          required: false
          description: Most items to return.
          schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 10000
        - name: where
          in: query
          required: false
          description: Only rows for which this expression is true, such as `age > 40`.
          schema:
            type: string
        - name: rowNumbers
          in: query
          required: false
          description: Only the rows with these numbers, as reports and changes give them.
          schema:
            minItems: 1
            maxItems: 1000
            type: array
            items:
              type: integer
              minimum: 1
              format: int64
        - name: sort
          in: query
          required: false
          description: The column to sort by. Equal rows keep their order, and missing values come last.
          schema:
            type: string
            minLength: 1
            maxLength: 1000
        - name: descending
          in: query
          required: false
          description: "Largest first; without `sort`, the last row first. Default: false."
          schema:
            type: boolean
      responses:
        "200":
          description: One page of a dataset's rows.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NumberedRowPage"
        default:
          description: An error, with its cause and the fix.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/datasets/{id}/export:
    get:
      operationId: exportDataset
      summary: Download a dataset
      description: The header `X-Escaped-Cells` counts the cells that were kept from becoming formulas.
      tags:
        - datasets
      parameters:
        - name: id
          in: path
          required: true
          description: The id that the service gave.
          schema:
            type: string
        - name: format
          in: query
          required: false
          schema:
            default: csv
            $ref: "#/components/schemas/FileFormat"
        - name: delimiter
          in: query
          required: false
          description: "The separator of a CSV file: a punctuation mark, a space, or `tab`. Default: a comma."
          schema:
            type: string
            pattern: ^([\t !#-/:-@[-`{-~]|tab)$
        - name: bom
          in: query
          required: false
          description: Start CSV or TSV with a byte-order mark, so that Excel reads UTF-8.
          schema:
            default: false
            type: boolean
        - name: decimal
          in: query
          required: false
          description: "The decimal mark in CSV and TSV. Default: a point."
          schema:
            type: string
            enum:
              - "."
              - ","
        - name: encoding
          in: query
          required: false
          description: "The encoding of CSV and TSV, such as `windows-1252`. Default: `utf-8`."
          schema:
            type: string
            minLength: 1
            maxLength: 40
        - name: dateFormat
          in: query
          required: false
          description: "How CSV and TSV write days, such as `%d.%m.%Y`. Default: ISO 8601."
          schema:
            type: string
            minLength: 1
            maxLength: 100
        - name: escapeFormulas
          in: query
          required: false
          description: In CSV and TSV, put `'` before text that a spreadsheet would run as a formula.
          schema:
            default: true
            type: boolean
        - name: where
          in: query
          required: false
          description: Only rows for which this expression is true, such as `age > 40`.
          schema:
            type: string
      responses:
        "200":
          description: The file.
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
            text/csv:
              schema:
                type: string
            text/tab-separated-values:
              schema:
                type: string
            application/json:
              schema: {}
            application/x-ndjson:
              schema:
                type: string
                format: binary
            application/vnd.apache.parquet:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        default:
          description: An error, with its cause and the fix.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/datasets/register:
    post:
      operationId: registerDataset
      summary: Register data where it lies, as a dataset on Spark
      description: The data is never copied, changed or deleted. The cluster writes what is cleaned from it under
        TABLEWASH_SPARK_OUTPUT, and each dataset's `location` says where its rows are.
      tags:
        - datasets
      parameters:
        - name: Prefer
          in: header
          required: false
          description: "`respond-async` answers at once with a job, and does the work afterwards."
          schema:
            type: string
        - name: Idempotency-Key
          in: header
          required: false
          description: Any text that is new for each request. A retry with the same key gets the first answer again.
          schema:
            type: string
            maxLength: 255
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Registration"
      responses:
        "201":
          description: A table that never changes. Cleaning makes a new one that names its parent.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Dataset"
          headers:
            Location:
              description: The new dataset's address.
              schema:
                type: string
        "202":
          description: "Only with `Prefer: respond-async`."
          headers:
            Location:
              description: The job's address.
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
        default:
          description: An error, with its cause and the fix.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/datasets/{id}/profile:
    get:
      operationId: getProfile
      summary: Profile a dataset
      description: Counts, statistics, correlations and alerts over every row. A repeat comes from the catalog.
      tags:
        - reports
      parameters:
        - name: id
          in: path
          required: true
          description: The id that the service gave.
          schema:
            type: string
        - name: where
          in: query
          required: false
          description: Only rows for which this expression is true, such as `age > 40`.
          schema:
            type: string
        - name: columns
          in: query
          required: false
          description: "Profile these columns as a table of their own. Default: all."
          schema:
            minItems: 1
            type: array
            items:
              type: string
              minLength: 1
              maxLength: 1000
        - name: Prefer
          in: header
          required: false
          description: "`respond-async` answers at once with a job, and does the work afterwards."
          schema:
            type: string
      responses:
        "200":
          description: Exact statistics over every row.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Profile"
        "202":
          description: "Only with `Prefer: respond-async`."
          headers:
            Location:
              description: The job's address.
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
        default:
          description: An error, with its cause and the fix.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/datasets/{id}/duplicates:
    get:
      operationId: getDuplicates
      summary: Find repeated rows
      description: Exact repeats; with `ignore`, the same record under another id; with `idColumn`, one id on different records.
      tags:
        - reports
      parameters:
        - name: id
          in: path
          required: true
          description: The id that the service gave.
          schema:
            type: string
        - name: offset
          in: query
          required: false
          description: Items to skip.
          schema:
            default: 0
            type: integer
            minimum: 0
            format: int64
        - name: limit
          in: query
          required: false
          description: Most items to return.
          schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 10000
        - name: where
          in: query
          required: false
          description: Only rows for which this expression is true, such as `age > 40`.
          schema:
            type: string
        - name: columns
          in: query
          required: false
          description: Compare only these columns.
          schema:
            minItems: 1
            type: array
            items:
              type: string
              minLength: 1
              maxLength: 1000
        - name: ignore
          in: query
          required: false
          description: Compare all but these columns.
          schema:
            minItems: 1
            type: array
            items:
              type: string
              minLength: 1
              maxLength: 1000
        - name: idColumn
          in: query
          required: false
          description: Also look for one id on rows that differ.
          schema:
            type: string
            minLength: 1
            maxLength: 1000
      responses:
        "200":
          description: Repeated rows. Missing equals missing.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/DuplicatesReport"
        default:
          description: An error, with its cause and the fix.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/datasets/{id}/missing:
    get:
      operationId: getMissing
      summary: Count missing values by column and by row
      tags:
        - reports
      parameters:
        - name: id
          in: path
          required: true
          description: The id that the service gave.
          schema:
            type: string
        - name: offset
          in: query
          required: false
          description: Items to skip.
          schema:
            default: 0
            type: integer
            minimum: 0
            format: int64
        - name: limit
          in: query
          required: false
          description: Most items to return.
          schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 10000
        - name: where
          in: query
          required: false
          description: Only rows for which this expression is true, such as `age > 40`.
          schema:
            type: string
      responses:
        "200":
          description: Missing values by column, and one page of the rows that have any.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/MissingReport"
        default:
          description: An error, with its cause and the fix.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/datasets/{id}/outliers:
    get:
      operationId: getOutliers
      summary: Find outliers
      tags:
        - reports
      parameters:
        - name: id
          in: path
          required: true
          description: The id that the service gave.
          schema:
            type: string
        - name: offset
          in: query
          required: false
          description: Items to skip.
          schema:
            default: 0
            type: integer
            minimum: 0
            format: int64
        - name: limit
          in: query
          required: false
          description: Most items to return.
          schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 10000
        - name: where
          in: query
          required: false
          description: Only rows for which this expression is true, such as `age > 40`.
          schema:
            type: string
        - name: columns
          in: query
          required: false
          description: "Default: the numeric columns that are not ids or codes."
          schema:
            minItems: 1
            type: array
            items:
              type: string
              minLength: 1
              maxLength: 1000
        - name: method
          in: query
          required: false
          schema:
            default: iqr
            $ref: "#/components/schemas/OutlierMethod"
        - name: k
          in: query
          required: false
          description: "The width of the bounds. Default: 1.5 for `iqr`, else 3."
          schema:
            type: number
            minimum: 0
            maximum: 1000000
        - name: quantileMethod
          in: query
          required: false
          schema:
            default: rank
            $ref: "#/components/schemas/QuantileMethod"
      responses:
        "200":
          description: Outliers by column.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OutliersReport"
        default:
          description: An error, with its cause and the fix.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/datasets/{id}/quantiles:
    get:
      operationId: getQuantiles
      summary: Compute exact quantiles
      tags:
        - reports
      parameters:
        - name: id
          in: path
          required: true
          description: The id that the service gave.
          schema:
            type: string
        - name: where
          in: query
          required: false
          description: Only rows for which this expression is true, such as `age > 40`.
          schema:
            type: string
        - name: columns
          in: query
          required: false
          description: "Default: every numeric column."
          schema:
            minItems: 1
            type: array
            items:
              type: string
              minLength: 1
              maxLength: 1000
        - name: p
          in: query
          required: false
          description: The probabilities.
          schema:
            default:
              - 0.25
              - 0.5
              - 0.75
            minItems: 1
            maxItems: 1001
            type: array
            items:
              type: number
              minimum: 0
              maximum: 1
        - name: quantileMethod
          in: query
          required: false
          schema:
            default: rank
            $ref: "#/components/schemas/QuantileMethod"
        - name: relativeError
          in: query
          required: false
          description: The error allowed. The exact answer meets any.
          schema:
            type: number
            minimum: 0
            maximum: 1
      responses:
        "200":
          description: Exact quantiles by column.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/QuantilesReport"
        default:
          description: An error, with its cause and the fix.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/datasets/{id}/correlations:
    get:
      operationId: getCorrelations
      summary: Correlate columns
      tags:
        - reports
      parameters:
        - name: id
          in: path
          required: true
          description: The id that the service gave.
          schema:
            type: string
        - name: where
          in: query
          required: false
          description: Only rows for which this expression is true, such as `age > 40`.
          schema:
            type: string
        - name: columns
          in: query
          required: false
          description: "Default: the first 30 that suit the method, measures first."
          schema:
            minItems: 1
            maxItems: 200
            type: array
            items:
              type: string
              minLength: 1
              maxLength: 1000
        - name: method
          in: query
          required: false
          schema:
            default: pearson
            $ref: "#/components/schemas/CorrelationMethod"
      responses:
        "200":
          description: A symmetric matrix. Each pair uses the rows where both values are present and finite.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Correlations"
        default:
          description: An error, with its cause and the fix.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/datasets/{id}/frequencies:
    get:
      operationId: getFrequencies
      summary: Count a column's values
      tags:
        - reports
      parameters:
        - name: id
          in: path
          required: true
          description: The id that the service gave.
          schema:
            type: string
        - name: offset
          in: query
          required: false
          description: Items to skip.
          schema:
            default: 0
            type: integer
            minimum: 0
            format: int64
        - name: limit
          in: query
          required: false
          description: Most items to return.
          schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 10000
        - name: column
          in: query
          required: true
          description: The column to count.
          schema:
            type: string
            minLength: 1
            maxLength: 1000
        - name: where
          in: query
          required: false
          description: Only rows for which this expression is true, such as `age > 40`.
          schema:
            type: string
      responses:
        "200":
          description: "One page of a column's values: commonest first, ties by value."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/FrequenciesReport"
        default:
          description: An error, with its cause and the fix.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/datasets/{id}/histogram:
    get:
      operationId: getHistogram
      summary: Count a column's values in bins
      tags:
        - reports
      parameters:
        - name: id
          in: path
          required: true
          description: The id that the service gave.
          schema:
            type: string
        - name: column
          in: query
          required: true
          description: A column of numbers, dates, times or (with `edges`) text.
          schema:
            type: string
            minLength: 1
            maxLength: 1000
        - name: bins
          in: query
          required: false
          description: "How many equal bins span the values. Default: 20."
          schema:
            type: integer
            minimum: 1
            format: int64
        - name: edges
          in: query
          required: false
          description: The bins' edges, ascending, in the column's type.
          schema:
            minItems: 2
            type: array
            items:
              type: string
        - name: where
          in: query
          required: false
          description: Only rows for which this expression is true, such as `age > 40`.
          schema:
            type: string
      responses:
        "200":
          description: Counts in bins `[a, b)`, the last one closed.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/HistogramReport"
        default:
          description: An error, with its cause and the fix.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/datasets/{id}/aggregate:
    post:
      operationId: aggregateDataset
      summary: Compute figures by group
      tags:
        - reports
      parameters:
        - name: id
          in: path
          required: true
          description: The id that the service gave.
          schema:
            type: string
        - name: offset
          in: query
          required: false
          description: Items to skip.
          schema:
            default: 0
            type: integer
            minimum: 0
            format: int64
        - name: limit
          in: query
          required: false
          description: Most items to return.
          schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 10000
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/AggregateRequest"
      responses:
        "200":
          description: One page of rows.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/RowPage"
        default:
          description: An error, with its cause and the fix.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/datasets/{id}/clean:
    post:
      operationId: cleanDataset
      summary: Run a recipe
      description: Makes a new dataset (201), or with `dryRun` shows what it would hold (200).
      tags:
        - recipes
      parameters:
        - name: id
          in: path
          required: true
          description: The id that the service gave.
          schema:
            type: string
        - name: offset
          in: query
          required: false
          description: Items to skip.
          schema:
            default: 0
            type: integer
            minimum: 0
            format: int64
        - name: limit
          in: query
          required: false
          description: Most items to return.
          schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 10000
        - name: dryRun
          in: query
          required: false
          description: Store nothing, and answer with a page of the rows it would give.
          schema:
            default: false
            type: boolean
        - name: name
          in: query
          required: false
          description: "The new dataset's name. Default: its parent's."
          schema:
            type: string
            minLength: 1
            maxLength: 255
        - name: temporary
          in: query
          required: false
          description: Leave the new dataset out of the list, and delete it after an hour.
          schema:
            default: false
            type: boolean
        - name: changedOnly
          in: query
          required: false
          description: In a dry run, page through only the parent's rows with a changed cell.
          schema:
            default: false
            type: boolean
        - name: Prefer
          in: header
          required: false
          description: "`respond-async` answers at once with a job, and does the work afterwards."
          schema:
            type: string
        - name: Idempotency-Key
          in: header
          required: false
          description: Any text that is new for each request. A retry with the same key gets the first answer again.
          schema:
            type: string
            maxLength: 255
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Recipe"
      responses:
        "200":
          description: What a recipe would do, with a page of the rows it would give.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/CleanDatasetResult"
        "201":
          description: The new dataset, what each step did, and the recipe with all it learned.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/CleanDatasetResult"
          headers:
            Location:
              description: The new dataset's address.
              schema:
                type: string
        "202":
          description: "Only with `Prefer: respond-async`."
          headers:
            Location:
              description: The job's address.
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
        default:
          description: An error, with its cause and the fix.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/datasets/{id}/lineage:
    get:
      operationId: getLineage
      summary: List a dataset's parents and their recipes
      description: The line stays whole when a parent is deleted.
      tags:
        - recipes
      parameters:
        - name: id
          in: path
          required: true
          description: The id that the service gave.
          schema:
            type: string
        - name: offset
          in: query
          required: false
          description: Items to skip.
          schema:
            default: 0
            type: integer
            minimum: 0
            format: int64
        - name: limit
          in: query
          required: false
          description: Most items to return.
          schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 10000
      responses:
        "200":
          description: "The datasets that one descends from: its parent first, the upload last."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Lineage"
        default:
          description: An error, with its cause and the fix.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/datasets/{id}/changes:
    get:
      operationId: getChanges
      summary: List every cell that a recipe changed and every row it dropped
      description: Computed when asked, from the parent and any joined or appended datasets, which must still exist.
      tags:
        - recipes
      parameters:
        - name: id
          in: path
          required: true
          description: The id that the service gave.
          schema:
            type: string
        - name: offset
          in: query
          required: false
          description: Items to skip.
          schema:
            default: 0
            type: integer
            minimum: 0
            format: int64
        - name: limit
          in: query
          required: false
          description: Most items to return.
          schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 10000
        - name: step
          in: query
          required: false
          description: Only this step's changes.
          schema:
            type: integer
            minimum: 0
            format: int64
      responses:
        "200":
          description: One page of changes, by step, then row, then column.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ChangePage"
        default:
          description: An error, with its cause and the fix.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/datasets/{id}/suggestions:
    get:
      operationId: getSuggestions
      summary: Suggest a recipe
      description: The answer can be posted to `clean` as it is. Each step's `note` gives its reason and any warning.
      tags:
        - advice
      parameters:
        - name: id
          in: path
          required: true
          description: The id that the service gave.
          schema:
            type: string
        - name: level
          in: query
          required: false
          schema:
            default: conservative
            $ref: "#/components/schemas/SuggestionLevel"
        - name: target
          in: query
          required: false
          description: The column to predict. It is never filled, merged or dropped; rows without it, and columns that give it
            away, are dropped.
          schema:
            type: string
            minLength: 1
            maxLength: 1000
      responses:
        "200":
          description: Steps that run in order, each on the last one's result, all or nothing.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Recipe"
        default:
          description: An error, with its cause and the fix.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/datasets/{id}/spellings:
    get:
      operationId: getSpellings
      summary: Find spellings of one value
      description: These are the clusters that the `mergeSpellings` step would merge.
      tags:
        - advice
      parameters:
        - name: id
          in: path
          required: true
          description: The id that the service gave.
          schema:
            type: string
        - name: offset
          in: query
          required: false
          description: Items to skip.
          schema:
            default: 0
            type: integer
            minimum: 0
            format: int64
        - name: limit
          in: query
          required: false
          description: Most items to return.
          schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 10000
        - name: column
          in: query
          required: true
          description: A text column.
          schema:
            type: string
            minLength: 1
            maxLength: 1000
        - name: method
          in: query
          required: false
          schema:
            default: fingerprint
            $ref: "#/components/schemas/SpellingMethod"
      responses:
        "200":
          description: One page of clusters, those with the most rows first.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SpellingsReport"
        default:
          description: An error, with its cause and the fix.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/datasets/{id}/rules:
    get:
      operationId: getRules
      summary: Infer rules from a good dataset
      description: Rules that this dataset passes, with room for another sample. Post them to another's `validate`.
      tags:
        - advice
      parameters:
        - name: id
          in: path
          required: true
          description: The id that the service gave.
          schema:
            type: string
      responses:
        "200":
          description: What a dataset is expected to hold.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/RuleSet"
        default:
          description: An error, with its cause and the fix.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/datasets/{id}/validate:
    post:
      operationId: validateDataset
      summary: Check a dataset against rules
      description: Answers 200 whether or not the rules pass. `offset` and `limit` page each rule's failing rows.
      tags:
        - advice
      parameters:
        - name: id
          in: path
          required: true
          description: The id that the service gave.
          schema:
            type: string
        - name: offset
          in: query
          required: false
          description: Items to skip.
          schema:
            default: 0
            type: integer
            minimum: 0
            format: int64
        - name: limit
          in: query
          required: false
          description: Most items to return.
          schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 10000
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/RuleSet"
      responses:
        "200":
          description: One result for each rule, in their order.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Validation"
        default:
          description: An error, with its cause and the fix.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/datasets/{id}/compare:
    get:
      operationId: compareDatasets
      summary: Compare a dataset with a later one
      description: "Schema changes and drift: before and after cleaning, or last month's file and this month's."
      tags:
        - advice
      parameters:
        - name: id
          in: path
          required: true
          description: The id that the service gave.
          schema:
            type: string
        - name: with
          in: query
          required: true
          description: The id of the later dataset. The one in the path is the baseline.
          schema:
            type: string
            minLength: 1
        - name: columns
          in: query
          required: false
          description: "Measure drift in these columns. Default: all that both have."
          schema:
            minItems: 1
            type: array
            items:
              type: string
              minLength: 1
              maxLength: 1000
      responses:
        "200":
          description: Schema changes and drift, from a baseline to a later dataset.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Comparison"
        default:
          description: An error, with its cause and the fix.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/datasets/{id}/similar:
    get:
      operationId: getSimilar
      summary: Find rows that are probably one thing
      description: These are the clusters that the `matchRecords` step would make.
      tags:
        - advice
      parameters:
        - name: id
          in: path
          required: true
          description: The id that the service gave.
          schema:
            type: string
        - name: offset
          in: query
          required: false
          description: Items to skip.
          schema:
            default: 0
            type: integer
            minimum: 0
            format: int64
        - name: limit
          in: query
          required: false
          description: Most items to return.
          schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 10000
        - name: columns
          in: query
          required: false
          description: Compare only these columns.
          schema:
            minItems: 1
            type: array
            items:
              type: string
              minLength: 1
              maxLength: 1000
        - name: ignore
          in: query
          required: false
          description: Compare all but these columns.
          schema:
            minItems: 1
            type: array
            items:
              type: string
              minLength: 1
              maxLength: 1000
        - name: across
          in: query
          required: false
          description: A column that tells lists apart. Rows of one list never match, and a row matches at most one of each other
            list.
          schema:
            type: string
            minLength: 1
            maxLength: 1000
        - name: threshold
          in: query
          required: false
          description: "The probability from which two rows match. Default: 0.5."
          schema:
            type: number
            exclusiveMinimum: 0
            exclusiveMaximum: 1
        - name: maxPairs
          in: query
          required: false
          description: "The most pairs of rows to compare. Default: 300,000, and 6 more for each row."
          schema:
            type: integer
            minimum: 1
            maximum: 2000000000
      responses:
        "200":
          description: One page of clusters, and the model behind them.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SimilarReport"
        default:
          description: An error, with its cause and the fix.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/datasets/{id}/dependencies:
    get:
      operationId: getDependencies
      summary: Find columns that settle others
      description: As a postcode does its city. Give the true ones to the `repair` step.
      tags:
        - advice
      parameters:
        - name: id
          in: path
          required: true
          description: The id that the service gave.
          schema:
            type: string
        - name: offset
          in: query
          required: false
          description: Items to skip.
          schema:
            default: 0
            type: integer
            minimum: 0
            format: int64
        - name: limit
          in: query
          required: false
          description: Most items to return.
          schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 10000
        - name: columns
          in: query
          required: false
          description: Look only among these columns.
          schema:
            minItems: 1
            type: array
            items:
              type: string
              minLength: 1
              maxLength: 1000
        - name: minConfidence
          in: query
          required: false
          description: The least `confidence`.
          schema:
            default: 0.9
            type: number
            minimum: 0.5
            maximum: 1
      responses:
        "200":
          description: One page of dependencies between columns.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/DependenciesReport"
        default:
          description: An error, with its cause and the fix.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/connections:
    get:
      operationId: listConnections
      summary: List database connections
      description: The operator names them with TABLEWASH_CONNECTION_<NAME>.
      tags:
        - databases
      parameters: []
      responses:
        "200":
          description: The connections that this key may use, by name.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ConnectionList"
        default:
          description: An error, with its cause and the fix.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/connections/{name}/tables:
    get:
      operationId: listTables
      summary: List a database's tables and views
      tags:
        - databases
      parameters:
        - name: name
          in: path
          required: true
          description: The connection's name.
          schema:
            type: string
        - name: offset
          in: query
          required: false
          description: Items to skip.
          schema:
            default: 0
            type: integer
            minimum: 0
            format: int64
        - name: limit
          in: query
          required: false
          description: Most items to return.
          schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 10000
        - name: schema
          in: query
          required: false
          description: Only this schema's tables.
          schema:
            type: string
            minLength: 1
            maxLength: 1000
        - name: search
          in: query
          required: false
          description: Only names that hold this text, in any case.
          schema:
            type: string
            maxLength: 1000
      responses:
        "200":
          description: One page of the tables and views that the connection may read, by schema and name.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/DatabaseTablePage"
        default:
          description: An error, with its cause and the fix.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/connections/{name}/import:
    post:
      operationId: importTable
      summary: Import a table as a dataset
      description: One snapshot, with the database's types, in primary-key order if there is a key. A column that no type here
        holds exactly arrives as text, with a warning.
      tags:
        - databases
      parameters:
        - name: name
          in: path
          required: true
          description: The connection's name.
          schema:
            type: string
        - name: Prefer
          in: header
          required: false
          description: "`respond-async` answers at once with a job, and does the work afterwards."
          schema:
            type: string
        - name: Idempotency-Key
          in: header
          required: false
          description: Any text that is new for each request. A retry with the same key gets the first answer again.
          schema:
            type: string
            maxLength: 255
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/TableImport"
      responses:
        "201":
          description: A table that never changes. Cleaning makes a new one that names its parent.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Dataset"
          headers:
            Location:
              description: The new dataset's address.
              schema:
                type: string
        "202":
          description: "Only with `Prefer: respond-async`."
          headers:
            Location:
              description: The job's address.
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
        default:
          description: An error, with its cause and the fix.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/datasets/{id}/publish:
    post:
      operationId: publishDataset
      summary: Write a dataset to a database
      description: All rows are written or none. A value that the table would reject, round or cut is a 422.
      tags:
        - databases
      parameters:
        - name: id
          in: path
          required: true
          description: The id that the service gave.
          schema:
            type: string
        - name: Prefer
          in: header
          required: false
          description: "`respond-async` answers at once with a job, and does the work afterwards."
          schema:
            type: string
        - name: Idempotency-Key
          in: header
          required: false
          description: Any text that is new for each request. A retry with the same key gets the first answer again.
          schema:
            type: string
            maxLength: 255
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Publication"
      responses:
        "200":
          description: A finished publish.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Published"
        "202":
          description: "Only with `Prefer: respond-async`."
          headers:
            Location:
              description: The job's address.
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
        default:
          description: An error, with its cause and the fix.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/datasets/{id}/charts/{kind}:
    get:
      operationId: getChart
      summary: Draw a chart
      description: The engine aggregates, so a chart's size does not grow with the rows. `histogram`, `bar`, `line` and `pie`
        need `x`; `box` needs `y`; `scatter` needs both; `correlation` and `missing` need neither.
      tags:
        - pictures
      parameters:
        - name: id
          in: path
          required: true
          description: The id that the service gave.
          schema:
            type: string
        - name: kind
          in: path
          required: true
          schema:
            $ref: "#/components/schemas/ChartKind"
        - name: x
          in: query
          required: false
          description: The column along the axis, or the one whose values name the bars, slices or boxes.
          schema:
            type: string
            minLength: 1
            maxLength: 1000
        - name: "y"
          in: query
          required: false
          description: The column of amounts. Without it, a bar, line or pie chart counts rows.
          schema:
            type: string
            minLength: 1
            maxLength: 1000
        - name: color
          in: query
          required: false
          description: A column that splits the rows by colour.
          schema:
            type: string
            minLength: 1
            maxLength: 1000
        - name: aggregate
          in: query
          required: false
          description: "Needs `y`. Default: `mean`. A pie chart always sums."
          schema:
            $ref: "#/components/schemas/ChartAggregate"
        - name: bins
          in: query
          required: false
          description: "Default: 20, or one for each whole number or day of a short range."
          schema:
            type: integer
            minimum: 1
            maximum: 200
        - name: limit
          in: query
          required: false
          description: Most bars or boxes (default 20), or columns of a map (40).
          schema:
            type: integer
            minimum: 1
            maximum: 100
        - name: sampleSize
          in: query
          required: false
          description: "Most points of a scatter chart. Default: 2,000."
          schema:
            type: integer
            minimum: 10
            maximum: 10000
        - name: seed
          in: query
          required: false
          description: "Picks the sample of a scatter chart. Default: 0."
          schema:
            type: integer
            minimum: 0
            maximum: 2147483647
        - name: columns
          in: query
          required: false
          description: The columns of a correlation or missing-value map.
          schema:
            minItems: 1
            maxItems: 100
            type: array
            items:
              type: string
              minLength: 1
              maxLength: 1000
        - name: method
          in: query
          required: false
          description: "For a correlation map. Default: `pearson`."
          schema:
            $ref: "#/components/schemas/CorrelationMethod"
        - name: where
          in: query
          required: false
          description: Only rows for which this expression is true, such as `age > 40`.
          schema:
            type: string
        - name: format
          in: query
          required: false
          schema:
            default: svg
            $ref: "#/components/schemas/ChartFormat"
        - name: title
          in: query
          required: false
          description: "Default: one made from the column names."
          schema:
            type: string
            minLength: 1
            maxLength: 200
        - name: width
          in: query
          required: false
          description: Of the whole picture, in pixels. A PNG has twice as many.
          schema:
            default: 720
            type: integer
            minimum: 320
            maximum: 2000
        - name: height
          in: query
          required: false
          description: "Of the whole picture. Default: what its content needs."
          schema:
            type: integer
            minimum: 300
            maximum: 2000
        - name: theme
          in: query
          required: false
          schema:
            default: light
            $ref: "#/components/schemas/ChartTheme"
      responses:
        "200":
          description: A Vega-Lite specification that holds its own figures in `data.values`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/VegaLiteChart"
            image/svg+xml:
              schema:
                type: string
                format: binary
            image/png:
              schema:
                type: string
                format: binary
        default:
          description: An error, with its cause and the fix.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/datasets/{id}/report:
    get:
      operationId: getReport
      summary: Write the HTML report
      description: One file with no script, which opens with no network and prints. For a cleaned dataset it adds the recipe,
        the audit, and before beside after.
      tags:
        - pictures
      parameters:
        - name: id
          in: path
          required: true
          description: The id that the service gave.
          schema:
            type: string
      responses:
        "200":
          description: The file.
          content:
            text/html:
              schema:
                type: string
        default:
          description: An error, with its cause and the fix.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/profile:
    post:
      operationId: profileFile
      summary: Profile a file, keeping nothing
      description: "With `Accept: text/html` the answer is the HTML report."
      tags:
        - oneCall
      parameters:
        - name: name
          in: query
          required: false
          description: "The dataset's name. Default: the file's."
          schema:
            type: string
            minLength: 1
            maxLength: 255
        - name: format
          in: query
          required: false
          schema:
            $ref: "#/components/schemas/ReadFormat"
        - name: encoding
          in: query
          required: false
          description: Such as `utf-8`, `windows-1252`, `gb18030` or `big5`.
          schema:
            type: string
            minLength: 1
            maxLength: 40
        - name: delimiter
          in: query
          required: false
          description: "What separates cells: up to four characters, `tab`, `whitespace` for runs of it, or `none` for one column."
          schema:
            type: string
            pattern: ^([^\r\n"]{1,4}|whitespace)$
        - name: widths
          in: query
          required: false
          description: The characters in each column of fixed-width text, from the left.
          schema:
            minItems: 1
            maxItems: 10000
            type: array
            items:
              type: integer
              minimum: 1
              maximum: 100000
        - name: quote
          in: query
          required: false
          description: The character around a cell that holds a delimiter, or `none`.
          schema:
            type: string
            pattern: ^([!-~]|none)$
        - name: escape
          in: query
          required: false
          description: "How a quote is written inside a quoted cell: twice, or after a backslash."
          schema:
            type: string
            enum:
              - double
              - backslash
        - name: header
          in: query
          required: false
          description: Whether the table starts with one row of column names.
          schema:
            type: boolean
        - name: headerRows
          in: query
          required: false
          description: How many rows name the columns. Their parts are joined with a space.
          schema:
            type: integer
            minimum: 0
            maximum: 20
        - name: table
          in: query
          required: false
          description: "Which of several tables stacked in a file or sheet, from 1. Default: the likeliest."
          schema:
            type: integer
            minimum: 1
            format: int64
        - name: skipRows
          in: query
          required: false
          description: Lines or sheet rows above the table. 0 turns off title detection.
          schema:
            type: integer
            minimum: 0
            format: int64
        - name: skipFooter
          in: query
          required: false
          description: Lines below the table, blank ones aside. Any value turns off the detection of footers and further tables.
          schema:
            type: integer
            minimum: 0
            maximum: 1000
        - name: sheet
          in: query
          required: false
          description: "A sheet's name, or its position from 1. Default: the first visible sheet that holds data."
          schema:
            type: string
            minLength: 1
            maxLength: 255
        - name: recordPath
          in: query
          required: false
          description: "The keys, joined by dots, of the array of rows in a JSON object. Default: the likeliest one."
          schema:
            type: string
            minLength: 1
            maxLength: 1000
        - name: decimal
          in: query
          required: false
          description: The decimal mark.
          schema:
            type: string
            enum:
              - "."
              - ","
        - name: dateOrder
          in: query
          required: false
          schema:
            $ref: "#/components/schemas/DateOrder"
        - name: nullValues
          in: query
          required: false
          description: Words that mean missing in every column, text too. They replace the usual ones.
          schema:
            maxItems: 100
            type: array
            items:
              type: string
              maxLength: 100
        - name: types
          in: query
          required: false
          description: "`text` for every column, or `column:type` for one."
          schema:
            type: array
            items:
              type: string
              pattern: ^(text|[\s\S]+:(boolean|integer|float|decimal|text|date|time|timestamp|timestamptz|json))$
        - name: Prefer
          in: header
          required: false
          description: "`respond-async` answers at once with a job, and does the work afterwards."
          schema:
            type: string
      requestBody:
        required: true
        description: The file, as the multipart field `file` or as the raw body under any other content type.
        content:
          multipart/form-data:
            schema:
              type: object
              properties:
                file:
                  type: string
                  format: binary
              required:
                - file
              additionalProperties: false
      responses:
        "200":
          description: A profile, with how its file was read.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/FileProfile"
            text/html:
              schema:
                type: string
        "202":
          description: "Only with `Prefer: respond-async`."
          headers:
            Location:
              description: The job's address.
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
        default:
          description: An error, with its cause and the fix.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/clean:
    post:
      operationId: cleanFile
      summary: Clean a file, keeping nothing
      description: Without a `recipe` field it applies the conservative suggestions. The headers `X-Audit` and `X-Warnings`
        say, in JSON, what each step did and what the reading noticed.
      tags:
        - oneCall
      parameters:
        - name: name
          in: query
          required: false
          description: "The dataset's name. Default: the file's."
          schema:
            type: string
            minLength: 1
            maxLength: 255
        - name: format
          in: query
          required: false
          schema:
            $ref: "#/components/schemas/ReadFormat"
        - name: encoding
          in: query
          required: false
          description: Such as `utf-8`, `windows-1252`, `gb18030` or `big5`.
          schema:
            type: string
            minLength: 1
            maxLength: 40
        - name: delimiter
          in: query
          required: false
          description: "What separates cells: up to four characters, `tab`, `whitespace` for runs of it, or `none` for one column."
          schema:
            type: string
            pattern: ^([^\r\n"]{1,4}|whitespace)$
        - name: widths
          in: query
          required: false
          description: The characters in each column of fixed-width text, from the left.
          schema:
            minItems: 1
            maxItems: 10000
            type: array
            items:
              type: integer
              minimum: 1
              maximum: 100000
        - name: quote
          in: query
          required: false
          description: The character around a cell that holds a delimiter, or `none`.
          schema:
            type: string
            pattern: ^([!-~]|none)$
        - name: escape
          in: query
          required: false
          description: "How a quote is written inside a quoted cell: twice, or after a backslash."
          schema:
            type: string
            enum:
              - double
              - backslash
        - name: header
          in: query
          required: false
          description: Whether the table starts with one row of column names.
          schema:
            type: boolean
        - name: headerRows
          in: query
          required: false
          description: How many rows name the columns. Their parts are joined with a space.
          schema:
            type: integer
            minimum: 0
            maximum: 20
        - name: table
          in: query
          required: false
          description: "Which of several tables stacked in a file or sheet, from 1. Default: the likeliest."
          schema:
            type: integer
            minimum: 1
            format: int64
        - name: skipRows
          in: query
          required: false
          description: Lines or sheet rows above the table. 0 turns off title detection.
          schema:
            type: integer
            minimum: 0
            format: int64
        - name: skipFooter
          in: query
          required: false
          description: Lines below the table, blank ones aside. Any value turns off the detection of footers and further tables.
          schema:
            type: integer
            minimum: 0
            maximum: 1000
        - name: sheet
          in: query
          required: false
          description: "A sheet's name, or its position from 1. Default: the first visible sheet that holds data."
          schema:
            type: string
            minLength: 1
            maxLength: 255
        - name: recordPath
          in: query
          required: false
          description: "The keys, joined by dots, of the array of rows in a JSON object. Default: the likeliest one."
          schema:
            type: string
            minLength: 1
            maxLength: 1000
        - name: decimal
          in: query
          required: false
          description: The decimal mark.
          schema:
            type: string
            enum:
              - "."
              - ","
        - name: dateOrder
          in: query
          required: false
          schema:
            $ref: "#/components/schemas/DateOrder"
        - name: nullValues
          in: query
          required: false
          description: Words that mean missing in every column, text too. They replace the usual ones.
          schema:
            maxItems: 100
            type: array
            items:
              type: string
              maxLength: 100
        - name: types
          in: query
          required: false
          description: "`text` for every column, or `column:type` for one."
          schema:
            type: array
            items:
              type: string
              pattern: ^(text|[\s\S]+:(boolean|integer|float|decimal|text|date|time|timestamp|timestamptz|json))$
        - name: to
          in: query
          required: false
          description: "The format of the cleaned file. Default: the input's."
          schema:
            $ref: "#/components/schemas/FileFormat"
        - name: bom
          in: query
          required: false
          description: Start CSV or TSV with a byte-order mark, so that Excel reads UTF-8.
          schema:
            default: false
            type: boolean
        - name: escapeFormulas
          in: query
          required: false
          description: In CSV and TSV, put `'` before text that a spreadsheet would run as a formula.
          schema:
            default: true
            type: boolean
      requestBody:
        required: true
        description: The file, as the multipart field `file` or as the raw body under any other content type.
        content:
          multipart/form-data:
            schema:
              type: object
              properties:
                file:
                  type: string
                  format: binary
                recipe:
                  type: string
                  description: A `Recipe`, as JSON text.
                  examples:
                    - '{"steps":[{"op":"dropDuplicates"}]}'
              required:
                - file
              additionalProperties: false
      responses:
        "200":
          description: The file.
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
            text/csv:
              schema:
                type: string
            text/tab-separated-values:
              schema:
                type: string
            application/json:
              schema: {}
            application/x-ndjson:
              schema:
                type: string
                format: binary
            application/vnd.apache.parquet:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        default:
          description: An error, with its cause and the fix.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/jobs:
    get:
      operationId: listJobs
      summary: List jobs
      tags:
        - jobs
      parameters:
        - name: offset
          in: query
          required: false
          description: Items to skip.
          schema:
            default: 0
            type: integer
            minimum: 0
            format: int64
        - name: limit
          in: query
          required: false
          description: Most items to return.
          schema:
            default: 100
            type: integer
            minimum: 0
            maximum: 10000
      responses:
        "200":
          description: One page of jobs, newest first, without their results.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/JobPage"
        default:
          description: An error, with its cause and the fix.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/jobs/{id}:
    get:
      operationId: getJob
      summary: Get a job
      tags:
        - jobs
      parameters:
        - name: id
          in: path
          required: true
          description: The id that the service gave.
          schema:
            type: string
      responses:
        "200":
          description: "Work that goes on after its request, asked for with `Prefer: respond-async`."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
        default:
          description: An error, with its cause and the fix.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    delete:
      operationId: cancelJob
      summary: Cancel a job
      description: Answers once the job has stopped and its files are freed. A job that has ended stays as it is.
      tags:
        - jobs
      parameters:
        - name: id
          in: path
          required: true
          description: The id that the service gave.
          schema:
            type: string
      responses:
        "200":
          description: "Work that goes on after its request, asked for with `Prefer: respond-async`."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
        default:
          description: An error, with its cause and the fix.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /healthz:
    get:
      operationId: getHealth
      summary: Check that the process is alive
      tags:
        - service
      parameters: []
      responses:
        "200":
          description: The service is up.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Health"
        default:
          description: An error, with its cause and the fix.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      security: []
  /readyz:
    get:
      operationId: getReadiness
      summary: Check that the service takes work
      description: Answers 503 while it shuts down, or if its catalog or data directory is out of reach.
      tags:
        - service
      parameters: []
      responses:
        "200":
          description: The service is up.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Health"
        default:
          description: An error, with its cause and the fix.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      security: []
  /metrics:
    get:
      operationId: getMetrics
      summary: Read Prometheus metrics
      description: If TABLEWASH_METRICS_READERS is set, only the keys that it names may.
      tags:
        - service
      parameters: []
      responses:
        "200":
          description: The file.
          content:
            text/plain:
              schema:
                type: string
        default:
          description: An error, with its cause and the fix.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
components:
  securitySchemes:
    apiKey:
      type: http
      scheme: bearer
      description: One of TABLEWASH_API_KEYS, if the service sets any.
  schemas:
    AddIdStep:
      type: object
      properties:
        op:
          type: string
          const: addId
          default: addId
        name:
          description: "The new column. Default: `id`."
          type: string
          minLength: 1
          maxLength: 1000
        start:
          description: "The first number. Default: 1."
          type: integer
          format: int64
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
      additionalProperties: false
      description: Number the rows in a new last column.
    Aggregate:
      type: object
      properties:
        fn:
          $ref: "#/components/schemas/AggregateFunction"
        column:
          description: The column. Without one, `count` counts rows.
          type: string
          minLength: 1
          maxLength: 1000
        as:
          description: "The result's name. Default: `<fn>_<column>`."
          type: string
          minLength: 1
          maxLength: 1000
      required:
        - fn
      additionalProperties: false
      description: One figure for each group.
    AggregateFunction:
      type: string
      enum:
        - count
        - countDistinct
        - sum
        - sumDistinct
        - mean
        - median
        - mode
        - min
        - max
        - first
        - stddev
        - stddevPop
        - variance
        - variancePop
        - skewness
        - kurtosis
      description: Each leaves out missing values; `count` without a column counts rows.
    AggregateRequest:
      type: object
      properties:
        groupBy:
          description: "Default: the whole table as one group."
          maxItems: 100
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 1000
        aggregates:
          minItems: 1
          maxItems: 500
          type: array
          items:
            $ref: "#/components/schemas/Aggregate"
      required:
        - aggregates
      additionalProperties: false
      description: Figures by group. Groups come in ascending order, with a missing key last.
      examples:
        - groupBy:
            - gender
          aggregates:
            - fn: count
              as: "n"
            - fn: mean
              column: weight
              as: weight
    AggregateStep:
      type: object
      properties:
        op:
          type: string
          const: aggregate
          default: aggregate
        groupBy:
          description: "Default: the whole table as one group."
          maxItems: 100
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 1000
        aggregates:
          minItems: 1
          maxItems: 500
          type: array
          items:
            $ref: "#/components/schemas/Aggregate"
          description: The figures, a column each.
        fittedOn:
          description: The columns' types, as a fitted recipe writes them in. A column that another file reads as text, or as a
            narrower type, is first cast back.
          type: array
          items:
            type: object
            properties:
              name:
                type: string
                minLength: 1
                maxLength: 1000
                description: The column.
              type:
                description: The type that it had.
                $ref: "#/components/schemas/ColumnType"
              scale:
                description: Digits after the point, for a decimal.
                type: integer
                minimum: 0
                maximum: 38
            required:
              - name
              - type
            additionalProperties: false
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
        - aggregates
      additionalProperties: false
      description: Make one row of figures for each group. Groups come in ascending order, with a missing key last.
    Alert:
      type: object
      properties:
        code:
          $ref: "#/components/schemas/AlertCode"
        severity:
          $ref: "#/components/schemas/Severity"
        message:
          type: string
        column:
          description: Absent for a finding about whole rows.
          type: string
        otherColumn:
          description: The second column of a pair.
          type: string
        figures:
          type: object
          additionalProperties:
            type: number
          description: Exact counts and statistics, such as `count` and `fraction`.
        threshold:
          $ref: "#/components/schemas/AlertThreshold"
        examples:
          type: array
          items:
            description: A value. Missing is null; dates and times are ISO 8601; infinities, and numbers that a double cannot carry,
              are strings.
          description: Up to five values that show it; row numbers, for repeated rows.
        steps:
          type: array
          items:
            $ref: "#/components/schemas/Step"
          description: Recipe steps that fix it. Empty where only the data's owner can decide.
      required:
        - code
        - severity
        - message
        - figures
        - threshold
        - examples
        - steps
      description: One thing noticed in one column or in whole rows, with its fix.
      examples:
        - code: constant_column
          severity: low
          message: '"site" holds "North" in all 120 rows.'
          column: site
          figures:
            count: 120
            fraction: 1
          threshold:
            figure: fraction
            value: 1
          examples:
            - North
          steps:
            - op: dropColumns
              columns:
                - site
    AlertCode:
      type: string
      enum:
        - duplicate_rows
        - duplicate_records
        - id_conflicts
        - similar_records
        - empty_column
        - missing_values
        - constant_column
        - garbled_text
        - numbers_as_text
        - dates_as_text
        - null_words
        - sentinel_values
        - infinite_values
        - padded_text
        - case_variants
        - spelling_variants
        - contradicted_values
        - outliers
        - skewed
        - imbalanced
        - collinear
        - period_columns
        - list_values
      description: The kind of finding. Later releases may add kinds.
    AlertThreshold:
      type: object
      properties:
        figure:
          type: string
          description: A key of `figures`.
        value:
          type: number
      required:
        - figure
        - value
      description: The alert is raised when the size of this figure reaches this value.
    Ancestor:
      type: object
      properties:
        id:
          type: string
        name:
          type: string
        createdAt:
          type: string
          format: date-time
        rowCount:
          type: integer
          format: int64
        deleted:
          type: boolean
          description: Whether this dataset has since been deleted.
        recipe:
          $ref: "#/components/schemas/Recipe"
        fittedRecipe:
          $ref: "#/components/schemas/Recipe"
        audit:
          type: array
          items:
            $ref: "#/components/schemas/AuditEntry"
      required:
        - id
        - name
        - createdAt
        - rowCount
        - deleted
        - recipe
        - fittedRecipe
        - audit
      description: A dataset, and the recipe that made the next one in the line from it.
    AuditEntry:
      type: object
      properties:
        op:
          type: string
        rowsBefore:
          type: integer
          format: int64
        rowsAfter:
          type: integer
          format: int64
        rowsDropped:
          type: integer
          format: int64
        cellsChanged:
          type: integer
          description: Cells of existing columns, in rows that stay, whose value is not what it was.
          format: int64
        rowsAdded:
          description: "join, union, unpivot, explode: rows that came from another dataset alone, and further copies of multiplied
            rows."
          type: integer
          format: int64
        rowsMerged:
          description: "pivot, aggregate: rows that went into a group's row, beyond the first of each."
          type: integer
          format: int64
        unseen:
          description: "encode, pivot: cells whose value was not among those that the step was fitted on."
          type: integer
          format: int64
        unmatchedRows:
          description: "join: rows of this table that found no match."
          type: integer
          format: int64
        unmatchedRightRows:
          description: "join: rows of the other dataset that found no match."
          type: integer
          format: int64
        multipliedRows:
          description: "join: rows of this table that came out more than once."
          type: integer
          format: int64
      required:
        - op
        - rowsBefore
        - rowsAfter
        - rowsDropped
        - cellsChanged
      description: What one step did.
    BeforeAndAfter:
      type: object
      properties:
        before:
          description: Null where it is undefined.
          type:
            - number
            - "null"
        after:
          description: Null where it is undefined.
          type:
            - number
            - "null"
      required:
        - before
        - after
      description: A figure in the baseline and in the later dataset.
    BinStep:
      type: object
      properties:
        op:
          type: string
          const: bin
          default: bin
        column:
          type: string
          minLength: 1
          maxLength: 1000
          description: The column to bin.
        as:
          description: "The result's column. Default: `column`, in place."
          type: string
          minLength: 1
          maxLength: 1000
        edges:
          description: The edges, ascending. `"-Infinity"` and `"Infinity"` leave an end open.
          type: array
          items:
            description: Of type number or string.
        bins:
          description: How many bins span the values.
          type: integer
          minimum: 1
          format: int64
        method:
          description: Bins of equal `width` (default), or with equal numbers of values.
          type: string
          enum:
            - width
            - quantile
        labels:
          description: "A name for each bin. Default: its index, from 0."
          minItems: 1
          type: array
          items:
            type: string
        fittedOn:
          description: The columns' types, as a fitted recipe writes them in. A column that another file reads as text, or as a
            narrower type, is first cast back.
          type: array
          items:
            type: object
            properties:
              name:
                type: string
                minLength: 1
                maxLength: 1000
                description: The column.
              type:
                description: The type that it had.
                $ref: "#/components/schemas/ColumnType"
              scale:
                description: Digits after the point, for a decimal.
                type: integer
                minimum: 0
                maximum: 38
            required:
              - name
              - type
            additionalProperties: false
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
        - column
      additionalProperties: false
      description: Put numbers or dates into bins `[a, b)`, the last one closed. A value outside them is missing.
    CastStep:
      type: object
      properties:
        op:
          type: string
          const: cast
          default: cast
        columns:
          minItems: 1
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 1000
          description: The columns to cast.
        type:
          type: string
          enum:
            - boolean
            - integer
            - float
            - decimal
            - text
            - date
            - time
            - timestamp
            - timestamptz
          description: The new type.
        decimal:
          description: "The decimal mark in text. Default: `.`."
          type: string
          enum:
            - "."
            - ","
        scale:
          description: "Digits after a decimal's point. Default: the most in the data."
          type: integer
          minimum: 0
          maximum: 37
        onError:
          description: "For a value that cannot be read: `fail` (default) names its row; `null` makes it missing."
          type: string
          enum:
            - fail
            - "null"
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
        - columns
        - type
      additionalProperties: false
      description: Change the type of columns. Reads `$1,234.50` and `12%`, and never rounds.
    CategoryChange:
      type: object
      properties:
        total:
          type: integer
          format: int64
        values:
          type: array
          items:
            $ref: "#/components/schemas/ValueCount"
          description: The 20 commonest.
      required:
        - total
        - values
      description: Values that only one of the two datasets holds.
    Change:
      type: object
      properties:
        step:
          type: integer
          description: The step that did it, from 0.
          format: int64
        rowNumber:
          description: The row in the parent; null for one that a union, join, pivot or aggregate made.
          type:
            - integer
            - "null"
          format: int64
        kind:
          type: string
          enum:
            - changed
            - dropped
        column:
          description: The column's name at that step.
          type: string
        parentColumn:
          description: Its name in the parent; null for one that a step added.
          type:
            - string
            - "null"
        before:
          description: A value. Missing is null; dates and times are ISO 8601; infinities, and numbers that a double cannot carry,
            are strings.
        after:
          description: A value. Missing is null; dates and times are ISO 8601; infinities, and numbers that a double cannot carry,
            are strings.
      required:
        - step
        - rowNumber
        - kind
      description: A cell that a step changed, or a row that it dropped.
      examples:
        - step: 1
          rowNumber: 7
          kind: changed
          column: age
          parentColumn: age
          before: null
          after: 42
    ChangePage:
      type: object
      properties:
        changes:
          type: array
          items:
            $ref: "#/components/schemas/Change"
        total:
          type: integer
          description: Changes on all pages.
          format: int64
      required:
        - changes
        - total
      description: One page of changes, by step, then row, then column.
    ChartAggregate:
      type: string
      enum:
        - sum
        - mean
        - median
        - min
        - max
      description: How the `y` values of one bar, slice or point become one figure.
    ChartFormat:
      type: string
      enum:
        - svg
        - png
        - vega-lite
      description: A picture, or the specification and figures that it is drawn from.
    ChartKind:
      type: string
      enum:
        - histogram
        - bar
        - line
        - pie
        - box
        - scatter
        - correlation
        - missing
      description: What to draw.
    ChartTheme:
      type: string
      enum:
        - light
        - dark
      description: The background that the colours are chosen for.
    CleanDatasetResult:
      type: object
      properties:
        dataset:
          $ref: "#/components/schemas/Dataset"
        audit:
          type: array
          items:
            $ref: "#/components/schemas/AuditEntry"
        fittedRecipe:
          $ref: "#/components/schemas/Recipe"
        columns:
          type: array
          items:
            $ref: "#/components/schemas/Column"
        rows:
          type: array
          items:
            $ref: "#/components/schemas/Row"
        total:
          type: integer
          description: Rows on all pages.
          format: int64
        rowNumbers:
          type: array
          items:
            type:
              - integer
              - "null"
            format: int64
          description: For each of `rows`, its row in the parent; null for an added one.
        changes:
          type: array
          items:
            $ref: "#/components/schemas/Change"
          description: "What happened to the parent's rows on this page, and the rows dropped among them: the first 10,000."
        totalChanges:
          type: integer
          description: Changed cells and dropped rows in the whole table.
          format: int64
      required:
        - audit
        - fittedRecipe
      description: With status 201 it has dataset. The new dataset, what each step did, and the recipe with all it learned.
        With status 200 it has columns, rows, total, rowNumbers, changes, totalChanges. What a recipe would do, with a
        page of the rows it would give.
    CleanNamesStep:
      type: object
      properties:
        op:
          type: string
          const: cleanNames
          default: cleanNames
        case:
          description: "`snake` (default): `unit_price`. `camel`: `unitPrice`."
          type: string
          enum:
            - snake
            - camel
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
      additionalProperties: false
      description: "Give every column a plain name: `Unit Price (%)` becomes `unit_price_percent`."
    CleanTextStep:
      type: object
      properties:
        op:
          type: string
          const: cleanText
          default: cleanText
        columns:
          description: "Default: every text column."
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 1000
        trim:
          description: "Take white space of any kind off both ends. Default: true."
          type: boolean
        collapseSpaces:
          description: "Make each run of white space one space. Default: false."
          type: boolean
        case:
          description: The case to change to.
          type: string
          enum:
            - lower
            - upper
            - title
        unicode:
          description: "`NFC` joins letters with their accents; `NFKC` also makes full-width forms and ligatures plain."
          type: string
          enum:
            - NFC
            - NFKC
        emptyAsMissing:
          description: "A value with no characters left becomes missing. Default: false."
          type: boolean
        where:
          description: Change only the rows for which this expression is true, such as `age > 40`.
          type: string
          minLength: 1
        fittedOn:
          description: The columns' types, as a fitted recipe writes them in. A column that another file reads as text, or as a
            narrower type, is first cast back.
          type: array
          items:
            type: object
            properties:
              name:
                type: string
                minLength: 1
                maxLength: 1000
                description: The column.
              type:
                description: The type that it had.
                $ref: "#/components/schemas/ColumnType"
              scale:
                description: Digits after the point, for a decimal.
                type: integer
                minimum: 0
                maximum: 38
            required:
              - name
              - type
            additionalProperties: false
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
      additionalProperties: false
      description: Tidy spaces, case and Unicode form in text columns.
    Column:
      type: object
      properties:
        name:
          type: string
        type:
          $ref: "#/components/schemas/ColumnType"
        scale:
          description: Digits after the point, for a decimal.
          type: integer
          format: int64
      required:
        - name
        - type
      description: A column's name and type.
    ColumnDrift:
      type: object
      properties:
        name:
          type: string
        missingFraction:
          $ref: "#/components/schemas/BeforeAndAfter"
        distinct:
          $ref: "#/components/schemas/BeforeAndAfter"
        mean:
          description: For numbers.
          $ref: "#/components/schemas/BeforeAndAfter"
        ks:
          description: "For numbers, dates and times: the exact two-sample Kolmogorov-Smirnov distance."
          type:
            - number
            - "null"
        psi:
          description: The population stability index of the present values.
          type:
            - number
            - "null"
        drift:
          type: string
          enum:
            - none
            - moderate
            - major
          description: The verdict, from PSI beyond what chance gives and from the change in the missing share.
        newCategories:
          $ref: "#/components/schemas/CategoryChange"
        vanishedCategories:
          $ref: "#/components/schemas/CategoryChange"
      required:
        - name
        - missingFraction
        - distinct
        - psi
        - drift
      description: How a column that both datasets have differs between them.
    ColumnGaps:
      type: object
      properties:
        name:
          type: string
        missing:
          type: integer
          format: int64
        fraction:
          type: number
      required:
        - name
        - missing
        - fraction
      description: The missing values of one column.
    ColumnOutliers:
      type: object
      properties:
        name:
          type: string
        lower:
          description: A number; a string where a double cannot carry it; null where it is undefined.
        upper:
          description: A number; a string where a double cannot carry it; null where it is undefined.
        count:
          type: integer
          format: int64
        values:
          type: array
          items:
            $ref: "#/components/schemas/RowValue"
      required:
        - name
        - lower
        - upper
        - count
        - values
      description: A column's bounds, and one page of the finite values outside them.
    ColumnProfile:
      type: object
      properties:
        name:
          type: string
        type:
          $ref: "#/components/schemas/ColumnType"
        role:
          $ref: "#/components/schemas/ColumnRole"
        count:
          type: integer
          description: Values that are not missing.
          format: int64
        missing:
          type: integer
          format: int64
        missingFraction:
          type: number
        distinct:
          type: integer
          format: int64
        top:
          type: array
          items:
            $ref: "#/components/schemas/ValueCount"
          description: The ten commonest values; ties by value.
        numeric:
          $ref: "#/components/schemas/NumericProfile"
        text:
          $ref: "#/components/schemas/TextProfile"
        temporal:
          $ref: "#/components/schemas/TemporalProfile"
      required:
        - name
        - type
        - role
        - count
        - missing
        - missingFraction
        - distinct
        - top
      description: What one column holds.
    ColumnQuantiles:
      type: object
      properties:
        name:
          type: string
        values:
          type: array
          items:
            description: A number; a string where a double cannot carry it; null where it is undefined.
      required:
        - name
        - values
      description: One value for each probability.
    ColumnRole:
      type: string
      enum:
        - id
        - category
        - measure
        - time
        - text
        - constant
        - empty
      description: What a column is for, judged from its type, values and name. Numeric codes are categories.
    ColumnType:
      type: string
      enum:
        - boolean
        - integer
        - float
        - decimal
        - text
        - date
        - time
        - timestamp
        - timestamptz
        - json
      description: The type that every value of a column has.
    Comparison:
      type: object
      properties:
        rowCount:
          $ref: "#/components/schemas/BeforeAndAfter"
        added:
          type: array
          items:
            type: string
          description: Columns that only the later dataset has.
        removed:
          type: array
          items:
            type: string
          description: Columns that only the baseline has.
        retyped:
          type: array
          items:
            $ref: "#/components/schemas/RetypedColumn"
        columns:
          type: array
          items:
            $ref: "#/components/schemas/ColumnDrift"
      required:
        - rowCount
        - added
        - removed
        - retyped
        - columns
      description: Schema changes and drift, from a baseline to a later dataset.
      examples:
        - rowCount:
            before: 100
            after: 100
          added:
            - region
          removed: []
          retyped: []
          columns:
            - name: age
              missingFraction:
                before: 0
                after: 0.02
              distinct:
                before: 48
                after: 51
              mean:
                before: 41.2
                after: 41.9
              ks: 0.06
              psi: 0.04
              drift: none
    ConcatStep:
      type: object
      properties:
        op:
          type: string
          const: concat
          default: concat
        columns:
          minItems: 1
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 1000
          description: The columns to join, in this order. They are kept.
        separator:
          description: "Text between the values. Default: none."
          type: string
        as:
          type: string
          minLength: 1
          maxLength: 1000
          description: The result's column. An existing one is replaced in place.
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
        - columns
        - as
      additionalProperties: false
      description: Join columns into one of text. Missing values are skipped.
    Connection:
      type: object
      properties:
        name:
          type: string
        kind:
          $ref: "#/components/schemas/DatabaseKind"
        writable:
          type: boolean
          description: Whether datasets may be published to it.
      required:
        - name
        - kind
        - writable
      description: A database that the operator has named.
    ConnectionList:
      type: object
      properties:
        connections:
          type: array
          items:
            $ref: "#/components/schemas/Connection"
      required:
        - connections
      description: The connections that this key may use, by name.
      examples:
        - connections:
            - name: shop
              kind: postgres
              writable: false
    CorrelationMethod:
      type: string
      enum:
        - pearson
        - spearman
        - cramersV
      description: "`pearson` and `spearman` (average ranks for ties) take numbers; `cramersV` (uncorrected) takes categories."
    Correlations:
      type: object
      properties:
        method:
          $ref: "#/components/schemas/CorrelationMethod"
        columns:
          type: array
          items:
            type: string
        matrix:
          type: array
          items:
            type: array
            items:
              type:
                - number
                - "null"
        omitted:
          type: integer
          description: Columns that suit the method but did not fit the default matrix.
          format: int64
      required:
        - method
        - columns
        - matrix
        - omitted
      description: A symmetric matrix. Each pair uses the rows where both values are present and finite.
      examples:
        - method: pearson
          columns:
            - weight
            - age
          matrix:
            - - 1
              - 0.909
            - - 0.909
              - 1
          omitted: 0
    DatabaseKind:
      type: string
      enum:
        - postgres
        - mysql
      description: The kind of a database. MariaDB is `mysql`.
    DatabaseTable:
      type: object
      properties:
        schema:
          type: string
        name:
          type: string
      required:
        - schema
        - name
      description: A table or view of a database.
    DatabaseTablePage:
      type: object
      properties:
        tables:
          type: array
          items:
            $ref: "#/components/schemas/DatabaseTable"
        total:
          type: integer
          format: int64
      required:
        - tables
        - total
      description: One page of the tables and views that the connection may read, by schema and name.
      examples:
        - tables:
            - schema: public
              name: orders
          total: 1
    Dataset:
      type: object
      properties:
        id:
          type: string
        name:
          type: string
        createdAt:
          type: string
          format: date-time
        parentId:
          description: The dataset that this one was cleaned from.
          type:
            - string
            - "null"
        engine:
          $ref: "#/components/schemas/EngineName"
        rowCount:
          type: integer
          format: int64
        columns:
          type: array
          items:
            $ref: "#/components/schemas/Column"
        source:
          $ref: "#/components/schemas/Source"
        warnings:
          type: array
          items:
            $ref: "#/components/schemas/Warning"
        location:
          description: Where the rows lie, for a dataset that a Spark cluster holds.
          type: string
        expiresAt:
          description: When it is deleted, if it is temporary or the service sets a time to live.
          type: string
          format: date-time
        temporary:
          description: True for one that the list leaves out.
          type: boolean
      required:
        - id
        - name
        - createdAt
        - parentId
        - engine
        - rowCount
        - columns
        - source
        - warnings
      description: A table that never changes. Cleaning makes a new one that names its parent.
      examples:
        - id: k3v9x2m7q1c8b5n4
          name: patients.csv
          createdAt: "2026-01-15T09:30:00.000Z"
          parentId: null
          engine: duckdb
          rowCount: 7
          columns:
            - name: id
              type: integer
            - name: weight
              type: float
          source:
            format: csv
            encoding: utf-8
            delimiter: ","
          warnings: []
    DatasetPage:
      type: object
      properties:
        datasets:
          type: array
          items:
            $ref: "#/components/schemas/Dataset"
        total:
          type: integer
          format: int64
      required:
        - datasets
        - total
      description: One page of datasets, newest first.
    DateOrder:
      type: string
      enum:
        - ymd
        - dmy
        - mdy
      description: The order of year, month and day in a date written with digits.
    DependenciesReport:
      type: object
      properties:
        dependencies:
          type: array
          items:
            $ref: "#/components/schemas/Dependency"
          description: Those with violations first, then the surest.
        total:
          type: integer
          description: Dependencies on all pages.
          format: int64
      required:
        - dependencies
        - total
      description: One page of dependencies between columns.
    Dependency:
      type: object
      properties:
        from:
          type: array
          items:
            type: string
          description: The column whose values make the groups.
        to:
          type: string
          description: The column that nearly always has one value in a group.
        confidence:
          type: number
          description: Of the rows after each group's first, the share that hold its commonest value.
        violations:
          type: integer
          description: Rows that hold another value. Gaps do not count.
          format: int64
        examples:
          type: array
          items:
            type: object
            properties:
              key:
                type: array
                items:
                  description: A value. Missing is null; dates and times are ISO 8601; infinities, and numbers that a double cannot carry,
                    are strings.
                description: The group's value of `from`.
              values:
                type: array
                items:
                  $ref: "#/components/schemas/ValueCount"
                description: Its five commonest values of `to`.
              rowNumbers:
                type: array
                items:
                  type: integer
                  format: int64
                description: The first row of each of `values`.
            required:
              - key
              - values
              - rowNumbers
          description: The three largest groups with a violation.
      required:
        - from
        - to
        - confidence
        - violations
        - examples
      description: A column that nearly always settles another.
    DeriveStep:
      type: object
      properties:
        op:
          type: string
          const: derive
          default: derive
        as:
          type: string
          minLength: 1
          maxLength: 1000
          description: The result's column. An existing one is replaced in place.
        expression:
          type: string
          minLength: 1
          description: Such as `age + 10` or `col("unit price") * 1.2`.
        where:
          description: Change only the rows for which this expression is true, such as `age > 40`.
          type: string
          minLength: 1
        fittedOn:
          description: The columns' types, as a fitted recipe writes them in. A column that another file reads as text, or as a
            narrower type, is first cast back.
          type: array
          items:
            type: object
            properties:
              name:
                type: string
                minLength: 1
                maxLength: 1000
                description: The column.
              type:
                description: The type that it had.
                $ref: "#/components/schemas/ColumnType"
              scale:
                description: Digits after the point, for a decimal.
                type: integer
                minimum: 0
                maximum: 38
            required:
              - name
              - type
            additionalProperties: false
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
        - as
        - expression
      additionalProperties: false
      description: Compute a column from an expression.
    DropColumnsStep:
      type: object
      properties:
        op:
          type: string
          const: dropColumns
          default: dropColumns
        columns:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 1000
          description: The columns to drop.
        ignoreUnknown:
          description: "A column that the table lacks is no error. Default: false."
          type: boolean
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
        - columns
      additionalProperties: false
      description: Drop the named columns.
    DropDuplicatesStep:
      type: object
      properties:
        op:
          type: string
          const: dropDuplicates
          default: dropDuplicates
        columns:
          description: Compare only these columns.
          minItems: 1
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 1000
        ignore:
          description: Compare all but these columns.
          minItems: 1
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 1000
        keep:
          description: "Which of equal rows stays. Default: `first`."
          type: string
          enum:
            - first
            - last
            - none
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
      additionalProperties: false
      description: Drop rows that repeat another. Missing equals missing.
    DropMissingStep:
      type: object
      properties:
        op:
          type: string
          const: dropMissing
          default: dropMissing
        columns:
          description: Look only at these columns.
          minItems: 1
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 1000
        how:
          description: Drop a row if `any` (default) or `all` values are missing.
          type: string
          enum:
            - any
            - all
        minPresent:
          description: Keep rows with at least this many values (Spark's `thresh`).
          type: integer
          minimum: 0
          format: int64
        maxMissing:
          description: Keep rows with at most this many gaps.
          type: integer
          minimum: 0
          format: int64
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
      additionalProperties: false
      description: Drop rows with missing values.
    DropSparseColumnsStep:
      type: object
      properties:
        op:
          type: string
          const: dropSparseColumns
          default: dropSparseColumns
        maxMissingFraction:
          type: number
          minimum: 0
          maximum: 1
          description: Drop a column whose missing share is above this.
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
        - maxMissingFraction
      additionalProperties: false
      description: Drop columns that are mostly missing.
    DuplicateGroup:
      type: object
      properties:
        count:
          type: integer
          format: int64
        rowNumbers:
          type: array
          items:
            type: integer
            format: int64
          description: The first 100.
        values:
          $ref: "#/components/schemas/Row"
      required:
        - count
        - rowNumbers
        - values
      description: Rows that are equal in the compared columns.
    DuplicateSummary:
      type: object
      properties:
        distinctRows:
          type: integer
          format: int64
        duplicateRows:
          type: integer
          format: int64
      required:
        - distinctRows
        - duplicateRows
      description: "`duplicateRows` is the surplus over `distinctRows`."
    DuplicatesReport:
      type: object
      properties:
        rowCount:
          type: integer
          format: int64
        distinctRows:
          type: integer
          format: int64
        duplicateRows:
          type: integer
          description: "The surplus: rows that dropping duplicates would remove."
          format: int64
        groupCount:
          type: integer
          format: int64
        groups:
          type: array
          items:
            $ref: "#/components/schemas/DuplicateGroup"
          description: One page, in the order of their first rows.
        id:
          $ref: "#/components/schemas/IdReport"
      required:
        - rowCount
        - distinctRows
        - duplicateRows
        - groupCount
        - groups
      description: Repeated rows. Missing equals missing.
      examples:
        - rowCount: 7
          distinctRows: 6
          duplicateRows: 1
          groupCount: 1
          groups:
            - count: 2
              rowNumbers:
                - 3
                - 6
              values:
                id: 3
                weight: 124.1
    EncodeStep:
      type: object
      properties:
        op:
          type: string
          const: encode
          default: encode
        columns:
          minItems: 1
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 1000
          description: The columns to encode.
        method:
          description: "`oneHot` (default): a 0/1 column `<column>_<value>` for each value. `ordinal`: the value's place, from 0.
            `frequency`: its share. `words`: a 0/1 column for each common word."
          type: string
          enum:
            - oneHot
            - ordinal
            - frequency
            - words
        maxCategories:
          description: "Only this many of the commonest get a column. For `oneHot` the rest share `<column>_other`. Default: all,
            or 30 words."
          type: integer
          minimum: 1
          format: int64
        minCount:
          description: "Likewise, only a value or word in this many rows gets a column. Default: 1."
          type: integer
          minimum: 1
          format: int64
        order:
          description: "For `ordinal`, the values from lowest to highest. Default: value order."
          minItems: 1
          type: array
          items:
            description: Of type string or number or boolean or null.
        uniqueNames:
          description: "A new name that is taken gets `_2`. Default: false, and it is an error."
          type: boolean
        categories:
          description: Each column's values or words, in order, as a fitted recipe writes them in.
          type: object
          additionalProperties:
            type: array
            items:
              description: Of type string or number or boolean or null.
        rare:
          description: The values that share `<column>_other`, as a fitted recipe writes them in.
          type: object
          additionalProperties:
            type: array
            items:
              description: Of type string or number or boolean or null.
        shares:
          description: For `frequency`, each category's share, as a fitted recipe writes it in.
          type: object
          additionalProperties:
            type: array
            items:
              type: number
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
        - columns
      additionalProperties: false
      description: Turn categories into numbers.
    EngineName:
      type: string
      enum:
        - duckdb
        - spark
      description: What runs the queries.
    ExplodeStep:
      type: object
      properties:
        op:
          type: string
          const: explode
          default: explode
        column:
          type: string
          minLength: 1
          maxLength: 1000
          description: The column of lists.
        separator:
          description: The text between items, taken literally. Without it, each value is a JSON array.
          type: string
          minLength: 1
          maxLength: 1000
        type:
          description: The type of a JSON array's items, as a fitted recipe writes it in.
          type: string
          enum:
            - text
            - integer
            - float
            - boolean
            - json
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
        - column
      additionalProperties: false
      description: Make a row of each item in a column of lists. Items are trimmed, and a gap keeps its row.
    ExpressionRule:
      type: object
      properties:
        check:
          type: string
          const: expression
          default: expression
        expression:
          type: string
          minLength: 1
          maxLength: 10000
        column:
          description: The column whose values are shown as examples.
          type: string
          minLength: 1
          maxLength: 1000
        mostly:
          description: "The share of checked rows that must pass. Default: 1."
          type: number
          minimum: 0
          maximum: 1
        note:
          description: Why the rule is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - check
        - expression
      additionalProperties: false
      description: The expression is not false for the row.
    FieldError:
      type: object
      properties:
        pointer:
          type: string
          description: JSON pointer to the key or query parameter at fault.
        detail:
          type: string
      required:
        - pointer
        - detail
      description: One fault in a malformed request.
    FileFormat:
      type: string
      enum:
        - csv
        - tsv
        - json
        - ndjson
        - parquet
        - xlsx
      description: A format that the service reads and writes.
    FileProfile:
      type: object
      properties:
        rowCount:
          type: integer
          format: int64
        columnCount:
          type: integer
          format: int64
        duplicates:
          $ref: "#/components/schemas/DuplicateSummary"
        missing:
          $ref: "#/components/schemas/MissingSummary"
        correlations:
          $ref: "#/components/schemas/Correlations"
        findings:
          type: array
          items:
            $ref: "#/components/schemas/Finding"
          description: "What to read first: the alerts gathered by kind and cause, most serious first."
        alerts:
          type: array
          items:
            $ref: "#/components/schemas/Alert"
        columns:
          type: array
          items:
            $ref: "#/components/schemas/ColumnProfile"
        source:
          $ref: "#/components/schemas/Source"
        warnings:
          type: array
          items:
            $ref: "#/components/schemas/Warning"
      required:
        - rowCount
        - columnCount
        - duplicates
        - missing
        - correlations
        - findings
        - alerts
        - columns
        - source
        - warnings
      description: A profile, with how its file was read.
    FillMissingStep:
      type: object
      properties:
        op:
          type: string
          const: fillMissing
          default: fillMissing
        columns:
          description: "Default: every column that the strategy or value suits."
          minItems: 1
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 1000
        strategy:
          description: Where the value comes from.
          type: string
          enum:
            - mean
            - median
            - mode
            - q1
            - q3
            - previous
            - next
        by:
          description: Apply the strategy within each group of rows that agree in these columns.
          minItems: 1
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 1000
        value:
          description: One value for all the columns.
        values:
          description: A value for each column. Beside `groups`, for the gaps that those leave.
          type: object
          additionalProperties:
            description: Of type string or number or boolean or null.
        groups:
          description: The values of each `by` group, as a fitted recipe writes them in.
          type: array
          items:
            type: object
            properties:
              key:
                minItems: 1
                type: array
                items:
                  description: Of type string or number or boolean or null.
                description: The group's value in each `by` column.
              values:
                type: object
                additionalProperties:
                  description: Of type string or number or boolean or null.
                description: The group's fill for each column.
            required:
              - key
              - values
            additionalProperties: false
        where:
          description: Change only the rows for which this expression is true, such as `age > 40`.
          type: string
          minLength: 1
        fittedOn:
          description: The columns' types, as a fitted recipe writes them in. A column that another file reads as text, or as a
            narrower type, is first cast back.
          type: array
          items:
            type: object
            properties:
              name:
                type: string
                minLength: 1
                maxLength: 1000
                description: The column.
              type:
                description: The type that it had.
                $ref: "#/components/schemas/ColumnType"
              scale:
                description: Digits after the point, for a decimal.
                type: integer
                minimum: 0
                maximum: 38
            required:
              - name
              - type
            additionalProperties: false
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
      additionalProperties: false
      description: Fill missing values. An integer column stays integer, truncating toward zero.
    FilterStep:
      type: object
      properties:
        op:
          type: string
          const: filter
          default: filter
        expression:
          type: string
          minLength: 1
          description: Such as `age > 40 && !isMissing(income)`. Missing counts as false.
        fittedOn:
          description: The columns' types, as a fitted recipe writes them in. A column that another file reads as text, or as a
            narrower type, is first cast back.
          type: array
          items:
            type: object
            properties:
              name:
                type: string
                minLength: 1
                maxLength: 1000
                description: The column.
              type:
                description: The type that it had.
                $ref: "#/components/schemas/ColumnType"
              scale:
                description: Digits after the point, for a decimal.
                type: integer
                minimum: 0
                maximum: 38
            required:
              - name
              - type
            additionalProperties: false
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
        - expression
      additionalProperties: false
      description: Keep the rows for which an expression is true.
    Finding:
      type: object
      properties:
        code:
          $ref: "#/components/schemas/AlertCode"
        severity:
          $ref: "#/components/schemas/Severity"
        message:
          type: string
        columns:
          type: array
          items:
            type: string
          description: Every column concerned. Empty where it is about whole rows.
        steps:
          type: array
          items:
            $ref: "#/components/schemas/Step"
          description: Recipe steps that fix it in all of them.
      required:
        - code
        - severity
        - message
        - columns
        - steps
      description: The alerts of one kind and cause, as one entry.
    FlagMissingStep:
      type: object
      properties:
        op:
          type: string
          const: flagMissing
          default: flagMissing
        columns:
          description: "Default: every column that has a gap."
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 1000
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
      additionalProperties: false
      description: Add `<column>_missing`, true where the value is missing.
    FormatDateStep:
      type: object
      properties:
        op:
          type: string
          const: formatDate
          default: formatDate
        columns:
          minItems: 1
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 1000
          description: The columns to write.
        format:
          type: string
          minLength: 1
          maxLength: 200
          description: A strftime format, such as `%d.%m.%Y`.
        fittedOn:
          description: The columns' types, as a fitted recipe writes them in. A column that another file reads as text, or as a
            narrower type, is first cast back.
          type: array
          items:
            type: object
            properties:
              name:
                type: string
                minLength: 1
                maxLength: 1000
                description: The column.
              type:
                description: The type that it had.
                $ref: "#/components/schemas/ColumnType"
              scale:
                description: Digits after the point, for a decimal.
                type: integer
                minimum: 0
                maximum: 38
            required:
              - name
              - type
            additionalProperties: false
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
        - columns
        - format
      additionalProperties: false
      description: Write dates, times or timestamps as text.
    FrequenciesReport:
      type: object
      properties:
        values:
          type: array
          items:
            $ref: "#/components/schemas/ValueCount"
        total:
          type: integer
          description: Distinct values on all pages.
          format: int64
        missing:
          type: integer
          description: Rows without a value, which `values` leaves out.
          format: int64
      required:
        - values
        - total
        - missing
      description: "One page of a column's values: commonest first, ties by value."
      examples:
        - values:
            - value: M
              count: 4
          total: 2
          missing: 0
    FuzzyJoinStep:
      type: object
      properties:
        op:
          type: string
          const: fuzzyJoin
          default: fuzzyJoin
        dataset:
          type: string
          minLength: 1
          maxLength: 100
          description: The id of the other (right) dataset.
        "on":
          minItems: 1
          maxItems: 10
          type: array
          items:
            type: object
            properties:
              left:
                type: string
                minLength: 1
                maxLength: 1000
                description: A column of this table.
              right:
                type: string
                minLength: 1
                maxLength: 1000
                description: The column of the other dataset that should resemble it.
            required:
              - left
              - right
            additionalProperties: false
          description: The keys.
        how:
          description: "Default: `left`. `inner` drops the rows without a match."
          type: string
          enum:
            - left
            - inner
        columns:
          description: "The other dataset's columns to add beside its keys. Default: all."
          minItems: 1
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 1000
        suffix:
          description: "Added to a right name that is taken. Default: `_right`."
          type: string
          minLength: 1
          maxLength: 100
        threshold:
          description: "The least `match_score` of a match. Default: 0.6."
          type: number
          exclusiveMinimum: 0
          maximum: 1
        maxPairs:
          description: "The most pairs of rows to compare. Default: 300,000, and 6 more for each row."
          type: integer
          minimum: 1
          maximum: 2000000000
        fittedOn:
          description: The columns' types, as a fitted recipe writes them in. A column that another file reads as text, or as a
            narrower type, is first cast back.
          type: array
          items:
            type: object
            properties:
              name:
                type: string
                minLength: 1
                maxLength: 1000
                description: The column.
              type:
                description: The type that it had.
                $ref: "#/components/schemas/ColumnType"
              scale:
                description: Digits after the point, for a decimal.
                type: integer
                minimum: 0
                maximum: 38
            required:
              - name
              - type
            additionalProperties: false
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
        - dataset
        - "on"
      additionalProperties: false
      description: Add the columns of the most similar row of another dataset, and a `match_score`.
    Health:
      type: object
      properties:
        status:
          type: string
          const: ok
          default: ok
      required:
        - status
      description: The service is up.
    HistogramReport:
      type: object
      properties:
        edges:
          type: array
          items:
            description: A value. Missing is null; dates and times are ISO 8601; infinities, and numbers that a double cannot carry,
              are strings.
        counts:
          type: array
          items:
            type: integer
            format: int64
        below:
          type: integer
          description: Values before the first edge.
          format: int64
        above:
          type: integer
          description: Values after the last edge.
          format: int64
      required:
        - edges
        - counts
        - below
        - above
      description: Counts in bins `[a, b)`, the last one closed.
      examples:
        - edges:
            - 0
            - 25
            - 50
          counts:
            - 25
            - 26
          below: 0
          above: 0
    IdReport:
      type: object
      properties:
        count:
          type: integer
          description: Rows that have an id.
          format: int64
        distinct:
          type: integer
          format: int64
        conflictCount:
          type: integer
          format: int64
        conflicts:
          type: array
          items:
            description: A value. Missing is null; dates and times are ISO 8601; infinities, and numbers that a double cannot carry,
              are strings.
          description: One page of the ids that stand on rows that differ.
      required:
        - count
        - distinct
        - conflictCount
        - conflicts
      description: How well a column identifies the rows.
    Job:
      type: object
      properties:
        id:
          type: string
        operation:
          type: string
          description: The operation id of the request that started it.
        status:
          $ref: "#/components/schemas/JobStatus"
        progress:
          type: number
          minimum: 0
          maximum: 1
          description: From 0 to 1. It never falls, and is 1 only on success.
        createdAt:
          type: string
          format: date-time
        startedAt:
          type: string
          format: date-time
        finishedAt:
          type: string
          format: date-time
        datasetId:
          description: The dataset that it made.
          type: string
        result:
          description: On success, what the plain call would have answered.
        error:
          $ref: "#/components/schemas/Problem"
      required:
        - id
        - operation
        - status
        - progress
        - createdAt
      description: "Work that goes on after its request, asked for with `Prefer: respond-async`."
      examples:
        - id: p8d2w6h4t0r5y1z7
          operation: uploadDataset
          status: running
          progress: 0.42
          createdAt: "2026-01-15T09:30:00.000Z"
          startedAt: "2026-01-15T09:30:00.004Z"
    JobPage:
      type: object
      properties:
        jobs:
          type: array
          items:
            $ref: "#/components/schemas/Job"
        total:
          type: integer
          format: int64
      required:
        - jobs
        - total
      description: One page of jobs, newest first, without their results.
    JobStatus:
      type: string
      enum:
        - queued
        - running
        - succeeded
        - failed
        - cancelled
      description: Where a job stands. The last three are final.
    JoinStep:
      type: object
      properties:
        op:
          type: string
          const: join
          default: join
        dataset:
          type: string
          minLength: 1
          maxLength: 100
          description: The id of the other (right) dataset.
        "on":
          minItems: 1
          type: array
          items:
            type: object
            properties:
              left:
                type: string
                minLength: 1
                maxLength: 1000
                description: A column of this table.
              right:
                type: string
                minLength: 1
                maxLength: 1000
                description: The column of the other dataset that must equal it.
            required:
              - left
              - right
            additionalProperties: false
          description: The keys. A missing key matches nothing.
        how:
          description: "Default: `inner`. `semi` and `anti` add no columns, and keep the rows with and without a match."
          type: string
          enum:
            - inner
            - left
            - right
            - full
            - semi
            - anti
        columns:
          description: "The other dataset's columns to add. Default: all but its keys."
          minItems: 1
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 1000
        suffix:
          description: "Added to a right name that is taken. Default: `_right`."
          type: string
          minLength: 1
          maxLength: 100
        fittedOn:
          description: The columns' types, as a fitted recipe writes them in. A column that another file reads as text, or as a
            narrower type, is first cast back.
          type: array
          items:
            type: object
            properties:
              name:
                type: string
                minLength: 1
                maxLength: 1000
                description: The column.
              type:
                description: The type that it had.
                $ref: "#/components/schemas/ColumnType"
              scale:
                description: Digits after the point, for a decimal.
                type: integer
                minimum: 0
                maximum: 38
            required:
              - name
              - type
            additionalProperties: false
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
        - dataset
        - "on"
      additionalProperties: false
      description: Add the columns of another dataset, but for its keys, by matching rows.
    Lineage:
      type: object
      properties:
        parents:
          type: array
          items:
            $ref: "#/components/schemas/Ancestor"
        total:
          type: integer
          format: int64
      required:
        - parents
        - total
      description: "The datasets that one descends from: its parent first, the upload last."
    MatchColumnModel:
      type: object
      properties:
        column:
          type: string
          minLength: 1
          maxLength: 1000
          description: The column's name.
        comparison:
          $ref: "#/components/schemas/MatchComparison"
        swapsWith:
          description: The column in which its values also turn up.
          type: string
          minLength: 1
          maxLength: 1000
        unless:
          description: A column whose close agreement lifts this one's `rulesOut`.
          type: string
          minLength: 1
          maxLength: 1000
        dependsOn:
          description: Columns whose agreement makes this one's likely, as a postcode's does a city's.
          maxItems: 40
          type: array
          items:
            type: object
            properties:
              column:
                type: string
                minLength: 1
                maxLength: 1000
                description: Another compared column.
              maxWeight:
                type: number
                minimum: -1000
                maximum: 1000
                description: The most that this column adds when that one agrees.
            required:
              - column
              - maxWeight
            additionalProperties: false
        differsWith:
          description: A column that changes together with this one, as an address does with a city. Where both differ, only that
            one counts.
          type: string
          minLength: 1
          maxLength: 1000
        levels:
          maxItems: 7
          type: array
          items:
            type: object
            properties:
              level:
                $ref: "#/components/schemas/MatchLevel"
              weight:
                type: number
                minimum: -1000
                maximum: 1000
                description: "Bits of evidence: each doubles the odds of a match, or halves them."
              m:
                type: number
                minimum: 0
                maximum: 1
                description: The share of matching pairs that are at this level.
              u:
                type: number
                minimum: 0
                maximum: 1
                description: The share of other pairs that are.
              rulesOut:
                description: No pair at this level is a match.
                type: boolean
            required:
              - level
              - weight
              - m
              - u
            additionalProperties: false
          description: Best first. `exact` is worth more for a rare value and less for a common one. A missing value is worth 0.
      required:
        - column
        - comparison
        - levels
      additionalProperties: false
      description: What one column's agreement is worth.
    MatchComparison:
      type: string
      enum:
        - name
        - text
        - title
        - code
        - date
        - number
        - category
      description: "How two values are compared: `name` by spelling, `text` by spelling and by its rarer words, `title` as
        text that names the record, `code` and `date` by typos, `number` by nearness, `category` by equality."
    MatchLevel:
      type: string
      enum:
        - exact
        - close
        - swapped
        - similar
        - partial
        - slight
        - different
      description: "How well two values agree, whatever their case, accents and punctuation. `swapped`: the value stands in
        another column of the other row."
    MatchLink:
      type: object
      properties:
        rowNumbers:
          type: array
          items:
            type: integer
            format: int64
          description: The two rows.
        probability:
          type: number
        evidence:
          type: array
          items:
            type: object
            properties:
              column:
                type: string
              level:
                $ref: "#/components/schemas/MatchLevel"
              weight:
                type: number
            required:
              - column
              - level
              - weight
          description: What each column that both rows have adds, in bits.
      required:
        - rowNumbers
        - probability
        - evidence
      description: Why two rows match.
    MatchModel:
      type: object
      properties:
        priorWeight:
          type: number
          minimum: -1000
          maximum: 1000
          description: The odds that two rows match before any evidence, in bits.
        columns:
          maxItems: 40
          type: array
          items:
            $ref: "#/components/schemas/MatchColumnModel"
          description: The compared columns.
        blocking:
          maxItems: 64
          type: array
          items:
            type: object
            properties:
              keys:
                minItems: 1
                maxItems: 5
                type: array
                items:
                  type: object
                  properties:
                    column:
                      type: string
                      minLength: 1
                      maxLength: 1000
                      description: A compared column.
                    part:
                      type: string
                      enum:
                        - value
                        - start
                        - end
                        - word
                        - twoWords
                      description: "What the rows share: the value, an end of it, or one or two of its rarest words."
                  required:
                    - column
                    - part
                  additionalProperties: false
                description: Rows that share all of these are compared.
              maxRows:
                type: integer
                minimum: 1
                description: A larger block of rows is skipped.
                format: int64
            required:
              - keys
              - maxRows
            additionalProperties: false
          description: Which pairs of rows are compared.
      required:
        - priorWeight
        - columns
        - blocking
      additionalProperties: false
      description: A pair's weight is `priorWeight` plus each column's, and its probability 1 / (1 + 2^-weight).
    MatchRecordsStep:
      type: object
      properties:
        op:
          type: string
          const: matchRecords
          default: matchRecords
        columns:
          description: Compare only these columns.
          minItems: 1
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 1000
        ignore:
          description: Compare all but these columns.
          minItems: 1
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 1000
        across:
          description: A column that tells lists apart. Rows of one list never match, and a row matches at most one of each other
            list.
          type: string
          minLength: 1
          maxLength: 1000
        threshold:
          description: "The probability from which two rows match. Default: 0.5."
          type: number
          exclusiveMinimum: 0
          exclusiveMaximum: 1
        maxPairs:
          description: "The most pairs of rows to compare. Default: 300,000, and 6 more for each row."
          type: integer
          minimum: 1
          maximum: 2000000000
        same:
          description: Pairs of the parent's row numbers that are one thing.
          maxItems: 10000
          type: array
          items:
            minItems: 2
            maxItems: 2
            type: array
            items:
              type: integer
              minimum: 1
              format: int64
        different:
          description: Pairs of the parent's row numbers that are not.
          maxItems: 10000
          type: array
          items:
            minItems: 2
            maxItems: 2
            type: array
            items:
              type: integer
              minimum: 1
              format: int64
        action:
          description: "`label` (default) adds the cluster's first row number; `keepFirst` keeps only that row; `merge` also gives
            it each column's commonest value."
          type: string
          enum:
            - label
            - keepFirst
            - merge
        as:
          description: "The label's column. Default: `cluster`."
          type: string
          minLength: 1
          maxLength: 1000
        model:
          description: The weights, as a fitted recipe writes them in.
          $ref: "#/components/schemas/MatchModel"
        fittedOn:
          description: The columns' types, as a fitted recipe writes them in. A column that another file reads as text, or as a
            narrower type, is first cast back.
          type: array
          items:
            type: object
            properties:
              name:
                type: string
                minLength: 1
                maxLength: 1000
                description: The column.
              type:
                description: The type that it had.
                $ref: "#/components/schemas/ColumnType"
              scale:
                description: Digits after the point, for a decimal.
                type: integer
                minimum: 0
                maximum: 38
            required:
              - name
              - type
            additionalProperties: false
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
      additionalProperties: false
      description: Find rows that are probably one thing, and label, drop or merge them.
    MergeSpellingsStep:
      type: object
      properties:
        op:
          type: string
          const: mergeSpellings
          default: mergeSpellings
        columns:
          description: The text columns to look for clusters in.
          minItems: 1
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 1000
        method:
          $ref: "#/components/schemas/SpellingMethod"
        merges:
          description: Each column's spellings and what they become, as a fitted recipe writes them in.
          type: object
          additionalProperties:
            type: array
            items:
              type: object
              properties:
                from:
                  type: string
                  description: A spelling.
                to:
                  type: string
                  description: What it becomes.
              required:
                - from
                - to
              additionalProperties: false
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
      additionalProperties: false
      description: Give each cluster of spellings its commonest one.
    MissingReport:
      type: object
      properties:
        columns:
          type: array
          items:
            $ref: "#/components/schemas/ColumnGaps"
        rows:
          type: array
          items:
            $ref: "#/components/schemas/RowGaps"
        total:
          type: integer
          description: Rows with a gap, on all pages.
          format: int64
      required:
        - columns
        - rows
        - total
      description: Missing values by column, and one page of the rows that have any.
      examples:
        - columns:
            - name: age
              missing: 1
              fraction: 0.25
          rows:
            - rowNumber: 3
              missing: 1
          total: 1
    MissingSummary:
      type: object
      properties:
        cells:
          type: integer
          format: int64
        rows:
          type: integer
          format: int64
      required:
        - cells
        - rows
      description: Missing cells, and rows with at least one.
    NotMissingRule:
      type: object
      properties:
        check:
          type: string
          const: notMissing
          default: notMissing
        column:
          type: string
          minLength: 1
          maxLength: 1000
        mostly:
          description: "The share of checked rows that must pass. Default: 1."
          type: number
          minimum: 0
          maximum: 1
        note:
          description: Why the rule is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - check
        - column
      additionalProperties: false
      description: The value is present. No other check fails on a missing value.
    NumberedRowPage:
      type: object
      properties:
        rows:
          type: array
          items:
            $ref: "#/components/schemas/Row"
        rowNumbers:
          type: array
          items:
            type: integer
            format: int64
          description: Each row's number in the dataset, from 1.
        total:
          type: integer
          description: Rows on all pages.
          format: int64
      required:
        - rows
        - rowNumbers
        - total
      description: One page of a dataset's rows.
      examples:
        - rows:
            - id: 3
              weight: 143.5
              gender: null
          rowNumbers:
            - 3
          total: 7
    NumericHistogram:
      type: object
      properties:
        edges:
          type: array
          items:
            type: number
        counts:
          type: array
          items:
            type: integer
            format: int64
      required:
        - edges
        - counts
      description: Twenty equal bins `[a, b)`, the last one closed.
    NumericProfile:
      type: object
      properties:
        min:
          description: A number; a string where a double cannot carry it; null where it is undefined.
        max:
          description: A number; a string where a double cannot carry it; null where it is undefined.
        sum:
          description: A number; a string where a double cannot carry it; null where it is undefined.
        mean:
          description: Null where it is undefined.
          type:
            - number
            - "null"
        median:
          description: A number; a string where a double cannot carry it; null where it is undefined.
        mode:
          description: A number; a string where a double cannot carry it; null where it is undefined.
        stddev:
          description: Null where it is undefined.
          type:
            - number
            - "null"
        variance:
          description: Null where it is undefined.
          type:
            - number
            - "null"
        cv:
          description: Null where it is undefined.
          type:
            - number
            - "null"
        skewness:
          description: Null where it is undefined.
          type:
            - number
            - "null"
        kurtosis:
          description: Null where it is undefined.
          type:
            - number
            - "null"
        q1:
          description: A number; a string where a double cannot carry it; null where it is undefined.
        q3:
          description: A number; a string where a double cannot carry it; null where it is undefined.
        iqr:
          description: Null where it is undefined.
          type:
            - number
            - "null"
        mad:
          description: Null where it is undefined.
          type:
            - number
            - "null"
        zeros:
          type: integer
          format: int64
        negatives:
          type: integer
          format: int64
        infinite:
          type: integer
          format: int64
        outliers:
          $ref: "#/components/schemas/OutlierSummary"
        histogram:
          $ref: "#/components/schemas/NumericHistogram"
      required:
        - min
        - max
        - sum
        - mean
        - median
        - mode
        - stddev
        - variance
        - cv
        - skewness
        - kurtosis
        - q1
        - q3
        - iqr
        - mad
        - zeros
        - negatives
        - infinite
        - outliers
        - histogram
      description: Statistics of the finite values, by Spark's definitions.
    OneOfRule:
      type: object
      properties:
        check:
          type: string
          const: oneOf
          default: oneOf
        column:
          type: string
          minLength: 1
          maxLength: 1000
        mostly:
          description: "The share of checked rows that must pass. Default: 1."
          type: number
          minimum: 0
          maximum: 1
        note:
          description: Why the rule is there. It has no effect.
          type: string
          maxLength: 10000
        values:
          minItems: 1
          maxItems: 10000
          type: array
          items:
            description: Of type string or number or boolean or null.
      required:
        - check
        - column
        - values
      additionalProperties: false
      description: The value is one of `values`.
    OutlierMethod:
      type: string
      enum:
        - iqr
        - zscore
        - mad
      description: "`iqr`: Q1 − k·IQR to Q3 + k·IQR. `zscore`: mean ± k·population stddev. `mad`: median ± k·1.4826·MAD."
    OutlierSummary:
      type: object
      properties:
        lower:
          description: Null where it is undefined.
          type:
            - number
            - "null"
        upper:
          description: Null where it is undefined.
          type:
            - number
            - "null"
        count:
          type: integer
          format: int64
      required:
        - lower
        - upper
        - count
      description: Values strictly outside 1.5 IQR from the quartiles.
    OutliersReport:
      type: object
      properties:
        method:
          $ref: "#/components/schemas/OutlierMethod"
        k:
          type: number
        columns:
          type: array
          items:
            $ref: "#/components/schemas/ColumnOutliers"
      required:
        - method
        - k
        - columns
      description: Outliers by column.
      examples:
        - method: iqr
          k: 1.5
          columns:
            - name: age
              lower: -11
              upper: 93
              count: 1
              values:
                - rowNumber: 3
                  value: 99
    OutliersStep:
      type: object
      properties:
        op:
          type: string
          const: outliers
          default: outliers
        columns:
          description: "Default: the numeric columns that are not ids or codes."
          minItems: 1
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 1000
        method:
          description: "How the bounds are found. Default: `iqr`."
          $ref: "#/components/schemas/OutlierMethod"
        k:
          description: "How far out the bounds lie. Default: 1.5 for `iqr`, else 3."
          type: number
          minimum: 0
          maximum: 1000000
        quantileMethod:
          description: "How `iqr` finds the quartiles. Default: `rank`."
          $ref: "#/components/schemas/QuantileMethod"
        bounds:
          description: "`[lower, upper]` for each column; null leaves a side open. Write a long number as a string."
          type: object
          additionalProperties:
            minItems: 2
            maxItems: 2
            type: array
            items:
              description: Of type number or string or null.
        action:
          description: "Default: `flag`, which adds `<column>_outlier`."
          type: string
          enum:
            - flag
            - drop
            - cap
            - mean
            - median
            - "null"
        replacements:
          description: The mean or median of each column, as a fitted recipe writes it in.
          type: object
          additionalProperties:
            description: Of type string or number or boolean or null.
        fittedOn:
          description: The columns' types, as a fitted recipe writes them in. A column that another file reads as text, or as a
            narrower type, is first cast back.
          type: array
          items:
            type: object
            properties:
              name:
                type: string
                minLength: 1
                maxLength: 1000
                description: The column.
              type:
                description: The type that it had.
                $ref: "#/components/schemas/ColumnType"
              scale:
                description: Digits after the point, for a decimal.
                type: integer
                minimum: 0
                maximum: 38
            required:
              - name
              - type
            additionalProperties: false
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
      additionalProperties: false
      description: Flag, drop or replace values strictly outside bounds.
    ParseDateStep:
      type: object
      properties:
        op:
          type: string
          const: parseDate
          default: parseDate
        columns:
          minItems: 1
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 1000
          description: The columns to read.
        order:
          description: "How to read `01/02/2020`. Default: as the column's other values show."
          type: string
          enum:
            - ymd
            - dmy
            - mdy
        formats:
          description: strftime formats, such as `%d.%m.%Y`, tried in turn in place of the built-in spellings.
          minItems: 1
          maxItems: 20
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
        type:
          description: "Default: `date`, unless a value has a time of day or an offset."
          type: string
          enum:
            - date
            - timestamp
            - timestamptz
        latestYear:
          description: "A year of two digits is the latest one that is not after this. Default: 2068."
          type: integer
          minimum: 1100
          maximum: 9999
        onError:
          description: "For a value that cannot be read: `fail` (default) names its row; `null` makes it missing."
          type: string
          enum:
            - fail
            - "null"
        orders:
          description: The order of each column, as a fitted recipe writes it in.
          type: object
          additionalProperties:
            type: string
            description: One of ymd, dmy, mdy.
        types:
          description: The type of each column, as a fitted recipe writes it in.
          type: object
          additionalProperties:
            type: string
            description: One of date, timestamp, timestamptz.
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
        - columns
      additionalProperties: false
      description: Read dates and timestamps from text, in any mix of spellings.
    ParseNumberStep:
      type: object
      properties:
        op:
          type: string
          const: parseNumber
          default: parseNumber
        columns:
          minItems: 1
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 1000
          description: The columns to read.
        decimal:
          description: "The decimal mark. Default: as the values show, then as the file does, then `.`."
          type: string
          enum:
            - "."
            - ","
        currency:
          description: "A symbol or ISO code. Any other currency is an error; with null, every one is. Default: the commonest."
          type:
            - string
            - "null"
          pattern: ^[^\d\s]{1,8}$
        unit:
          description: "Such as `kg`, `cm` or `oz`. Other units of its dimension are converted, and a bare number is taken in it.
            With null, any unit is an error. Default: the commonest."
          type:
            - string
            - "null"
          minLength: 1
          maxLength: 20
        percent:
          description: "Whether every value has a `%` sign, or none has. `12%` is 0.12. Default: as the values show."
          type: boolean
        multipliers:
          description: "Whether `K`, `M` and `B` multiply. Default: only where the step has a currency."
          type: boolean
        type:
          description: "The new type. Default: `float`."
          type: string
          enum:
            - float
            - integer
        onError:
          description: "For a value that cannot be read: `fail` (default) names its row; `null` makes it missing."
          type: string
          enum:
            - fail
            - "null"
        notations:
          description: The notation of each column where they differ, as a fitted recipe writes it in.
          type: object
          additionalProperties:
            type: object
            properties:
              decimal:
                description: "The decimal mark. Default: as the values show, then as the file does, then `.`."
                type: string
                enum:
                  - "."
                  - ","
              currency:
                description: "A symbol or ISO code. Any other currency is an error; with null, every one is. Default: the commonest."
                type:
                  - string
                  - "null"
                pattern: ^[^\d\s]{1,8}$
              unit:
                description: "Such as `kg`, `cm` or `oz`. Other units of its dimension are converted, and a bare number is taken in it.
                  With null, any unit is an error. Default: the commonest."
                type:
                  - string
                  - "null"
                minLength: 1
                maxLength: 20
              percent:
                description: "Whether every value has a `%` sign, or none has. `12%` is 0.12. Default: as the values show."
                type: boolean
            additionalProperties: false
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
        - columns
      additionalProperties: false
      description: Read amounts and measures such as `€103.5M`, `183lbs`, `6'2"`, `(5)` and `12%` as numbers.
    PatternRule:
      type: object
      properties:
        check:
          type: string
          const: pattern
          default: pattern
        column:
          type: string
          minLength: 1
          maxLength: 1000
        mostly:
          description: "The share of checked rows that must pass. Default: 1."
          type: number
          minimum: 0
          maximum: 1
        note:
          description: Why the rule is there. It has no effect.
          type: string
          maxLength: 10000
        pattern:
          type: string
          minLength: 1
          maxLength: 1000
      required:
        - check
        - column
        - pattern
      additionalProperties: false
      description: The whole value, as text, matches the regular expression.
    PivotStep:
      type: object
      properties:
        op:
          type: string
          const: pivot
          default: pivot
        by:
          description: "The columns that tell the new rows apart. Default: all the others."
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 1000
        namesFrom:
          type: string
          minLength: 1
          maxLength: 1000
          description: The column whose values name the new columns.
        valuesFrom:
          description: The column whose values fill them. `count` works without it.
          type: string
          minLength: 1
          maxLength: 1000
        fn:
          description: How several values for one cell become one. Without it they are an error.
          $ref: "#/components/schemas/AggregateFunction"
        names:
          description: The values that become columns, in order, as a fitted recipe writes them in.
          type: array
          items:
            description: Of type string or number or boolean or null.
        fittedOn:
          description: The columns' types, as a fitted recipe writes them in. A column that another file reads as text, or as a
            narrower type, is first cast back.
          type: array
          items:
            type: object
            properties:
              name:
                type: string
                minLength: 1
                maxLength: 1000
                description: The column.
              type:
                description: The type that it had.
                $ref: "#/components/schemas/ColumnType"
              scale:
                description: Digits after the point, for a decimal.
                type: integer
                minimum: 0
                maximum: 38
            required:
              - name
              - type
            additionalProperties: false
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
        - namesFrom
      additionalProperties: false
      description: "Make a long table wide: a row for each group, and a column for each value of `namesFrom`."
    Problem:
      type: object
      properties:
        type:
          type: string
        title:
          type: string
        status:
          type: integer
          format: int64
        code:
          type: string
          description: A stable name for the cause, for programs.
        detail:
          type: string
          description: The cause and the fix, for people.
        errors:
          description: The first faults of a malformed request.
          type: array
          items:
            $ref: "#/components/schemas/FieldError"
        step:
          description: The recipe step at fault, from 0.
          type: integer
          format: int64
        column:
          description: The column at fault.
          type: string
        rowNumber:
          description: The row at fault, from 1.
          type: integer
          format: int64
        line:
          description: The line of the file at fault, from 1.
          type: integer
          format: int64
        columnMap:
          description: For an unknown column in a recipe, the likely `columnMap`.
          type: object
          additionalProperties:
            type: string
        position:
          description: The character of the expression at fault, from 0.
          type: integer
          format: int64
        limit:
          description: For a page that is too large, a `limit` that fits.
          type: integer
          format: int64
        requestId:
          description: The request's id in the log.
          type: string
      required:
        - type
        - title
        - status
        - code
        - detail
      description: An error, as RFC 9457 describes it.
      examples:
        - type: about:blank
          title: Unprocessable Entity
          status: 422
          code: unknown_column
          detail: 'Step 1 (dropColumns): There is no column "wieght". Did you mean "weight"?'
          step: 1
          column: wieght
    Profile:
      type: object
      properties:
        rowCount:
          type: integer
          format: int64
        columnCount:
          type: integer
          format: int64
        duplicates:
          $ref: "#/components/schemas/DuplicateSummary"
        missing:
          $ref: "#/components/schemas/MissingSummary"
        correlations:
          $ref: "#/components/schemas/Correlations"
        findings:
          type: array
          items:
            $ref: "#/components/schemas/Finding"
          description: "What to read first: the alerts gathered by kind and cause, most serious first."
        alerts:
          type: array
          items:
            $ref: "#/components/schemas/Alert"
        columns:
          type: array
          items:
            $ref: "#/components/schemas/ColumnProfile"
      required:
        - rowCount
        - columnCount
        - duplicates
        - missing
        - correlations
        - findings
        - alerts
        - columns
      description: Exact statistics over every row.
    Publication:
      type: object
      properties:
        connection:
          type: string
          minLength: 1
          maxLength: 1000
          description: The name of a writable connection.
        table:
          type: string
          minLength: 1
          maxLength: 1000
          description: The table's name, unquoted and in its own case.
        schema:
          description: "Default: PostgreSQL's search path, or the database of a MySQL URL."
          type: string
          minLength: 1
          maxLength: 1000
        mode:
          default: create
          $ref: "#/components/schemas/PublishMode"
      required:
        - connection
        - table
      additionalProperties: false
      description: Where to write a dataset's rows.
      examples:
        - connection: shop
          table: orders_clean
          mode: create
    PublishMode:
      type: string
      enum:
        - create
        - append
        - replace
      description: "`create` makes a new table, `append` adds rows to one, and `replace` swaps its rows or makes it."
    Published:
      type: object
      properties:
        rowCount:
          type: integer
          description: Rows written.
          format: int64
        warnings:
          description: Left out if there are none.
          type: array
          items:
            $ref: "#/components/schemas/Warning"
      required:
        - rowCount
      description: A finished publish.
      examples:
        - rowCount: 7
    QuantileMethod:
      type: string
      enum:
        - rank
        - linear
      description: "`rank`: the value at rank ⌈p·n⌉, as Spark. `linear`: interpolated, as pandas and Excel."
    QuantilesReport:
      type: object
      properties:
        p:
          type: array
          items:
            type: number
        columns:
          type: array
          items:
            $ref: "#/components/schemas/ColumnQuantiles"
      required:
        - p
        - columns
      description: Exact quantiles by column.
      examples:
        - p:
            - 0.25
            - 0.75
          columns:
            - name: age
              values:
                - 28
                - 54
    RangeRule:
      type: object
      properties:
        check:
          type: string
          const: range
          default: range
        column:
          type: string
          minLength: 1
          maxLength: 1000
        mostly:
          description: "The share of checked rows that must pass. Default: 1."
          type: number
          minimum: 0
          maximum: 1
        note:
          description: Why the rule is there. It has no effect.
          type: string
          maxLength: 10000
        min:
          description: Of type number or string.
        max:
          description: Of type number or string.
      required:
        - check
        - column
      additionalProperties: false
      description: The number, date, time or text lies from `min` to `max`, both included.
    ReadFormat:
      type: string
      enum:
        - csv
        - tsv
        - json
        - ndjson
        - parquet
        - xlsx
        - xls
        - ods
      description: A format that the service reads.
    Recipe:
      type: object
      properties:
        steps:
          type: array
          items:
            $ref: "#/components/schemas/Step"
        columnMap:
          description: For a name in the recipe, the name in this file. These columns are renamed before the first step.
          type: object
          additionalProperties:
            type: string
            minLength: 1
            maxLength: 1000
      required:
        - steps
      additionalProperties: false
      description: Steps that run in order, each on the last one's result, all or nothing.
      examples:
        - steps:
            - op: dropDuplicates
            - op: fillMissing
              strategy: median
            - op: outliers
              action: cap
    ReferencesRule:
      type: object
      properties:
        check:
          type: string
          const: references
          default: references
        column:
          type: string
          minLength: 1
          maxLength: 1000
        mostly:
          description: "The share of checked rows that must pass. Default: 1."
          type: number
          minimum: 0
          maximum: 1
        note:
          description: Why the rule is there. It has no effect.
          type: string
          maxLength: 10000
        dataset:
          type: string
          minLength: 1
          description: The id of the dataset that holds the keys.
        datasetColumn:
          description: "Its column of keys. Default: the same name as `column`."
          type: string
          minLength: 1
          maxLength: 1000
      required:
        - check
        - column
        - dataset
      additionalProperties: false
      description: The value occurs in a column of another dataset.
    Registration:
      type: object
      properties:
        location:
          description: A Parquet file or folder, as the cluster names it, under a prefix in TABLEWASH_SPARK_LOCATIONS.
          type: string
          minLength: 1
          maxLength: 2000
        table:
          description: A catalog table that is stored as Parquet, under a prefix in TABLEWASH_SPARK_TABLES.
          type: string
          minLength: 1
          maxLength: 1000
        name:
          description: "The dataset's name. Default: the table's or the folder's."
          type: string
          minLength: 1
          maxLength: 255
      additionalProperties: false
      description: Data that a Spark cluster can read where it lies. Give either `location` or `table`.
      examples:
        - location: s3a://lake/sales/2026
        - table: sales.orders
          name: Orders
    RenameColumnsStep:
      type: object
      properties:
        op:
          type: string
          const: renameColumns
          default: renameColumns
        names:
          type: object
          additionalProperties:
            type: string
            minLength: 1
            maxLength: 1000
          description: The new name for each old one.
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
        - names
      additionalProperties: false
      description: Rename columns, all at once, so two may swap.
    RepairStep:
      type: object
      properties:
        op:
          type: string
          const: repair
          default: repair
        columns:
          description: "The columns that may change. Default: all."
          minItems: 1
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 1000
        dependencies:
          description: "Each group takes its commonest value, which also fills its gaps; a tie stays. Default: find dependencies,
            and change a cell only on strong evidence."
          minItems: 1
          maxItems: 200
          type: array
          items:
            type: object
            properties:
              from:
                minItems: 1
                maxItems: 10
                type: array
                items:
                  type: string
                  minLength: 1
                  maxLength: 1000
                description: The columns whose values make a group.
              to:
                type: string
                minLength: 1
                maxLength: 1000
                description: The column that has one value in each group.
            required:
              - from
              - to
            additionalProperties: false
        repairs:
          description: The values to put, in order, as a fitted recipe writes them in.
          type: array
          items:
            type: object
            properties:
              from:
                minItems: 1
                maxItems: 10
                type: array
                items:
                  type: string
                  minLength: 1
                  maxLength: 1000
                description: The columns whose values make a group.
              to:
                type: string
                minLength: 1
                maxLength: 1000
                description: The column that has one value in each group.
              values:
                type: array
                items:
                  type: object
                  properties:
                    key:
                      minItems: 1
                      maxItems: 10
                      type: array
                      items:
                        description: Of type string or number or boolean or null.
                      description: "The group: its values of the `from` columns."
                    value:
                      description: The value to put.
                    replaces:
                      description: "The wrong values that it replaces. Default: every other value, and gaps."
                      type: array
                      items:
                        description: Of type string or number or boolean or null.
                  required:
                    - key
                    - value
                  additionalProperties: false
                description: What each group holds.
            required:
              - from
              - to
              - values
            additionalProperties: false
        fittedOn:
          description: The columns' types, as a fitted recipe writes them in. A column that another file reads as text, or as a
            narrower type, is first cast back.
          type: array
          items:
            type: object
            properties:
              name:
                type: string
                minLength: 1
                maxLength: 1000
                description: The column.
              type:
                description: The type that it had.
                $ref: "#/components/schemas/ColumnType"
              scale:
                description: Digits after the point, for a decimal.
                type: integer
                minimum: 0
                maximum: 38
            required:
              - name
              - type
            additionalProperties: false
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
      additionalProperties: false
      description: Fix cells that the other columns contradict, such as a misspelt city beside its postcode.
    ReplaceStep:
      type: object
      properties:
        op:
          type: string
          const: replace
          default: replace
        columns:
          description: "Default: every column that the values suit."
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 1000
        map:
          type: array
          items:
            type: object
            properties:
              from:
                description: The whole value to find; null for missing.
              to:
                description: What it becomes; null for missing.
            required:
              - from
              - to
            additionalProperties: false
          description: The values to replace.
        where:
          description: Change only the rows for which this expression is true, such as `age > 40`.
          type: string
          minLength: 1
        fittedOn:
          description: The columns' types, as a fitted recipe writes them in. A column that another file reads as text, or as a
            narrower type, is first cast back.
          type: array
          items:
            type: object
            properties:
              name:
                type: string
                minLength: 1
                maxLength: 1000
                description: The column.
              type:
                description: The type that it had.
                $ref: "#/components/schemas/ColumnType"
              scale:
                description: Digits after the point, for a decimal.
                type: integer
                minimum: 0
                maximum: 38
            required:
              - name
              - type
            additionalProperties: false
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
        - map
      additionalProperties: false
      description: Replace whole values, all at once, so two may swap.
    ReplaceTextStep:
      type: object
      properties:
        op:
          type: string
          const: replaceText
          default: replaceText
        columns:
          description: "Default: every text column."
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 1000
        find:
          type: string
          minLength: 1
          maxLength: 2000
          description: The text, or with `regex` the pattern, to find.
        with:
          type: string
          description: What it becomes. With `regex`, `$1` to `$9` are the groups and `$$` is a dollar sign.
        regex:
          description: "`find` is a regular expression. Default: false."
          type: boolean
        ignoreCase:
          description: "Match upper and lower case alike. Default: false."
          type: boolean
        where:
          description: Change only the rows for which this expression is true, such as `age > 40`.
          type: string
          minLength: 1
        fittedOn:
          description: The columns' types, as a fitted recipe writes them in. A column that another file reads as text, or as a
            narrower type, is first cast back.
          type: array
          items:
            type: object
            properties:
              name:
                type: string
                minLength: 1
                maxLength: 1000
                description: The column.
              type:
                description: The type that it had.
                $ref: "#/components/schemas/ColumnType"
              scale:
                description: Digits after the point, for a decimal.
                type: integer
                minimum: 0
                maximum: 38
            required:
              - name
              - type
            additionalProperties: false
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
        - find
        - with
      additionalProperties: false
      description: Replace every occurrence of some text within values.
    RetypedColumn:
      type: object
      properties:
        name:
          type: string
        before:
          $ref: "#/components/schemas/ColumnType"
        after:
          $ref: "#/components/schemas/ColumnType"
      required:
        - name
        - before
        - after
      description: A column whose type changed.
    Row:
      type: object
      additionalProperties:
        description: A value. Missing is null; dates and times are ISO 8601; infinities, and numbers that a double cannot carry,
          are strings.
      description: Values by column name.
    RowGaps:
      type: object
      properties:
        rowNumber:
          type: integer
          format: int64
        missing:
          type: integer
          format: int64
      required:
        - rowNumber
        - missing
      description: The missing values of one row.
    RowPage:
      type: object
      properties:
        rows:
          type: array
          items:
            $ref: "#/components/schemas/Row"
        total:
          type: integer
          description: Rows on all pages.
          format: int64
      required:
        - rows
        - total
      description: One page of rows.
      examples:
        - rows:
            - id: 1
              weight: 143.5
              gender: null
          total: 7
    RowValue:
      type: object
      properties:
        rowNumber:
          type: integer
          format: int64
        value:
          description: A value. Missing is null; dates and times are ISO 8601; infinities, and numbers that a double cannot carry,
            are strings.
      required:
        - rowNumber
        - value
      description: A value and its row.
    Rule:
      oneOf:
        - $ref: "#/components/schemas/NotMissingRule"
        - $ref: "#/components/schemas/UniqueRule"
        - $ref: "#/components/schemas/RangeRule"
        - $ref: "#/components/schemas/OneOfRule"
        - $ref: "#/components/schemas/PatternRule"
        - $ref: "#/components/schemas/TypeRule"
        - $ref: "#/components/schemas/ExpressionRule"
        - $ref: "#/components/schemas/ReferencesRule"
        - $ref: "#/components/schemas/StatisticRule"
      description: One expectation, named by `check`.
      discriminator:
        propertyName: check
        mapping:
          notMissing: "#/components/schemas/NotMissingRule"
          unique: "#/components/schemas/UniqueRule"
          range: "#/components/schemas/RangeRule"
          oneOf: "#/components/schemas/OneOfRule"
          pattern: "#/components/schemas/PatternRule"
          type: "#/components/schemas/TypeRule"
          expression: "#/components/schemas/ExpressionRule"
          references: "#/components/schemas/ReferencesRule"
          statistic: "#/components/schemas/StatisticRule"
    RuleResult:
      type: object
      properties:
        check:
          type: string
        column:
          type: string
        passed:
          type: boolean
        checked:
          type: integer
          description: Rows that the rule applies to. A statistic counts as one.
          format: int64
        failures:
          type: integer
          format: int64
        rowNumbers:
          type: array
          items:
            type: integer
            format: int64
          description: One page of the failing rows.
        examples:
          type: array
          items:
            description: A value. Missing is null; dates and times are ISO 8601; infinities, and numbers that a double cannot carry,
              are strings.
          description: Up to five different values from that page.
        observed:
          description: The value of a statistic.
      required:
        - check
        - passed
        - checked
        - failures
        - rowNumbers
        - examples
      description: How one rule fared.
    RuleSet:
      type: object
      properties:
        rules:
          maxItems: 50000
          type: array
          items:
            $ref: "#/components/schemas/Rule"
      required:
        - rules
      additionalProperties: false
      description: What a dataset is expected to hold.
      examples:
        - rules:
            - check: unique
              column: id
            - check: range
              column: age
              min: 0
              max: 120
              mostly: 0.99
    SampleStep:
      type: object
      properties:
        op:
          type: string
          const: sample
          default: sample
        fraction:
          description: The chance that each row stays.
          type: number
          minimum: 0
          maximum: 1
        size:
          description: Keep exactly this many rows, or all if there are fewer.
          type: integer
          minimum: 0
          maximum: 10000000
        by:
          description: The column whose values are the strata. Goes with `fractions`.
          type: string
          minLength: 1
          maxLength: 1000
        fractions:
          description: A chance for each stratum. Unlisted strata are dropped.
          minItems: 1
          type: array
          items:
            type: object
            properties:
              value:
                description: A value of the `by` column; null for missing.
              fraction:
                type: number
                minimum: 0
                maximum: 1
                description: The chance that a row with this value stays.
            required:
              - value
              - fraction
            additionalProperties: false
        seed:
          description: "Another seed gives another sample. Default: 0."
          type: integer
          format: int64
        invert:
          description: "Keep exactly the rows that the sample leaves out, as a test set. Default: false."
          type: boolean
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
      additionalProperties: false
      description: Keep a random sample of the rows, in their order. A seed gives the same rows on every engine.
    ScaleStep:
      type: object
      properties:
        op:
          type: string
          const: scale
          default: scale
        columns:
          description: "Default: every numeric column."
          minItems: 1
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 1000
        method:
          description: "`standard` (default): by mean and sample deviation. `minMax`: from 0 to 1. `robust`: by median and
            interquartile range."
          type: string
          enum:
            - standard
            - minMax
            - robust
        quantileMethod:
          description: "How `robust` finds the quartiles. Default: `rank`."
          $ref: "#/components/schemas/QuantileMethod"
        parameters:
          description: Each column's `center` and `spread`, as a fitted recipe writes them in.
          type: object
          additionalProperties:
            type: object
            properties:
              center:
                description: What is subtracted; digits, where a double cannot carry it.
              spread:
                type: number
                minimum: 0
                description: What the difference is divided by. 0 makes every value 0.
            required:
              - center
              - spread
            additionalProperties: false
        fittedOn:
          description: The columns' types, as a fitted recipe writes them in. A column that another file reads as text, or as a
            narrower type, is first cast back.
          type: array
          items:
            type: object
            properties:
              name:
                type: string
                minLength: 1
                maxLength: 1000
                description: The column.
              type:
                description: The type that it had.
                $ref: "#/components/schemas/ColumnType"
              scale:
                description: Digits after the point, for a decimal.
                type: integer
                minimum: 0
                maximum: 38
            required:
              - name
              - type
            additionalProperties: false
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
      additionalProperties: false
      description: Put numbers on a common scale. A constant column becomes 0.
    SelectColumnsStep:
      type: object
      properties:
        op:
          type: string
          const: selectColumns
          default: selectColumns
        columns:
          minItems: 1
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 1000
          description: The columns to keep.
        optional:
          description: Those of them that the table may lack.
          minItems: 1
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 1000
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
        - columns
      additionalProperties: false
      description: Keep the named columns, in this order.
    SetCellsStep:
      type: object
      properties:
        op:
          type: string
          const: setCells
          default: setCells
        cells:
          minItems: 1
          maxItems: 10000
          type: array
          items:
            type: object
            properties:
              rowNumber:
                type: integer
                minimum: 1
                description: The row's number in the dataset being cleaned, from 1.
                format: int64
              column:
                type: string
                minLength: 1
                maxLength: 1000
                description: The cell's column.
              from:
                description: What the cell must hold now; null for missing. A fitted recipe writes it in.
              to:
                description: The new value; null for missing.
            required:
              - rowNumber
              - column
              - to
            additionalProperties: false
          description: The edits, one for each cell.
        fittedOn:
          description: The columns' types, as a fitted recipe writes them in. A column that another file reads as text, or as a
            narrower type, is first cast back.
          type: array
          items:
            type: object
            properties:
              name:
                type: string
                minLength: 1
                maxLength: 1000
                description: The column.
              type:
                description: The type that it had.
                $ref: "#/components/schemas/ColumnType"
              scale:
                description: Digits after the point, for a decimal.
                type: integer
                minimum: 0
                maximum: 38
            required:
              - name
              - type
            additionalProperties: false
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
        - cells
      additionalProperties: false
      description: Set single cells. A `from` that does not match is an error, so a replay cannot edit the wrong row.
    Severity:
      type: string
      enum:
        - high
        - medium
        - low
      description: "`high`: results will be wrong. `medium`: some may be. `low`: worth knowing before modeling."
    SimilarCluster:
      type: object
      properties:
        count:
          type: integer
          description: Rows in the cluster.
          format: int64
        rowNumbers:
          type: array
          items:
            type: integer
            format: int64
          description: The first 100.
        probability:
          type: number
          description: That its least certain row belongs in it.
        rows:
          type: array
          items:
            $ref: "#/components/schemas/Row"
          description: The rows of `rowNumbers`.
        links:
          type: array
          items:
            $ref: "#/components/schemas/MatchLink"
          description: Each of those rows' strongest match.
      required:
        - count
        - rowNumbers
        - probability
        - rows
        - links
      description: Rows that are probably one thing.
    SimilarReport:
      type: object
      properties:
        clusters:
          type: array
          items:
            $ref: "#/components/schemas/SimilarCluster"
          description: In the order of their first rows.
        total:
          type: integer
          description: Clusters on all pages.
          format: int64
        duplicateRows:
          type: integer
          description: Rows that `keepFirst` or `merge` would drop.
          format: int64
        model:
          $ref: "#/components/schemas/MatchModel"
      required:
        - clusters
        - total
        - duplicateRows
        - model
      description: One page of clusters, and the model behind them.
    SortStep:
      type: object
      properties:
        op:
          type: string
          const: sort
          default: sort
        by:
          minItems: 1
          type: array
          items:
            type: object
            properties:
              column:
                type: string
                minLength: 1
                maxLength: 1000
                description: The column to sort by.
              descending:
                description: "Largest first. Default: false."
                type: boolean
              missing:
                description: "Where missing values go. Default: `last`."
                type: string
                enum:
                  - first
                  - last
            required:
              - column
            additionalProperties: false
          description: The keys, the most significant first.
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
        - by
      additionalProperties: false
      description: Sort the rows. Equal rows keep their order.
    Source:
      type: object
      properties:
        format:
          $ref: "#/components/schemas/ReadFormat"
        compression:
          type: string
          enum:
            - gzip
            - zip
        entry:
          description: The file that was read from a zip.
          type: string
        encoding:
          type: string
        bom:
          description: Whether the text starts with a byte-order mark.
          type: boolean
        delimiter:
          description: "`none` for a file of one column."
          type: string
        widths:
          description: The columns of fixed-width text.
          type: array
          items:
            type: integer
            format: int64
        quote:
          type: string
        escape:
          description: "How a quote is written inside a quoted cell: twice, or after a backslash."
          type: string
          enum:
            - double
            - backslash
        header:
          type: boolean
        headerRows:
          description: Rows that the column names came from.
          type: integer
          format: int64
        table:
          description: Which table was read, where there are several.
          type: integer
          format: int64
        skipRows:
          description: Lines or sheet rows above the table.
          type: integer
          format: int64
        skipFooter:
          description: Lines below the table that were left out, blank ones aside.
          type: integer
          format: int64
        sheet:
          description: The sheet that was read.
          type: string
        sheets:
          description: Every sheet of the workbook, in order.
          type: array
          items:
            type: string
        dateSystem:
          description: The year that the workbook counts days from.
          type: string
          enum:
            - "1900"
            - "1904"
        recordPath:
          description: Where the rows lay in a JSON object.
          type: string
        decimal:
          description: The decimal mark, if the numbers show one and agree.
          type: string
          enum:
            - "."
            - ","
        dateOrder:
          $ref: "#/components/schemas/DateOrder"
        nullValues:
          description: The words that were read as missing.
          type: array
          items:
            type: string
        database:
          description: The table that was imported. `format` is then `parquet`, as its rows are kept.
          type: object
          properties:
            connection:
              type: string
            schema:
              type: string
            table:
              type: string
          required:
            - connection
            - schema
            - table
      required:
        - format
      description: "How the file was read: all that was detected or asked for."
    Spelling:
      type: object
      properties:
        value:
          type: string
        count:
          type: integer
          format: int64
      required:
        - value
        - count
      description: A spelling and the number of rows that hold it.
    SpellingCluster:
      type: object
      properties:
        canonical:
          type: string
          description: The commonest spelling.
        values:
          type: array
          items:
            $ref: "#/components/schemas/Spelling"
      required:
        - canonical
        - values
      description: Spellings of one value, commonest first.
    SpellingMethod:
      type: string
      enum:
        - fingerprint
        - ngram
        - editDistance
      description: "`fingerprint` (default) overlooks case, accents, punctuation and word order; `ngram` overlooks spacing
        too, but not order; `editDistance` adds to `fingerprint` a rare typo of a much commoner value."
    SpellingsReport:
      type: object
      properties:
        method:
          $ref: "#/components/schemas/SpellingMethod"
        clusters:
          type: array
          items:
            $ref: "#/components/schemas/SpellingCluster"
        total:
          type: integer
          format: int64
      required:
        - method
        - clusters
        - total
      description: One page of clusters, those with the most rows first.
      examples:
        - method: fingerprint
          clusters:
            - canonical: São Paulo
              values:
                - value: São Paulo
                  count: 2
                - value: sao paulo
                  count: 1
          total: 1
    SplitStep:
      type: object
      properties:
        op:
          type: string
          const: split
          default: split
        column:
          type: string
          minLength: 1
          maxLength: 1000
          description: The column to split. It is kept, unless `into` names it.
        separator:
          type: string
          minLength: 1
          maxLength: 1000
          description: The text to split at, taken literally.
        into:
          minItems: 1
          maxItems: 100
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 1000
          description: The parts' columns. The last takes the rest; an absent part is missing.
        fromEnd:
          description: "Split from the end, so the first column takes the rest. Default: false."
          type: boolean
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
        - column
        - separator
        - into
      additionalProperties: false
      description: Split a column into several of text.
    StatisticRule:
      type: object
      properties:
        check:
          type: string
          const: statistic
          default: statistic
        column:
          description: Needed for all but `rowCount`.
          type: string
          minLength: 1
          maxLength: 1000
        statistic:
          type: string
          enum:
            - rowCount
            - count
            - missing
            - missingFraction
            - distinct
            - min
            - max
            - sum
            - mean
            - median
            - q1
            - q3
            - stddev
            - variance
            - skewness
            - kurtosis
        min:
          description: Of type number or string.
        max:
          description: Of type number or string.
        note:
          description: Why the rule is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - check
        - statistic
      additionalProperties: false
      description: A statistic, as the profile defines it, lies from `min` to `max`. The statistics `min` and `max` also take
        dates and times.
    Step:
      oneOf:
        - $ref: "#/components/schemas/DropDuplicatesStep"
        - $ref: "#/components/schemas/AddIdStep"
        - $ref: "#/components/schemas/DropMissingStep"
        - $ref: "#/components/schemas/DropSparseColumnsStep"
        - $ref: "#/components/schemas/DropColumnsStep"
        - $ref: "#/components/schemas/FillMissingStep"
        - $ref: "#/components/schemas/FlagMissingStep"
        - $ref: "#/components/schemas/OutliersStep"
        - $ref: "#/components/schemas/SelectColumnsStep"
        - $ref: "#/components/schemas/RenameColumnsStep"
        - $ref: "#/components/schemas/ConcatStep"
        - $ref: "#/components/schemas/SplitStep"
        - $ref: "#/components/schemas/DeriveStep"
        - $ref: "#/components/schemas/ReplaceStep"
        - $ref: "#/components/schemas/ReplaceTextStep"
        - $ref: "#/components/schemas/CleanTextStep"
        - $ref: "#/components/schemas/CastStep"
        - $ref: "#/components/schemas/ParseDateStep"
        - $ref: "#/components/schemas/ParseNumberStep"
        - $ref: "#/components/schemas/FormatDateStep"
        - $ref: "#/components/schemas/FilterStep"
        - $ref: "#/components/schemas/SortStep"
        - $ref: "#/components/schemas/SampleStep"
        - $ref: "#/components/schemas/JoinStep"
        - $ref: "#/components/schemas/UnionStep"
        - $ref: "#/components/schemas/MergeSpellingsStep"
        - $ref: "#/components/schemas/SetCellsStep"
        - $ref: "#/components/schemas/CleanNamesStep"
        - $ref: "#/components/schemas/UnpivotStep"
        - $ref: "#/components/schemas/PivotStep"
        - $ref: "#/components/schemas/AggregateStep"
        - $ref: "#/components/schemas/ExplodeStep"
        - $ref: "#/components/schemas/WindowStep"
        - $ref: "#/components/schemas/EncodeStep"
        - $ref: "#/components/schemas/ScaleStep"
        - $ref: "#/components/schemas/BinStep"
        - $ref: "#/components/schemas/MatchRecordsStep"
        - $ref: "#/components/schemas/FuzzyJoinStep"
        - $ref: "#/components/schemas/RepairStep"
      description: One operation, named by `op`.
      discriminator:
        propertyName: op
        mapping:
          dropDuplicates: "#/components/schemas/DropDuplicatesStep"
          addId: "#/components/schemas/AddIdStep"
          dropMissing: "#/components/schemas/DropMissingStep"
          dropSparseColumns: "#/components/schemas/DropSparseColumnsStep"
          dropColumns: "#/components/schemas/DropColumnsStep"
          fillMissing: "#/components/schemas/FillMissingStep"
          flagMissing: "#/components/schemas/FlagMissingStep"
          outliers: "#/components/schemas/OutliersStep"
          selectColumns: "#/components/schemas/SelectColumnsStep"
          renameColumns: "#/components/schemas/RenameColumnsStep"
          concat: "#/components/schemas/ConcatStep"
          split: "#/components/schemas/SplitStep"
          derive: "#/components/schemas/DeriveStep"
          replace: "#/components/schemas/ReplaceStep"
          replaceText: "#/components/schemas/ReplaceTextStep"
          cleanText: "#/components/schemas/CleanTextStep"
          cast: "#/components/schemas/CastStep"
          parseDate: "#/components/schemas/ParseDateStep"
          parseNumber: "#/components/schemas/ParseNumberStep"
          formatDate: "#/components/schemas/FormatDateStep"
          filter: "#/components/schemas/FilterStep"
          sort: "#/components/schemas/SortStep"
          sample: "#/components/schemas/SampleStep"
          join: "#/components/schemas/JoinStep"
          union: "#/components/schemas/UnionStep"
          mergeSpellings: "#/components/schemas/MergeSpellingsStep"
          setCells: "#/components/schemas/SetCellsStep"
          cleanNames: "#/components/schemas/CleanNamesStep"
          unpivot: "#/components/schemas/UnpivotStep"
          pivot: "#/components/schemas/PivotStep"
          aggregate: "#/components/schemas/AggregateStep"
          explode: "#/components/schemas/ExplodeStep"
          window: "#/components/schemas/WindowStep"
          encode: "#/components/schemas/EncodeStep"
          scale: "#/components/schemas/ScaleStep"
          bin: "#/components/schemas/BinStep"
          matchRecords: "#/components/schemas/MatchRecordsStep"
          fuzzyJoin: "#/components/schemas/FuzzyJoinStep"
          repair: "#/components/schemas/RepairStep"
    SuggestionLevel:
      type: string
      enum:
        - conservative
        - modeling
        - training
      description: "`conservative` changes only what provably keeps its meaning. `modeling` also converts units, fills gaps,
        drops useless columns and flags outliers. `training` goes on until every column but the target is a number with
        no gap."
    TableImport:
      type: object
      properties:
        table:
          type: string
          minLength: 1
          maxLength: 1000
          description: The table's name, unquoted and in its own case.
        schema:
          description: "Default: PostgreSQL's search path, or the database of a MySQL URL."
          type: string
          minLength: 1
          maxLength: 1000
        columns:
          description: "The columns to read, in this order. Default: all."
          minItems: 1
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 1000
        name:
          description: "The dataset's name. Default: `table`."
          type: string
          minLength: 1
          maxLength: 255
        engine:
          default: duckdb
          $ref: "#/components/schemas/EngineName"
      required:
        - table
      additionalProperties: false
      description: Which table or view to copy into a dataset.
      examples:
        - table: orders
    TemporalProfile:
      type: object
      properties:
        min:
          type: string
        max:
          type: string
        spanDays:
          description: Days from the first to the last, with a fraction for times.
          type:
            - number
            - "null"
      required:
        - min
        - max
        - spanDays
      description: The range of a column of dates or times.
    TextProfile:
      type: object
      properties:
        minLength:
          type: integer
          format: int64
        maxLength:
          type: integer
          format: int64
        meanLength:
          type: number
        padded:
          type: integer
          description: Values that start or end with white space.
          format: int64
        shapes:
          type: array
          items:
            $ref: "#/components/schemas/ValueCount"
          description: "The commonest shapes: a run of letters is `a`, a run of digits `9`, the rest stands as it is."
      required:
        - minLength
        - maxLength
        - meanLength
        - padded
        - shapes
      description: Lengths, in characters, and shapes of a text column.
    TypeRule:
      type: object
      properties:
        check:
          type: string
          const: type
          default: type
        column:
          type: string
          minLength: 1
          maxLength: 1000
        mostly:
          description: "The share of checked rows that must pass. Default: 1."
          type: number
          minimum: 0
          maximum: 1
        note:
          description: Why the rule is there. It has no effect.
          type: string
          maxLength: 10000
        type:
          type: string
          enum:
            - boolean
            - integer
            - float
            - decimal
            - text
            - date
            - time
            - timestamp
            - timestamptz
      required:
        - check
        - column
        - type
      additionalProperties: false
      description: The value has the type, or is plainly written as a value of it.
    UnionStep:
      type: object
      properties:
        op:
          type: string
          const: union
          default: union
        datasets:
          minItems: 1
          maxItems: 100
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 100
          description: The ids of the datasets to append, in this order.
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
        - datasets
      additionalProperties: false
      description: Append the rows of other datasets, matching columns by name.
    UniqueRule:
      type: object
      properties:
        check:
          type: string
          const: unique
          default: unique
        column:
          type: string
          minLength: 1
          maxLength: 1000
        mostly:
          description: "The share of checked rows that must pass. Default: 1."
          type: number
          minimum: 0
          maximum: 1
        note:
          description: Why the rule is there. It has no effect.
          type: string
          maxLength: 10000
        columns:
          description: A key of several columns.
          minItems: 1
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 1000
      required:
        - check
      additionalProperties: false
      description: No other row has the value. Every row of a repeated value fails.
    UnpivotStep:
      type: object
      properties:
        op:
          type: string
          const: unpivot
          default: unpivot
        columns:
          description: The columns to turn into rows, in this order.
          minItems: 1
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 1000
        keep:
          description: The columns that stay. All the others are turned into rows.
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 1000
        namesTo:
          description: "The new column of names. Default: `name`."
          type: string
          minLength: 1
          maxLength: 1000
        valuesTo:
          description: "The new column of values. Default: `value`."
          type: string
          minLength: 1
          maxLength: 1000
        dropMissing:
          description: "Make no row of a gap. Default: false."
          type: boolean
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
      additionalProperties: false
      description: "Make a wide table long: each cell of some columns becomes a row with the column's name and the value."
    Validation:
      type: object
      properties:
        passed:
          type: boolean
        results:
          type: array
          items:
            $ref: "#/components/schemas/RuleResult"
      required:
        - passed
        - results
      description: One result for each rule, in their order.
      examples:
        - passed: false
          results:
            - check: range
              column: age
              passed: false
              checked: 5
              failures: 1
              rowNumbers:
                - 5
              examples:
                - 154
    ValueCount:
      type: object
      properties:
        value:
          description: A value. Missing is null; dates and times are ISO 8601; infinities, and numbers that a double cannot carry,
            are strings.
        count:
          type: integer
          format: int64
        shortened:
          description: In a profile, set where `value` is only the start of one of over 2,000 characters.
          type: boolean
          const: true
      required:
        - value
        - count
      description: A value and the number of rows that hold it.
    VegaLiteChart:
      type: object
      properties:
        $schema:
          type: string
        description:
          type: string
      required:
        - $schema
        - description
      additionalProperties: {}
      description: A Vega-Lite specification that holds its own figures in `data.values`.
      examples:
        - $schema: https://vega.github.io/schema/vega-lite/v6.json
          description: Distribution of age. 7 values in 2 bins.
          data:
            values:
              - start: 20
                end: 40
                count: 4
              - start: 40
                end: 60
                count: 3
    Warning:
      type: object
      properties:
        code:
          type: string
          description: A stable name for the cause, such as `ambiguous_date` or `ragged_rows`.
        message:
          type: string
        column:
          type: string
        lines:
          description: The first lines or sheet rows concerned, from 1.
          type: array
          items:
            type: integer
            format: int64
      required:
        - code
        - message
      description: Something about the reading that its owner should know.
    WindowStep:
      type: object
      properties:
        op:
          type: string
          const: window
          default: window
        as:
          type: string
          minLength: 1
          maxLength: 1000
          description: The result's column. An existing one is replaced in place.
        fn:
          type: string
          enum:
            - rowNumber
            - rank
            - denseRank
            - lag
            - lead
            - cumSum
            - count
            - countDistinct
            - sum
            - sumDistinct
            - mean
            - median
            - mode
            - min
            - max
            - first
            - stddev
            - stddevPop
            - variance
            - variancePop
            - skewness
            - kurtosis
          description: A ranking, a neighbour's value, a running sum, or an aggregate.
        column:
          description: The values. Rankings and `count` work without it.
          type: string
          minLength: 1
          maxLength: 1000
        by:
          description: "The groups. Default: the whole table."
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 1000
        orderBy:
          description: The order within a group. Ties keep row order, which is also the default.
          minItems: 1
          type: array
          items:
            type: object
            properties:
              column:
                type: string
                minLength: 1
                maxLength: 1000
                description: The column to sort by.
              descending:
                description: "Largest first. Default: false."
                type: boolean
              missing:
                description: "Where missing values go. Default: `last`."
                type: string
                enum:
                  - first
                  - last
            required:
              - column
            additionalProperties: false
        rows:
          description: "Aggregate this many rows, up to and with each one. Default: the whole group."
          type: integer
          minimum: 1
          maximum: 1000000
        offset:
          description: "How many rows `lag` looks back, or `lead` ahead. Default: 1."
          type: integer
          minimum: 1
          maximum: 1000000
        fittedOn:
          description: The columns' types, as a fitted recipe writes them in. A column that another file reads as text, or as a
            narrower type, is first cast back.
          type: array
          items:
            type: object
            properties:
              name:
                type: string
                minLength: 1
                maxLength: 1000
                description: The column.
              type:
                description: The type that it had.
                $ref: "#/components/schemas/ColumnType"
              scale:
                description: Digits after the point, for a decimal.
                type: integer
                minimum: 0
                maximum: 38
            required:
              - name
              - type
            additionalProperties: false
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
        - as
        - fn
      additionalProperties: false
      description: Compute a column from the other rows of each row's group. The table keeps its order.

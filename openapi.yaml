openapi: 3.1.0
info:
  title: Tablewash
  version: 0.1.0
  description: "Profiles and cleans tables: exact, lossless and repeatable. A list in a query repeats its key."
  license:
    name: MIT
    identifier: MIT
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
            $ref: "#/components/schemas/FileFormat"
        - name: types
          in: query
          required: false
          description: "`text` for every column, or `column:type` for one."
          schema:
            type: array
            items:
              type: string
        - name: engine
          in: query
          required: false
          schema:
            default: duckdb
            $ref: "#/components/schemas/EngineName"
      requestBody:
        required: true
        description: The file, as the multipart field `file` or as the raw body under any content type.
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
      responses:
        "201":
          description: A table that never changes. Cleaning makes a new one that names its parent.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Dataset"
        default:
          description: An error, with its cause and the mend.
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
          description: An error, with its cause and the mend.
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
          description: An error, with its cause and the mend.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    delete:
      operationId: deleteDataset
      summary: Delete a dataset
      description: Datasets that were cleaned from it stay whole.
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
          description: An error, with its cause and the mend.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/datasets/{id}/rows:
    get:
      operationId: getRows
      summary: Read rows
      description: Rows come in file order.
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
      responses:
        "200":
          description: One page of rows.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/RowPage"
        default:
          description: An error, with its cause and the mend.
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
          description: "The separator of a CSV file. Default: a comma."
          schema:
            type: string
            minLength: 1
            maxLength: 1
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
      responses:
        "200":
          description: The file.
          content:
            text/csv:
              schema:
                type: string
                format: binary
        default:
          description: An error, with its cause and the mend.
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
      responses:
        "200":
          description: Exact statistics over every row.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Profile"
        default:
          description: An error, with its cause and the mend.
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
          description: An error, with its cause and the mend.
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
      responses:
        "200":
          description: Missing values by column, and one page of the rows that have any.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/MissingReport"
        default:
          description: An error, with its cause and the mend.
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
          description: An error, with its cause and the mend.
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
          description: An error, with its cause and the mend.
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
          description: An error, with its cause and the mend.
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
                $ref: "#/components/schemas/DryRunResult"
        "201":
          description: The new dataset, what each step did, and the recipe with all it learned.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/CleanResult"
        default:
          description: An error, with its cause and the mend.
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
            $ref: "#/components/schemas/FileFormat"
        - name: types
          in: query
          required: false
          description: "`text` for every column, or `column:type` for one."
          schema:
            type: array
            items:
              type: string
      requestBody:
        required: true
        description: The file, as the multipart field `file` or as the raw body under any content type.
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
                format: binary
        default:
          description: An error, with its cause and the mend.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/clean:
    post:
      operationId: cleanFile
      summary: Clean a file, keeping nothing
      description:
        Without a `recipe` field it applies the conservative suggestions. The headers `X-Audit` and `X-Warnings`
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
            $ref: "#/components/schemas/FileFormat"
        - name: types
          in: query
          required: false
          description: "`text` for every column, or `column:type` for one."
          schema:
            type: array
            items:
              type: string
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
        description: The file, as the multipart field `file` or as the raw body under any content type.
        content:
          multipart/form-data:
            schema:
              type: object
              properties:
                file:
                  type: string
                  format: binary
                recipe:
                  $ref: "#/components/schemas/Recipe"
              required:
                - file
      responses:
        "200":
          description: The file.
          content:
            text/csv:
              schema:
                type: string
                format: binary
        default:
          description: An error, with its cause and the mend.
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
          description: An error, with its cause and the mend.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
components:
  schemas:
    AddIdStep:
      type: object
      properties:
        op:
          type: string
          const: addId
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
    Alert:
      type: object
      properties:
        code:
          type: string
        message:
          type: string
        column:
          type: string
      required:
        - code
        - message
      description: A finding about the data.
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
      required:
        - op
        - rowsBefore
        - rowsAfter
        - rowsDropped
        - cellsChanged
      description: What one step did.
    CleanResult:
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
      required:
        - dataset
        - audit
        - fittedRecipe
      description: The new dataset, what each step did, and the recipe with all it learned.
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
            type:
              - number
              - string
              - "null"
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
    CorrelationMethod:
      type: string
      enum:
        - pearson
      description: How association is measured.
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
          description: When it is deleted, if the service sets a time to live.
          type: string
          format: date-time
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
          createdAt: 2026-01-15T09:30:00.000Z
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
    DropColumnsStep:
      type: object
      properties:
        op:
          type: string
          const: dropColumns
        columns:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 1000
          description: The columns to drop.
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
    DryRunResult:
      type: object
      properties:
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
          format: int64
      required:
        - audit
        - fittedRecipe
        - columns
        - rows
        - total
      description: What a recipe would do, with a page of the rows it would give.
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
    EngineName:
      type: string
      enum:
        - duckdb
        - spark
      description: What runs the queries.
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
        value:
          description: One value for all the columns.
          type:
            - string
            - number
            - boolean
            - "null"
        values:
          description: A value for each column.
          type: object
          additionalProperties:
            type:
              - string
              - number
              - boolean
              - "null"
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
      additionalProperties: false
      description: Fill missing values. An integer column stays integer, truncating toward zero.
    Health:
      type: object
      properties:
        status:
          type: string
          const: ok
      required:
        - status
      description: The service is up.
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
            description:
              A value. Missing is null; dates and times are ISO 8601; infinities, and numbers that a double cannot carry,
              are strings.
          description: One page of the ids that stand on rows that differ.
      required:
        - count
        - distinct
        - conflictCount
        - conflicts
      description: How well a column identifies the rows.
    MergeSpellingsStep:
      type: object
      properties:
        op:
          type: string
          const: mergeSpellings
        columns:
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
          type:
            - number
            - string
            - "null"
        max:
          description: A number; a string where a double cannot carry it; null where it is undefined.
          type:
            - number
            - string
            - "null"
        sum:
          description: A number; a string where a double cannot carry it; null where it is undefined.
          type:
            - number
            - string
            - "null"
        mean:
          description: Null where it is undefined.
          type:
            - number
            - "null"
        median:
          description: A number; a string where a double cannot carry it; null where it is undefined.
          type:
            - number
            - string
            - "null"
        mode:
          description: A number; a string where a double cannot carry it; null where it is undefined.
          type:
            - number
            - string
            - "null"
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
          type:
            - number
            - string
            - "null"
        q3:
          description: A number; a string where a double cannot carry it; null where it is undefined.
          type:
            - number
            - string
            - "null"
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
        columns:
          description: "Default: the numeric columns that are not ids or codes."
          minItems: 1
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 1000
        method:
          $ref: "#/components/schemas/OutlierMethod"
        k:
          type: number
          minimum: 0
          maximum: 1000000
          description: "The width of the bounds. Default: 1.5 for `iqr`, else 3."
        quantileMethod:
          $ref: "#/components/schemas/QuantileMethod"
        bounds:
          description: "`[lower, upper]` for each column; null leaves a side open."
          type: object
          additionalProperties:
            minItems: 2
            maxItems: 2
            type: array
            items:
              type:
                - number
                - "null"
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
            type:
              - string
              - number
              - boolean
              - "null"
        note:
          description: Why the step is there. It has no effect.
          type: string
          maxLength: 10000
      required:
        - op
      additionalProperties: false
      description: Flag, drop or replace values strictly outside bounds.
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
          description: The cause and the mend, for people.
        errors:
          type: array
          items:
            $ref: "#/components/schemas/FieldError"
        step:
          description: The recipe step at fault, from 0.
          type: integer
          format: int64
        column:
          type: string
        rowNumber:
          type: integer
          format: int64
        line:
          description: The line of the file at fault, from 1.
          type: integer
          format: int64
        position:
          description: The character of the expression at fault, from 0.
          type: integer
          format: int64
        requestId:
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
        - alerts
        - columns
      description: Exact statistics over every row.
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
    Recipe:
      type: object
      properties:
        steps:
          type: array
          items:
            $ref: "#/components/schemas/Step"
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
    Row:
      type: object
      additionalProperties:
        description:
          A value. Missing is null; dates and times are ISO 8601; infinities, and numbers that a double cannot carry,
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
          description:
            A value. Missing is null; dates and times are ISO 8601; infinities, and numbers that a double cannot carry,
            are strings.
      required:
        - rowNumber
        - value
      description: A value and its row.
    Source:
      type: object
      properties:
        format:
          $ref: "#/components/schemas/FileFormat"
        encoding:
          type: string
        delimiter:
          type: string
      required:
        - format
      description: "How the file was read: all that was detected or asked for."
    Step:
      oneOf:
        - $ref: "#/components/schemas/DropDuplicatesStep"
        - $ref: "#/components/schemas/AddIdStep"
        - $ref: "#/components/schemas/DropMissingStep"
        - $ref: "#/components/schemas/DropSparseColumnsStep"
        - $ref: "#/components/schemas/DropColumnsStep"
        - $ref: "#/components/schemas/FillMissingStep"
        - $ref: "#/components/schemas/OutliersStep"
        - $ref: "#/components/schemas/MergeSpellingsStep"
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
          outliers: "#/components/schemas/OutliersStep"
          mergeSpellings: "#/components/schemas/MergeSpellingsStep"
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
    ValueCount:
      type: object
      properties:
        value:
          description:
            A value. Missing is null; dates and times are ISO 8601; infinities, and numbers that a double cannot carry,
            are strings.
        count:
          type: integer
          format: int64
      required:
        - value
        - count
      description: A value and the number of rows that hold it.
    Warning:
      type: object
      properties:
        code:
          type: string
        message:
          type: string
        column:
          type: string
      required:
        - code
        - message
      description: Something about the reading that its owner should know.

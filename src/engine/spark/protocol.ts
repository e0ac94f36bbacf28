import protobuf from "protobufjs";

/**
 * The part of Spark Connect's protocol that the service speaks. Only field numbers and types reach
 * the wire.
 */
const { root } = protobuf.parse(`
  syntax = "proto2";

  message UserContext { optional string user_id = 1; }
  message Plan { optional Relation root = 1; optional Command command = 2; }

  message Relation {
    message Sql { optional string query = 1; }
    message Read {
      message NamedTable { optional string unparsed_identifier = 1; }
      message DataSource {
        optional string format = 1;
        optional string schema = 2;
        map<string, string> options = 3;
        repeated string paths = 4;
      }
      optional NamedTable named_table = 1;
      optional DataSource data_source = 2;
    }
    message Project {
      message Expression {
        message Text { optional string expression = 1; }
        optional Text expression_string = 4;
      }
      optional Relation input = 1;
      repeated Expression expressions = 3;
    }
    optional Read read = 2;
    optional Project project = 3;
    optional Sql sql = 10;
  }

  message Command {
    message Write {
      enum Mode { UNSPECIFIED = 0; OVERWRITE = 2; ERROR_IF_EXISTS = 3; }
      optional Relation input = 1;
      optional string source = 2;
      optional string path = 3;
      optional Mode mode = 5;
      repeated string partitioning_columns = 7;
      map<string, string> options = 9;
    }
    message CreateView { optional Relation input = 1; optional string name = 2; }
    message Statement { optional Relation input = 6; }
    optional Write write_operation = 2;
    optional CreateView create_dataframe_view = 3;
    optional Statement sql_command = 5;
  }

  message ExecutePlanRequest {
    optional string session_id = 1;
    optional UserContext user_context = 2;
    optional Plan plan = 3;
    optional string operation_id = 6;
    optional string client_observed_server_side_session_id = 8;
  }
  message ExecutePlanResponse {
    message ArrowBatch { optional bytes data = 2; }
    message Progress {
      message Stage { optional int64 num_tasks = 2; optional int64 num_completed_tasks = 3; }
      repeated Stage stages = 1;
    }
    optional ArrowBatch arrow_batch = 2;
    optional Progress execution_progress = 18;
  }

  message AnalyzePlanRequest {
    message InputFiles { optional Plan plan = 1; }
    optional string session_id = 1;
    optional UserContext user_context = 2;
    optional InputFiles input_files = 9;
    optional string client_observed_server_side_session_id = 17;
  }
  message AnalyzePlanResponse {
    message InputFiles { repeated string files = 1; }
    optional InputFiles input_files = 7;
  }

  message ConfigRequest {
    message Pair { optional string key = 1; optional string value = 2; }
    message Set { repeated Pair pairs = 1; }
    message Operation { optional Set set = 1; }
    optional string session_id = 1;
    optional UserContext user_context = 2;
    optional Operation operation = 3;
  }
  message ConfigResponse { optional string server_side_session_id = 4; }

  message InterruptRequest {
    enum Type { UNSPECIFIED = 0; OPERATION_ID = 3; }
    optional string session_id = 1;
    optional UserContext user_context = 2;
    optional Type interrupt_type = 4;
    optional string operation_id = 6;
  }
  message InterruptResponse {}

  message FetchErrorDetailsRequest {
    optional string session_id = 1;
    optional UserContext user_context = 2;
    optional string error_id = 3;
  }
  message FetchErrorDetailsResponse {
    message Error { repeated string error_type_hierarchy = 1; optional string message = 2; }
    repeated Error errors = 2;
  }

  message ReleaseSessionRequest { optional string session_id = 1; optional UserContext user_context = 2; }
  message ReleaseSessionResponse {}
`);

/** The methods, with what each answers. */
export interface Responses {
  ExecutePlan: {
    arrowBatch?: { data: Uint8Array };
    executionProgress?: { stages: { numTasks?: number; numCompletedTasks?: number }[] };
  };
  AnalyzePlan: { inputFiles?: { files: string[] } };
  Config: { serverSideSessionId?: string };
  FetchErrorDetails: { errors: { errorTypeHierarchy: string[]; message?: string }[] };
  Interrupt: object;
  ReleaseSession: object;
}

/** A method's path, and how its request is written and its response read. */
export function grpcMethod<Method extends keyof Responses>(
  method: Method,
): [string, (request: object) => Buffer, (bytes: Buffer) => Responses[Method]] {
  const [request, response] = [
    root.lookupType(`${method}Request`),
    root.lookupType(`${method}Response`),
  ];
  return [
    `/spark.connect.SparkConnectService/${method}`,
    (value) => Buffer.from(request.encode(request.fromObject(value)).finish()),
    (bytes) =>
      response.toObject(response.decode(bytes), {
        longs: Number,
        arrays: true,
      }) as Responses[Method],
  ];
}

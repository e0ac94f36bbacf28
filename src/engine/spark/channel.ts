import { Client, type ClientReadableStream, credentials, Metadata } from "@grpc/grpc-js";
import type { SparkAddress } from "../../settings/spark.ts";
import { grpcMethod, type Responses } from "./protocol.ts";

/** A gRPC channel to a Connect server. It connects when first used, and again after a break. */
export class Channel {
  private readonly client: Client;
  private readonly headers = new Metadata();

  constructor({ target, tls, authority, headers }: SparkAddress) {
    this.client = new Client(
      `dns:${target}`,
      tls ? credentials.createSsl(authority) : credentials.createInsecure(),
      {
        "grpc.max_receive_message_length": -1,
        // The default wait between attempts grows to two minutes, long after a cluster has come
        // back.
        "grpc.max_reconnect_backoff_ms": 1000,
        "grpc.use_local_subchannel_pool": 1,
        "grpc.enable_http_proxy": 0,
        "grpc.service_config_disable_resolution": 1,
      },
    );
    for (const [name, value] of Object.entries(headers)) this.headers.set(name, value);
  }

  call<Method extends Exclude<keyof Responses, "ExecutePlan">>(
    method: Method,
    request: object,
    timeout: number,
    signal?: AbortSignal,
  ): Promise<Responses[Method]> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const cancel = (): void => call.cancel();
      const options = { deadline: Date.now() + timeout };
      const call = this.client.makeUnaryRequest(
        ...grpcMethod(method),
        request,
        this.headers,
        options,
        (error, response) => {
          signal?.removeEventListener("abort", cancel);
          if (response) resolve(response);
          else reject(error);
        },
      );
      signal?.addEventListener("abort", cancel);
    });
  }

  execute(request: object): ClientReadableStream<Responses["ExecutePlan"]> {
    return this.client.makeServerStreamRequest(...grpcMethod("ExecutePlan"), request, this.headers);
  }

  close(): void {
    this.client.close();
  }
}

#!/usr/bin/env node
// Each running query holds one of libuv's threads. The pool takes its size on first use, and loading an ES module
// already uses it, so this entry is CommonJS.
process.env.UV_THREADPOOL_SIZE ??= "16";

void import("./main.ts");

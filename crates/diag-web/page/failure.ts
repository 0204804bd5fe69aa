/** Failures, as exceptions. */

import type { Failure } from "./protocol.ts";

export class Failed extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}

export function failed(kind: Failure["kind"], message: string): Failed {
  return new Failed({ kind, message });
}

/** Whatever was thrown, as a failure. */
export function failureOf(thrown: unknown): Failure {
  if (thrown instanceof Failed) return thrown.failure;
  return { kind: "bug", message: `a bug in diag-certify: ${String(thrown)}` };
}

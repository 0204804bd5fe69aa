/** What passes between the page and the two modules. The Rust side is in `../src`. */

/** The state of the page's controls, by their names. */
export interface Settings {
  form: string;
  syntax: string;
  variables: string;
  named: string;
  array: string;
  homogenize: boolean;
  symmetrize: boolean;
  lines: boolean;
  question: string;
  tolerance: string;
  powers: string;
  real: boolean;
}

/** A file, or without a name the typed text. */
export interface Source {
  name?: string;
  bytes: Uint8Array<ArrayBuffer>;
}

export interface Input {
  sources: Source[];
  settings: Omit<Settings, "form">;
}

export interface Place {
  line: number;
  /** In code points, from 1. */
  column: number;
  /** What is before, at and after the fault. */
  excerpt: [string, string, string];
}

export interface Failure {
  kind: "input" | "limit" | "rejected" | "stopped" | "bug";
  message: string;
  file?: string | null;
  place?: Place | null;
}

export interface Preview {
  formulas: string[];
  description: string[];
  notes: string[];
}

export type Point = [number, number];

export interface Picture {
  curve: Point[];
  lines: Point[][];
  axes: [string, string, string];
  caption: string;
}

/** What the solver's module says about a certificate. */
export interface Report {
  headline: string;
  typeset: { subject: string[]; answer: string[] };
  text: string;
  isSummary: boolean;
  notes: string[];
  picture: Picture | null;
}

/** What the verifier says about one. Only a check that has passed gives this. */
export interface Statement {
  headline: string;
  title: string;
  about: string[];
  proved: string[];
  /** The keys of `diag-verify --json`. */
  json: string;
}

export interface Fit {
  powers: number;
  distance_at_most: number;
  distance_at_least: number;
}

export type SolverCalls = {
  preview(input: Input): Preview;
  answer(input: Input): { certificate: Source["bytes"]; report: Report };
  derivation(input: Input): string;
  report(certificate: Uint8Array): Report;
  code(certificate: Uint8Array, name: string, system: string): string;
};

export type VerifierCalls = {
  verify(certificate: Uint8Array, input: Input, labels: string[]): Statement;
};

export type Calls = Record<string, (...values: never[]) => unknown>;

export interface Request {
  module: WebAssembly.Module;
  call: string;
  values: unknown[];
}

/** A worker is spent after a trap, or when it has taken memory that only its end gives back. */
export type Reply = { step: string } | ({ isSpent: boolean } & ({ value: unknown } | { failure: Failure }));

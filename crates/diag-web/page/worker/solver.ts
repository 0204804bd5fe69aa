import start, * as solver from "../modules/solver.js";
import type { Input, SolverCalls } from "../protocol.ts";
import { formsOf, serve } from "./serve.ts";

function asked(input: Input): [solver.Forms, string] {
  return [formsOf(solver.Forms, input), JSON.stringify(input.settings)];
}

serve(start, {
  preview: (input) => JSON.parse(solver.preview(...asked(input))),
  answer(input) {
    const answer = solver.answer(...asked(input));
    const value = { certificate: answer.certificate as Uint8Array<ArrayBuffer>, report: JSON.parse(answer.report) };
    answer.free();
    return value;
  },
  derivation: (input) => solver.derivation(...asked(input)) ?? "",
  report: (certificate) => JSON.parse(solver.report(certificate)),
  code: solver.code,
} satisfies SolverCalls);

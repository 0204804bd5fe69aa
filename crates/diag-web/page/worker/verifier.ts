import start, { Forms, verify } from "../modules/verifier.js";
import type { VerifierCalls } from "../protocol.ts";
import { formsOf, serve } from "./serve.ts";

serve(start, {
  verify: (certificate, input, labels) => JSON.parse(verify(certificate, formsOf(Forms, input), labels)),
} satisfies VerifierCalls);

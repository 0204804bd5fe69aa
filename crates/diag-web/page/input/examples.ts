import quintic from "../../../../certificates/paper-quintic.poly?raw";
import septic from "../../../../certificates/paper-septic.poly?raw";
import type { Settings } from "../protocol.ts";

export const EXAMPLES: Record<string, Partial<Settings>> = {
  "Three cubes": { form: "12*x^2*y + 12*x^2*z - 6*y^3 + 18*y^2*z + 3*z^3" },
  "The paper’s quintic": { form: quintic },
  "The paper’s septic": { form: septic },
  "A proved no": { form: "y^2*z - x^3" },
  "Direct sum": { form: "(x + y)^2*z + (y - z)^3", question: "split" },
  "Rank of xyz": { form: "x*y*z", question: "rank" },
  "Noisy quartic": {
    form: "(x + y)^4 + (x - 2*z)^4 - (x + y + z)^4 + 0.001*x*y*z^2 - 0.002*y^3*z",
    question: "nearest",
    powers: "1..5",
  },
};

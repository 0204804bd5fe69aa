/** The controls of the question, as one value. */

import { byId, printable } from "../dom.ts";
import { failed } from "../failure.ts";
import type { Settings } from "../protocol.ts";

export const DEFAULTS: Readonly<Settings> = {
  question: "diagonalizable",
  tolerance: "",
  powers: "",
  real: false,
  syntax: "",
  variables: "",
  named: "",
  array: "",
  homogenize: false,
  symmetrize: false,
  lines: false,
  form: "",
};

export const controls = byId("ask", HTMLFormElement);
const NAMES = Object.keys(DEFAULTS) as (keyof Settings)[];

function control(name: keyof Settings): { value: string; checked: boolean } {
  return controls.elements.namedItem(name) as HTMLInputElement;
}

/** What the question does not use has its default. */
export function readSettings(): Settings {
  const read = (name: keyof Settings): string | boolean =>
    control(name)[typeof DEFAULTS[name] === "boolean" ? "checked" : "value"];
  const settings: Settings = { ...DEFAULTS, ...Object.fromEntries(NAMES.map((name) => [name, read(name)])) };
  for (const [name, isUsed] of Object.entries(used(settings))) {
    if (!isUsed) Object.assign(settings, { [name]: DEFAULTS[name as keyof Settings] });
  }
  return settings;
}

function used({ question, tolerance }: Settings): Record<"tolerance" | "powers" | "real", boolean> {
  const [hasTolerance, powers] = [["diagonalizable", "rank"].includes(question), question === "nearest"];
  return { tolerance: hasTolerance, powers, real: powers || (hasTolerance && tolerance.trim() !== "") };
}

/** Shows only the controls that the question uses. */
export function showUsed(): void {
  for (const [name, isUsed] of Object.entries(used(readSettings()))) {
    byId(`with-${name}`, HTMLElement).hidden = !isUsed;
  }
}

/** Sets every control. It changes none if a value is not among the choices. */
export function writeSettings(given: Partial<Settings>): void {
  const settings = { ...DEFAULTS, ...given };
  for (const name of ["question", "syntax"] as const) {
    const choices = controls.querySelectorAll<HTMLInputElement>(`input[name=${name}], [name=${name}] option`);
    const values = Array.from(choices, (choice) => choice.value);
    if (!values.includes(settings[name])) {
      const all = values.filter(Boolean).join(", ");
      throw failed("input", `“${printable(settings[name])}” is no ${name}; choose from ${all}`);
    }
  }
  for (const name of NAMES) {
    const value = settings[name];
    Object.assign(control(name), typeof value === "boolean" ? { checked: value } : { value });
  }
  // An option that changes the meaning must not act from behind a closed panel.
  const reading = byId("reading", HTMLDetailsElement);
  reading.open = NAMES.some((name) => reading.querySelector(`[name=${name}]`) && settings[name] !== DEFAULTS[name]);
}

/**
 * Settings in a fragment, as in `#question=rank&form=x*y*z`.
 *
 * `URLSearchParams` would read `x^3+y^3` as `x^3 y^3`, which is another form. Here a plus sign is itself.
 */

import { printable } from "../dom.ts";
import { failed } from "../failure.ts";
import type { Settings } from "../protocol.ts";
import { DEFAULTS } from "./settings.ts";

/** Mail and chat programs cut longer links. */
const LONGEST = 8000;

export function toFragment(settings: Settings): string {
  // Those programs also end a link before a bracket or a full stop, and take stars for emphasis.
  const encode = (text: string): string =>
    encodeURIComponent(text.toWellFormed()).replace(/[!'()*.~]/g, (c) => `%${c.charCodeAt(0).toString(16)}`);
  const given = Object.entries(settings).filter(([name, value]) => value !== DEFAULTS[name as keyof Settings]);
  const fragment = `#${given.map(([name, value]) => (value === true ? name : `${name}=${encode(value)}`)).join("&")}`;
  if (fragment.length > LONGEST) throw failed("limit", "the form is too long for a link; send its certificate instead");
  return fragment;
}

export function fromFragment(fragment: string): Partial<Settings> {
  const refuse = (cause: string): never => {
    throw failed("input", `the link is damaged: ${cause}`);
  };
  const settings: Record<string, string | boolean> = {};
  for (const pair of fragment.slice(1).split("&")) {
    const [name = "", value] = pair.split(/=(.*)/s);
    const quoted = `“${printable(name.slice(0, 40))}”`;
    if (!Object.hasOwn(DEFAULTS, name)) refuse(`${quoted} is no setting`);
    if (name in settings) refuse(`it has ${quoted} twice`);
    const isSwitch = typeof DEFAULTS[name as keyof Settings] === "boolean";
    if (isSwitch !== (value === undefined)) refuse(`${quoted} ${isSwitch ? "takes no value" : "needs a value"}`);
    try {
      settings[name] = value === undefined || decodeURIComponent(value);
    } catch {
      refuse(`${quoted} has a broken % escape`);
    }
    // A field of one line would drop a line end, and so join two names or numbers.
    if (name !== "form" && /[\n\r]/.test(String(settings[name]))) refuse(`${quoted} has more than one line`);
  }
  return settings;
}

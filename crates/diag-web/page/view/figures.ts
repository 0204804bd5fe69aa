/** The two figures, as SVG. */

import { html, svg } from "../dom.ts";
import type { Fit, Picture, Point } from "../protocol.ts";

function path(points: Point[]): string {
  return `M${points.map((point) => point.map((x) => x.toFixed(1))).join("L")}`;
}

function label(text: string, [x, y]: Point, anchor: "start" | "middle" | "end" = "middle"): SVGElement {
  return svg("text", { x, y, "text-anchor": anchor, "dominant-baseline": "middle" }, text);
}

function figure(name: string, [width, height]: Point, parts: SVGElement[], caption: string): HTMLElement {
  const drawing = svg("svg", { viewBox: `0 0 ${width} ${height}`, width, role: "img", "aria-label": name }, ...parts);
  return html("figure", {}, drawing, html("figcaption", {}, caption));
}

/** A curve and lines in the disc. */
export function disc({ curve, lines, axes, caption }: Picture): HTMLElement {
  const [radius, middle] = [125, 145];
  const place = ([u, v]: Point): Point => [middle + radius * u, middle - radius * v];
  const short = (name: string): string => (Array.from(name).length > 3 ? "" : name);
  const parts = [
    svg("circle", { class: "disc", cx: middle, cy: middle, r: radius }),
    svg("path", { class: "curve", d: curve.map((point) => `${path([place(point)])}h0`).join("") }),
    ...lines.map((line) => svg("path", { class: "line", d: path(line.map(place)) })),
    label(short(axes[0]), place([1.05, 0]), "start"),
    label(short(axes[1]), place([0, 1.09])),
  ];
  return figure("The curve and the lines of the real powers", [2 * middle + 12, 2 * middle - 14], parts, caption);
}

/** Whole numbers from `first` to `last` at one distance, at most `most` of them. */
function ticks(first: number, last: number, most: number): number[] {
  const step = Math.ceil((last - first + 1) / most);
  return Array.from({ length: Math.floor((last - first) / step) + 1 }, (_, i) => first + i * step);
}

/** Both bounds against the number of powers. The scale is logarithmic, and 0 has a row of its own beneath it. */
export function plot(fits: Fit[]): HTMLElement {
  const [left, right, top, bottom] = [52, 388, 14, 216];
  const bounds = fits.flatMap((fit) => [fit.distance_at_least, fit.distance_at_most]);
  const decades = bounds.filter((bound) => bound > 0).map(Math.log10);
  const high = decades.length > 0 ? Math.ceil(Math.max(...decades)) : 0;
  const low = Math.floor(Math.min(high - 1, ...decades));
  const hasZero = decades.length < bounds.length;
  const atDecade = (decade: number): number => top + ((high - decade) / (high - low)) * (bottom - top - 30 * +hasZero);
  const [first, last] = [fits[0]?.powers ?? 1, fits.at(-1)?.powers ?? 1];
  const x = (powers: number): number => left + ((powers - first + 0.3) / (last - first + 0.6)) * (right - left);
  const points = (key: keyof Fit): Point[] =>
    fits.map((fit) => [x(fit.powers), fit[key] > 0 ? atDecade(Math.log10(fit[key])) : bottom]);
  const [upper, lower] = [points("distance_at_most"), points("distance_at_least")];

  const row = (text: string, y: number): SVGElement[] => [
    svg("path", { class: "grid", d: `M${left} ${y}H${right}` }),
    label(text, [left - 6, y], "end"),
  ];
  const series = (kind: string, all: Point[], r: number): SVGElement[] => [
    svg("path", { class: kind, d: path(all) }),
    ...(all.length > 40 ? [] : all).map(([cx, cy]) => svg("circle", { class: kind, cx, cy, r })),
  ];
  const parts = [
    ...ticks(-high, -low, 7).flatMap((down) => row(down === 0 ? "1" : `1e${-down}`, atDecade(-down))),
    ...(hasZero ? row("0", bottom) : []),
    ...ticks(first, last, 8).map((powers) => label(String(powers), [x(powers), bottom + 18])),
    label("number of powers", [(left + right) / 2, bottom + 38]),
    svg("path", { class: "gap", d: path([...upper, ...lower.toReversed()]) }),
    ...series("upper", upper, 5),
    ...series("lower", lower, 2.5),
  ];
  const caption = "The relative distance. Solid: a sum is this near. Dashed: no sum is nearer. Both are proved.";
  return figure("Both bounds on the distance, against the number of powers", [400, 266], parts, caption);
}

import "katex/dist/katex.css";

export { render } from "katex";

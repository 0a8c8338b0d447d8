/** The HTML site. */
export { createFormat } from "../formats/markdown.ts";

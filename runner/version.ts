/** The build writes both of these. */
export { buildId, version } from "#build/version.js";

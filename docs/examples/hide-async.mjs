// Some libraries write their methods as coroutines, and a class decorator makes them callable without `await`.
// This plugin documents the public methods of such classes as ordinary ones.
const DECORATOR = "synchronised";

/** @type {import("autoapi").Plugin} */
export default {
  object(object, { parent }) {
    const isWrapped = parent?.decorators.some(
      ({ name, target }) => (target ?? name).split(".").at(-1) === DECORATOR,
    );
    if (isWrapped && object.type === "method" && !object.name.startsWith("_")) {
      object.properties = object.properties.filter((property) => property !== "async");
    }
  },
};

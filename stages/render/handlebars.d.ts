// Handlebars' main entry hooks into require(), which a bundle cannot do, and these two have no types.
declare module "handlebars/dist/cjs/handlebars.js" {
  export default Handlebars;
}
declare module "handlebars/dist/cjs/handlebars.runtime.js" {
  export default Handlebars;
}

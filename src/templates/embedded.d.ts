/** The built-in templates, which `scripts/build.js` precompiles from `templates/`. */
declare module "#embedded" {
  /** gen's own version. */
  export const version: string;
  /** Changes whenever gen could render the same model differently. */
  export const fingerprint: string;
  /** The keys of `precompiled`. A bundle that needs only these leaves the code out. */
  export const names: readonly string[];
  export const precompiled: ReadonlyMap<string, import("./engine.js").Precompiled>;
}

declare module "handlebars/runtime.js" {
  import Handlebars from "handlebars";
  export default Handlebars;
}

/** The text of each built-in template, by its name. */
declare module "#sources" {
  export const sources: ReadonlyMap<string, string>;
}

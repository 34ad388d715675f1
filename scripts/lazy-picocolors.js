// Stands for picocolors in the bundle, until it is first used. It opens stdout as it loads, which
// costs a `g scaffold` that prints no colour 5% more instructions.

export default new Proxy({}, { get: (_, key) => require("../node_modules/picocolors")[key] });

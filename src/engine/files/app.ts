import { layoutOf, type Layout } from "../../model/layout.js";
import { oncePerModel } from "../../model/model.js";

/** `app` in every template. Each feature adds its own. It holds no resource, so adding one leaves most files alone. */
export interface App {
  readonly folders: Layout;
  readonly dependencies: Versions;
  readonly devDependencies: Versions;
  /** The packages whose install scripts the app does without. */
  readonly skippedBuilds: readonly string[];
}

type Versions = Readonly<Record<string, string>>;

/** What a feature adds to package.json. */
export type Packages = Partial<Pick<App, "dependencies" | "devDependencies" | "skippedBuilds">>;

export const appVariables = oncePerModel((model): App => {
  const packages = model.features.map((feature) => feature.packages?.(model) ?? {});
  // Where two name one package, the earlier feature's version stands.
  const versions = (kind: "dependencies" | "devDependencies"): Versions =>
    Object.fromEntries(
      packages
        .toReversed()
        .flatMap((one) => Object.entries(one[kind] ?? {}))
        .sort(([a], [b]) => (a < b ? -1 : a > b ? 1 : 0)),
    );
  const own = {
    folders: layoutOf(model),
    dependencies: versions("dependencies"),
    devDependencies: versions("devDependencies"),
    skippedBuilds: packages.flatMap(({ skippedBuilds = [] }) => skippedBuilds),
  };
  return Object.assign(own, ...model.features.map((feature) => feature.variables?.(model)));
});

/** For each value of an option, whether the app has it. */
export type Switches<Values extends readonly string[]> = Readonly<Record<Values[number], boolean>>;

export function switches<Values extends readonly string[]>(
  values: Values,
  chosen: readonly string[],
): Switches<Values> {
  // fromEntries does not keep the keys' types.
  return Object.fromEntries(
    values.map((value) => [value, chosen.includes(value)]),
  ) as Switches<Values>;
}

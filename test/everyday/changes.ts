import { sources } from "#sources";
import type { TestProject } from "../support/project.js";
import type { Spelling } from "./edit.js";

export const BLOG = [
  "Post title:string summary:string:optional body:text published:bool rating:int:optional",
  "Comment post:references body:text",
];

/** Something that gen does to the blog after it was edited. */
export interface Change {
  readonly command: string;
  readonly prepare?: (project: TestProject) => void;
  /** How Post's first field is spelt afterwards. */
  readonly spelling?: Spelling;
}

export const CHANGES = {
  add: { command: "g attribute Post views:int status:enum=draft,live" },
  rename: {
    command: "g attribute Post --rename title:headline",
    spelling: { title: "headline", Title: "Headline" },
  },
  change: { command: "g attribute Post --change body:text:optional rating:float:optional" },
  remove: { command: "d attribute Post summary" },
  scaffold: { command: "g scaffold Review post:references stars:int" },
  destroy: { command: "d scaffold Comment" },
  upgrade: { command: "upgrade", prepare: useNewerTemplates },
} satisfies Record<string, Change>;

/** Overrides stand in for a later release, since no generator changes these three files. */
function useNewerTemplates(project: TestProject): void {
  const changes = [
    ["package.json", '"test": "vitest run",', '$&\n    "test:watch": "vitest",'],
    ["README.md", "## Layout", "## Health\n\n`/health` says whether the app is up.\n\n$&"],
    ["public/app.css", "max-width: 72rem", "max-width: 80rem"],
  ];
  for (const [name, from, to] of changes) {
    const path = `.gen/templates/app/${name}.hbs`;
    project.write(path, sources.get(`app/${name}`));
    project.replace(path, from, to);
  }
}

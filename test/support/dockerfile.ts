// Follows a Dockerfile's steps without Docker. Each stage is a folder that stands for its /app.

import { cpSync, mkdirSync } from "node:fs";
import { basename, join, relative } from "node:path";
import picomatch from "picomatch";
import { TestProject, tempFolder } from "./project.js";

const whole = { recursive: true, verbatimSymlinks: true };

/**
 * `run` gets each RUN's folder and command. Gives the last stage, as its instructions leave it:
 * `top` is its /app, and `folder` its WORKDIR.
 */
export async function buildImage(context, run, dockerfile = "Dockerfile") {
  const project = new TestProject(context);
  const own = `${dockerfile}.dockerignore`;
  const patterns = project.read(project.has(own) ? own : ".dockerignore").match(/^[^#\n].*/gm);
  const isIgnored = picomatch(patterns, { dot: true });
  const filter = (path) => !isIgnored(relative(context, path) || ".");
  const stages = new Map();
  let image;

  for (const [, instruction, text] of project.read(dockerfile).matchAll(/^([A-Z]+) (.*)$/gm)) {
    const words = text.split(" ");
    if (instruction === "FROM") {
      const top = tempFolder();
      image = { top, folder: top, env: {} };
      if (stages.has(words[0])) cpSync(stages.get(words[0]), top, whole);
      stages.set(words[2], top);
    } else if (instruction === "WORKDIR") {
      image.folder = join(image.top, relative("/app", text.replaceAll('"', "")));
    } else if (instruction === "COPY") {
      const stage = stages.get(/^--from=(\w+)/.exec(text)?.[1] ?? "");
      const target = join(image.folder, words.pop());
      for (const source of stage ? words.slice(1) : words) {
        const from = stage ? join(stage, relative("/app", source)) : join(context, source);
        const to = text.endsWith("/") ? join(target, basename(source)) : target;
        cpSync(from, to, { ...whole, ...(!stage && { filter }) });
      }
    } else if (instruction === "RUN") {
      // This machine need not have the image's user.
      for (const command of text.split(" && ").filter((one) => !one.startsWith("chown "))) {
        if (command.startsWith("mkdir ")) mkdirSync(join(image.folder, command.slice(6)));
        else await run(image.folder, "sh", "-c", command);
      }
    } else if (instruction === "ENV") {
      Object.assign(image.env, Object.fromEntries(words.map((word) => word.split("="))));
    } else if (instruction === "CMD" || instruction === "HEALTHCHECK") {
      image[instruction.toLowerCase()] = JSON.parse(text.slice(text.indexOf("[")));
    }
  }
  return image;
}

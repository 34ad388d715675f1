import { linkCommands, type DocsReport, type TopicsReport } from "../../commands/docs.js";
import { GenError } from "../../model/errors.js";
import type { renderMarkdown } from "../markdown/render.js";
import { withCsv, type Rows, type Screen, type View } from "../results.js";
import { displayWidth, truncate } from "../width.js";

type Render = typeof renderMarkdown;

const USUAL_WIDTH = 80;
/** With less room than this beside its name, a topic's title would be a stump. */
const LEAST_ROOM = 12;

/** The renderer is a bundle of its own, which only this view needs. */
export async function loadDocsView(): Promise<View<DocsReport>> {
  const { renderMarkdown: render } = await import("../markdown/render.js");
  const view: View<DocsReport> = (report, _, screen) => {
    if ("topics" in report) return topicList(report, screen, render);
    try {
      return render(report.markdown, screen, linkCommands(report, screen.place.cwd));
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      throw new GenError(
        "too-large",
        `${report.summary} has lists, quotes or emphasis nested too deeply to show`,
        "Flatten that part, or read the file as it is.",
        { cause: error },
      );
    }
  };
  return withCsv(rowsOf, view);
}

function rowsOf(report: DocsReport): Rows {
  return "topics" in report
    ? { columns: ["name", "title"], rows: report.topics }
    : { columns: ["topic", "path", "markdown"], rows: [report] };
}

function topicList({ topics, summary }: TopicsReport, screen: Screen, render: Render): string {
  const column = Math.max(...topics.map(({ name }) => displayWidth(name))) + 2;
  const room = (screen.width || USUAL_WIDTH) - column - 2;
  const rows = topics.map(({ name, title, sections }) => {
    if (room < LEAST_ROOM) return `  ${screen.paint("code", name)}\n`;
    const about = truncate([title, ...sections].join(" · "), room);
    const rest = about.slice(title.length);
    return [
      `  ${screen.paint("code", name)}${" ".repeat(column - displayWidth(name))}`,
      `${about.slice(0, title.length)}${rest && screen.paint("muted", rest)}\n`,
    ].join("");
  });
  return [render("# The manual", screen), rows.join(""), render(summary, screen)].join("\n");
}

// The rule `access`: in an app that has rules, no resource is open to all by oversight.

import { readBytes } from "../../disk/read.js";
import { MODEL_PATH } from "../../model/file/model-file.js";
import type { Model } from "../../model/model.js";
import { hasPolicy, hasRoutes, isAccount } from "../../model/resources/resource.js";
import { lineAt, searchableText, withLf } from "../../model/text/text.js";
import type { Finding } from "../finding.js";

export function checkAccess(root: string, { resources, controllers }: Model): Finding[] {
  if (![...resources, ...controllers].some(({ allow }) => allow)) return [];
  const bytes = readBytes(root, MODEL_PATH);
  const text = bytes ? withLf(searchableText(bytes)) : "";
  const lineOf = (name: string): number => {
    const entry = new RegExp(`^resources:[^]*?^ +(?=${name}:)`, "m").exec(text);
    return entry ? lineAt(text, entry.index + entry[0].length) : 1;
  };
  return resources
    .filter((one) => hasRoutes(one) && !one.readonly && !hasPolicy(one) && !isAccount(one))
    .map(({ name, plural }) => ({
      rule: "access",
      severity: "warning",
      path: MODEL_PATH,
      line: lineOf(name),
      message: `${name} has no rules, so anyone can create, change and delete ${plural}`,
      remedy: `Say who may, as in \`gen g attribute ${name} --allow read=anyone --allow write=user\`. To keep it open, use \`--allow all=anyone\`.`,
    }));
}

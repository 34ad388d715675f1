import fc from "fast-check";
import { expect, test } from "vitest";
import {
  canonicalMember,
  canonicalName,
  columnOf,
  pluralOf,
  resourceNames,
  singularOf,
} from "../../src/model/names/names.js";

test.each([
  [["blog_post", "BlogPost", "blog-post", "blogPosts", "BLOG_POSTS"], "BlogPost", "blog_posts"],
  [["APIKey", "api_key", "ApiKeys"], "ApiKey", "api_keys"],
  [["S3Bucket", "s3_bucket"], "S3Bucket", "s3_buckets"],
  [["ShortURLs", "short_url"], "ShortUrl", "short_urls"],
  [["Person", "people"], "Person", "people"],
  [["SalesPerson"], "SalesPerson", "sales_people"],
  [["Series"], "Series", "series"],
  [["Status", "statuses"], "Status", "statuses"],
  [["Address"], "Address", "addresses"],
  [["Canvas"], "Canvas", "canvases"],
  [["UserData"], "UserData", "user_data"],
])("%j name one resource", (spellings, name, table) => {
  for (const typed of spellings) expect(singularOf(canonicalName(typed, "resource"))).toBe(name);
  expect(resourceNames({ name, plural: pluralOf(name) }).table).toBe(table);
});

test("a name is its own spelling again, and its column leads back to it", () => {
  fc.assert(
    fc.property(fc.stringMatching(/^[a-cA-C][a-csA-C12_-]{0,10}$/), (typed) => {
      const name = canonicalMember(typed, "field");
      const column = columnOf({ name, type: "string" });

      expect(canonicalMember(name, "field")).toBe(name);
      // As the app's database adapter converts them.
      expect(name.replaceAll(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)).toBe(column);
      expect(column.replaceAll(/_(.)/g, (_, next) => next.toUpperCase())).toBe(name);
    }),
    { seed: 1, numRuns: 3000 },
  );
});

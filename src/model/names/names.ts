import pluralize from "pluralize";
import { UsageError } from "../errors.js";
import { isMany, isReference, type Field, type Member } from "../fields/field.js";
import { withPlainLetters } from "./ascii.js";
import { camelCase, kebabCase, noCase, pascalCase, sentenceCase, snakeCase } from "./casing.js";
import * as reserved from "./reserved-words.js";

// Everyday nouns whose singular ends in s, or that pluralize turns into Latin.
for (const word of ["canvas", "lens", "atlas", "bias", "gas"]) {
  pluralize.addIrregularRule(word, `${word}es`);
}
for (const word of ["data", "metadata", "sms", "dns", "gps", "cms", "feedback"]) {
  pluralize.addUncountableRule(word);
}
pluralize.addIrregularRule("schema", "schemas");

/**
 * The one PascalCase spelling of a name, however it was typed: `api_key`, `APIKey` and `api-key`
 * are all `ApiKey`. It is its own spelling again, so no layer can split it into other words.
 */
export function canonicalName(typed: string, kind: string): string {
  if (!/^[_\- ]*[A-Za-z][\w\- ]*$/.test(typed)) {
    throw new UsageError(
      "invalid-name",
      `${JSON.stringify(typed)} cannot name ${article(kind)} ${kind}`,
      `A name starts with a letter from a to z, and holds only such letters, digits, _ and -.${mended(typed, kind)}`,
    );
  }
  return pascal(typed);
}

/** What to type instead, if anything of the name is sure. */
function mended(typed: string, kind: string): string {
  const isMember = kind === "field" || kind === "action";
  if (kind === "field" && /^\w+=\w+$/.test(typed))
    return ` A type follows a colon, as in ${typed.split("=")[0]}:string.`;
  const plain = withPlainLetters(typed).replaceAll(/['’]/g, "");
  const name = pascal(plain.replaceAll(/^[\d\W_]+|\W/g, " "));
  const quotes = /^[“”„«»‘‚]|[“”«»’]$/.test(typed) ? " Curly quotes do not count as quotes." : "";
  // Leaving out the letters of another script would give another word.
  if (name === "" || /(?!\p{ASCII})\p{L}/u.test(plain)) return quotes;
  return `${quotes} Try ${isMember && !/^[A-Z]/.test(plain) ? lowerFirst(name) : name}.`;
}

/** `canonicalName`, in camelCase. */
export function canonicalMember(typed: string, kind: "field" | "action"): string {
  return lowerFirst(canonicalName(typed, kind));
}

export const singularOf = remembering((name) => inflect(name, pluralize.singular));

export const pluralOf = remembering((name) => inflect(name, pluralize.plural));

/** Any text with its last word in that number, and the rest as it is: `line_items`, `SalesPeople`. */
export function inflectLastWord(text: string, number: "singular" | "plural"): string {
  return text.replace(/(\p{Lu}?\p{Ll}+|\p{Lu}+)$/u, (word) => pluralize[number](word) || word);
}

/** Every name of a resource. The examples are for BlogPost. */
export interface ResourceNames {
  /** `BlogPost`: the start of derived names, such as `BlogPostService`. */
  readonly className: string;
  /** The entity's type: `BlogPost`, or `DateEntity` where the name is taken. */
  readonly typeName: string;
  /** `blogPost`: the start of derived names, such as `blogPostSchema`. */
  readonly camelName: string;
  /** A variable for one record: `blogPost`, or `record` where the name is taken. */
  readonly variable: string;
  /** `blog-post`: the start of file names. */
  readonly fileName: string;
  /** The entity's file, without its extension. */
  readonly entityFile: string;
  /** The folder of its pages. */
  readonly folder: string;
  /** `BlogPosts` */
  readonly pluralClassName: string;
  /** `blogPosts`: the table as Kysely knows it. */
  readonly pluralCamelName: string;
  /** `blog_posts` */
  readonly table: string;
  /** `/blog-posts` */
  readonly route: string;
  /** `Blog post` */
  readonly label: string;
  /** `Blog posts` */
  readonly pluralLabel: string;
  /** `blog post` */
  readonly noun: string;
  /** `blog posts` */
  readonly pluralNoun: string;
  /** `a blog post` */
  readonly aNoun: string;
}

export function resourceNames({ name, plural, table }: Named): ResourceNames {
  const names = namesOf(`${name} ${plural}`);
  return table === undefined ? names : { ...names, table };
}

interface Named {
  readonly name: string;
  readonly plural: string;
  readonly table?: string | undefined;
}

const namesOf = remembering((both): ResourceNames => {
  const [name = "", plural = ""] = both.split(" ");
  const camelName = lowerFirst(name);
  const fileName = kebabCase(name);
  const pluralFile = kebabCase(plural);
  const noun = noCase(name);
  return {
    className: name,
    typeName: isTakenType(name) ? `${name}Entity` : name,
    camelName,
    variable: isTakenVariable(camelName) ? "record" : camelName,
    fileName,
    entityFile: portableFileName(fileName),
    folder: portableFileName(pluralFile),
    pluralClassName: plural,
    pluralCamelName: lowerFirst(plural),
    table: snakeCase(plural),
    route: `/${pluralFile}`,
    label: sentenceCase(name),
    pluralLabel: sentenceCase(plural),
    noun,
    pluralNoun: noCase(plural),
    aNoun: `${article(noun)} ${noun}`,
  };
});

/** The names of a value object's schema, samples and file. */
export function valueObjectNames(name: string): { schema: string; samples: string; file: string } {
  const camelName = lowerFirst(name);
  return {
    schema: `${camelName}Schema`,
    samples: `${camelName}Samples`,
    file: portableFileName(kebabCase(name)),
  };
}

/** A field's key in code, JSON and forms: `title`, `authorId` for a reference, or `tagIds` for a many. */
export function propertyOf(member: Member): string {
  if (isMany(member)) return `${lowerFirst(singularOf(upperFirst(member.name)))}Ids`;
  return isReference(member) ? `${member.name}Id` : member.name;
}

export function columnOf(field: Field): string {
  return field.column ?? snake(propertyOf(field));
}

const snake = remembering(snakeCase);

export function lowerFirst(name: string): string {
  return name.charAt(0).toLowerCase() + name.slice(1);
}

export function upperFirst(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

/** The s of `APIs` is a plural, not the start of a word, so that becomes `Apis`. */
export function withWholePlurals(typed: string): string {
  return typed.replaceAll(/[A-Z]{2,}s(?![a-z])/g, (word) => upperFirst(word.toLowerCase()));
}

const pascal = remembering((typed) => {
  let name = typed;
  for (let previous = ""; name !== previous;) {
    previous = name;
    name = pascalCase(withWholePlurals(name), { mergeAmbiguousCharacters: true });
  }
  return name;
});

/** A run asks for each of a large model's names many times. A server must not keep them for ever. */
function remembering<T>(spell: (name: string) => T): (name: string) => T {
  const known = new Map<string, T>();
  return (name) => {
    const spelled = known.get(name) ?? spell(name);
    if (known.size >= 10_000) known.clear();
    known.set(name, spelled);
    return spelled;
  };
}

/** Only the last word of a name has a number: SalesPerson, SalesPeople. */
function inflect(name: string, change: (word: string) => string): string {
  const words = noCase(name).split(" ");
  const last = words.pop() ?? "";
  return pascal(camelCase([...words, change(last) || last].join(" ")));
}

export function isTakenType(name: string): boolean {
  return (
    reserved.RESERVED_TYPES.has(name) ||
    reserved.RESERVED_TYPE_ENDINGS.some((ending) => name !== ending && name.endsWith(ending)) ||
    // Date has taken DateEntity, so a resource of that name moves on too.
    (name.endsWith("Entity") && isTakenType(name.slice(0, -"Entity".length)))
  );
}

function isTakenVariable(name: string): boolean {
  return (
    reserved.RESERVED_VARIABLES.has(name) ||
    reserved.RESERVED_VARIABLE_ENDINGS.some((ending) => name.endsWith(ending))
  );
}

/** No other name ends in an underscore, so this cannot collide. */
function portableFileName(name: string): string {
  return reserved.DEVICE_NAME.test(name) ? `${name}_` : name;
}

function article(noun: string): string {
  return /^(?!u[nst][aei]|eu|one|url)(hour|[aeiou])/.test(noun) ? "an" : "a";
}

// The blog that every run starts from, and what things in it are called.

export const SCAFFOLDS = [
  "g scaffold Post title body:text summary:text:optional published:bool rating:int:optional state:enum=open,closed",
  "g scaffold Comment post:references author body:text",
];

const id = (number) => `01900000-0000-7000-8000-00000000000${number}`;

export const POSTS = [
  {
    id: id(1),
    title: "Planting the orchard",
    body: "Twelve trees went in before the frost.",
    summary: "A start on the orchard.",
    published: true,
    rating: 5,
    state: "open",
  },
  {
    id: id(2),
    title: "Mending the wall",
    body: "Every stone had to come down first.",
    summary: null,
    published: false,
    rating: null,
    state: "open",
  },
  {
    id: id(3),
    title: "Last year's harvest",
    body: "More pears than anyone could eat.",
    summary: "What the harvest gave.",
    published: true,
    rating: 3,
    state: "closed",
  },
];

export const COMMENTS = [
  { id: id(4), postId: id(1), author: "Ines", body: "Which varieties did you choose?" },
  { id: id(5), postId: id(1), author: "Tomas", body: "Mind the rabbits." },
  { id: id(6), postId: id(3), author: "Wen", body: "We made perry of ours." },
];

/** A new post that is valid under any rule that a blog is likely to have. */
const RECORD = {
  title: "A walk by the river",
  body: "The water was high, and the path was mostly mud.",
  summary: "Notes from a wet walk.",
  published: true,
  rating: 4,
  state: "open",
};

/** The blog as a command leaves it. */
export function modelAfter({ renames = {}, removes = [], adds = {} } = {}) {
  const words = { title: "title", open: "open", post: "post", posts: "posts", ...renames };
  const names = {
    ...words,
    postId: `${words.post}Id`,
    pages: `/${words.posts}`,
    api: `/api/${words.posts}`,
  };

  /** A post's values under today's names. */
  function translate(values) {
    return Object.fromEntries(
      Object.entries(values)
        .filter(([field]) => !removes.includes(field))
        .map(([field, value]) => [
          field === "title" ? names.title : field,
          field === "state" && value === "open" ? names.open : value,
        ]),
    );
  }

  return {
    names,
    has: { summary: !removes.includes("summary"), comments: !removes.includes("comments") },
    translate,
    record: (changes) => translate({ ...RECORD, ...adds, ...changes }),
    /** Where a file may be now, if its name follows the resource's. */
    renamed: (path) => path.replaceAll(/\bposts?\b/g, (word) => words[word]),
  };
}

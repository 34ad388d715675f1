// Resources that have broken other generators, as arguments of `gen g scaffold`. Many share one
// app, so that compiling and testing them stays quick.

export const NASTY = 'it\'s "q" `t` ${x} */ <b> \\ {{y}} $& --';

export const EVERY_TYPE = [
  "title",
  "notes:text:optional",
  "contact:email",
  "site:url:optional",
  "token:uuid",
  "count:int",
  "ratio:float:optional",
  "big:bigint",
  "price:decimal",
  "active:bool",
  "maybe:bool:optional",
  "day:date:optional",
  "at:time",
  "meta:json:optional",
  "status:enum=draft,live",
];

export const BLOG = [
  ["Post", "title:string", "body:text:optional", "published:bool"],
  ["Comment", "post:references", "body:text"],
];

/** Every type, modifier and kind of reference. The behaviour tests call these over HTTP. */
export const FEATURES = [
  ...BLOG,
  ["Thing", ...EVERY_TYPE],
  [
    "Limit",
    "code:string:unique:min=2:max=8",
    "age:uint:max=150:default=18",
    "rank:int:index:optional",
    "cost:decimal:precision=30:scale=3:min=0.5:default=1",
    "share:float:min=0:max=1:default=.5",
    "huge:int64:min=-5:default=9007199254740993",
    "on:boolean:default=true",
    "since:datetime:default=2020-01-01T01:00:00+01:00",
    'extra:json:default={"a_b":[1]}',
  ],
  ["Quote", `text:default=${NASTY}`, `kind:enum=${NASTY},b c:default=${NASTY}`, "page:int", "sort"],
  ["Person", "name", "boss:person:references"],
  ["Message", "sender:person:references", "recipient:person:references:optional", "subject"],
  ["Passport", "person:references:unique:on_delete=restrict", "number:int:key"],
  ["Product", "ean:string:key", "name:unique", "--soft-delete"],
  ["Review", "product:references", "stars:int:min=1:max=5", "--soft-delete"],
  ["Stamp", "passport:belongs_to", "product:references:optional:on_delete=restrict"],
];

export const HARD_NAMES = [
  ["Series", "name", "order:int", "group:optional", "select:bool"],
  ["APIKey", "secretID:uuid:unique", "address_line_1", "point_x_y:float"],
  ["S3Bucket", "api_key:references", "plan_b_type"],
  ["Item", "name"],
  ["line-items", "item:references", "series:references:optional"],
  ["Order", "order:int", "lineItems:int", "item:references", "user", "table:index"],
  ["Class", "default", "class:optional", "new:bool", "function:int", "then:optional"],
  ["Event", "date:date", "class:references", "target:event:references", "key", "ref", "children"],
  ["Date", "date:date:key", "event:references:optional"],
  ["DateEntity", "date:references", "q", "include", "perPage:int", "filter"],
  ["Constructor", "constructor:optional", "toString:optional", "valueOf:int", "length:int"],
  ["Driver", "constructor:references", "hasOwnProperty:bool"],
  ["Metric", "value:float", "--plural", "readings"],
  ["Con", "only:enum=one:key"],
  ["Asset", "id:bigint:key", "flag:bool:unique", "mail:email:max=6", "link:url:min=40:unique"],
  ["ItemRepository", "item:references", "data:json"],
  [
    "AnExtraordinarilyLongResourceNameThatNearlyFillsIt",
    ...["a", "b"].map((last) => `${"very_long_".repeat(6)}${last}:unique`),
    "a_very_long_reference_name_that_also_goes_on_and_on:item:references",
  ],
];

/** Every kind of key and relation, and the fields whose values are made or kept from input. */
export const RELATED = [
  "Tag name",
  "Post title slug:slug=title tags:many related:post:many:inverse=mentions",
  "Player name",
  "Band name",
  "Contract band:references player:references role",
  "Biography player:references:one text:text",
  "Invoice number",
  "InvoiceLine invoice:references:nested item quantity:int:min=1:default=1 --unique invoice,item",
  [
    "Artist",
    "id:int:key:auto:column=ArtistId",
    "name:unique:column=Stage Name",
    "--table",
    "The Artist",
    "--no-timestamps",
  ],
  "Stock artist:references:key:column=ArtistId place:key count:int --no-timestamps",
  "Album id:bigint:key:auto:column=AlbumId title:column=Title price:decimal outAt:time artist:references --soft-delete --table Album",
  "Track name stars:int:optional album:references:optional:column=AlbumId tags:many:table=TrackTag:column=TrackId,TagId",
  "File name words:string:list sizes:int:list data:bytes:optional:max=4 visits:int:readonly pin:hidden seenAt:time:default=now() token:uuid:unique:default=uuid()",
];

// A resource may have any name. Where the name is a word that JavaScript or the generated code
// already uses, its type or variable gets another. `test/apps/own-words.test.ts` scaffolds a
// resource for each identifier in a generated app, and `random-models.test.ts` tries the parts.

function words(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}

/** What the adapters and their tests name beside the types in a signature. */
const IN_ADAPTERS = `
  AdapterSettings Caching Logger QueueSettings Remote Rpc RpcGroup UnavailableError ValidationError
`;

/** Types that would hide a global, or an import of the files that name the entity. */
export const RESERVED_TYPES = words(`
  Array Awaited Boolean Date Error Exclude Extract Function Infinity Intl Map Math NonNullable
  Number Object Omit Parameters Partial Pick Promise Proxy Readonly Record Reflect RegExp Required
  ReturnType Set String Symbol
  ConflictError Key ListOptions ListQuery NotFoundError Paged Ports Relations Services SqlDatabase
  AppEvent Events Kinds MemoryDatabase MemoryTable ResourceEvent Tables Transactions Untrusted
  AccessPorts AccessRules
  StaleCheck TResult RelationLoader RelationStore PortsOf Counted Generated LinkedTo
  ${IN_ADAPTERS}
`);

/** The endings of the type names that gen derives, and may import beside another entity's type. */
export const RESERVED_TYPE_ENDINGS = ["HiddenValues", "Input", "Repository", "WithRelations"];

/** What JavaScript allows no variable to be called. */
export const KEYWORDS = words(`
  arguments await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new
  null package private protected public return static super switch this throw true try typeof
  undefined var void while with yield
`);

export const RESERVED_VARIABLES = words(`
  ${[...KEYWORDS].join(" ")}
  accessTo allowedChildren allowedRecords allowedRows authContext formFor keptTo pathAfterSaving teamScope
  access api attempt back c changes child children choices columns created deleted expect fields form
  include input key keyed loaded method now nth path query redirect ref related render request
  respond response sample samples saved services shown test timestamps untrusted updated validate
  checkKey checkKeyUnchanged checkReferences childrenQuery explainWrite formBody jsonAsText
  loadChoices locationOf newId parentKey readJson readListQuery shownOn testApp validateChanges
  withRelations ownedBy ownerKey requireUser signedIn signedInApp signUp stranger through timesAsSql
  everyField ifMatch recordJson staleCheck
  bytesAsBuffers changeLink checkCompositeKey findByKeyOrSlug hasKey hidden internal linkedTo
  linksAsInput listed listPath loadLinked loadRowChoices loadTicks otherKey readCompositeKey
  recoverably relationName rowsOf saveRows setLinks shareRows shown slugOf stored submitLink
  withBase64 withFreeSlug
`);

/** The endings of the variables that gen derives, and may use beside another entity's variable. */
export const RESERVED_VARIABLE_ENDINGS = ["Columns", "Label", "Parents", "Samples", "Service"];

/** Resources whose types, services or routes would have the names of the accounts' own. */
export const AUTH_NAMES = words(`
  Auth AuthAccount AuthApiKey AuthAttempt AuthContext AuthCredential AuthIdentity AuthJwt AuthLink
  AuthOauth AuthPorts AuthProfile AuthSession AuthToken
`);

/** Ports that gen wires itself, and other names in the wiring or the files that import a port. */
export const RESERVED_PORTS = words(`
  AppUrl Auth AuthAccessTokens AuthAttempts AuthContext AuthCredentials AuthIdentities AuthPasswords
  AuthProfileRepository AuthProviders AuthStores AuthTokens Background Cache Events Health Jobs Live
  Log Ports Redis Services Transactions ${IN_ADAPTERS}
`);

/** External adapters whose `NAME_URL`, `NAME_TOKEN` or `NAME_TIMEOUT_MS` an app may have already. */
export const RESERVED_EXTERNALS = words("App Database Metrics Redis Request Smtp TestDatabase");

/** Names that no file can have on Windows, whatever its extension. */
export const DEVICE_NAME = /^(con|prn|aux|nul|com\d|lpt\d)$/;

/** Top-level paths that every app keeps for itself. */
export const RESERVED_PATHS = words("api api-docs auth health metrics graphql ws sse");

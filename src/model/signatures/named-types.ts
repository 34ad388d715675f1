/** What gen knows of a type that a signature names. */
export interface NamedType {
  /** The file that exports it, from the root and without its extension; or a package. */
  readonly from?: string;
  /** What it stands for, as a type. */
  readonly is?: string;
  /** The zod schema that it is inferred from, which the same file exports. */
  readonly schema?: string;
}

export type NamedTypes = Readonly<Record<string, NamedType>>;

const GLOBAL_TYPES = new Set(
  `any bigint boolean never null number object string symbol undefined unknown void
  AbortSignal Array ArrayBuffer AsyncIterable Awaited Blob Buffer Date Error Exclude Extract Iterable
  Map NonNullable Omit Parameters Partial Pick Promise ReadableStream Readonly ReadonlyArray ReadonlyMap
  ReadonlySet Record RegExp Required ReturnType Set Uint8Array URL URLSearchParams`.split(/\s+/),
);

export function isGlobalType(name: string): boolean {
  return GLOBAL_TYPES.has(name);
}

import { constantCase, kebabCase, noCase, sentenceCase } from "../../model/names/casing.js";
import { lowerFirst } from "../../model/names/names.js";

/** The names of a single part. The examples are for SendInvoice. */
export interface PartNames {
  /** `SendInvoice` */
  readonly className: string;
  /** `sendInvoice` */
  readonly camelName: string;
  /** `send-invoice` */
  readonly fileName: string;
  /** `SEND_INVOICE` */
  readonly constantName: string;
  /** `Send invoice` */
  readonly label: string;
  /** `send invoice` */
  readonly noun: string;
}

export function partNames(name: string): PartNames {
  return {
    className: name,
    camelName: lowerFirst(name),
    fileName: kebabCase(name),
    constantName: constantCase(name),
    label: sentenceCase(name),
    noun: noCase(name),
  };
}

/** A name in code, with as many underscores in front as it takes to be none of the others. */
export function unusedName(name: string, others: readonly string[]): string {
  return others.includes(name) ? unusedName(`_${name}`, others) : name;
}

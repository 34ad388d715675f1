import { db, mailer, type Db, type Mailer } from "./ports.js";

export function wire(db: Db, mailer: Mailer) {
  return { db };
}

export const services = wire(db, mailer);

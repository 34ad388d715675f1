import { db, mailer, type Db, type Mailer } from "./ports.js";

export function wire(db: Db) {
  return { db };
}

export const services = wire(db);

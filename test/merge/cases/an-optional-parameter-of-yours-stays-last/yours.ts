import { db, mailer, type Db, type Mailer } from "./ports.js";

export function wire(db: Db, retries = 3) {
  return { db };
}

export const services = wire(db, 5);

import { db, mailer, type Db, type Mailer } from "./ports.js";

export function wire(db: Db, mailer?: Mailer, retries = 3) {
  return { db };
}

export const services = wire(db, mailer, 5);

import { db, mailer, wire } from "./ports.js";

export const services = wire(db, 5);

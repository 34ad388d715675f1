import { z } from "zod";

const prose = z.string().trim();
export const LIMIT = 500;

export const postFields = z.object({
  title: z.string(),
  body: prose.max(LIMIT),
});

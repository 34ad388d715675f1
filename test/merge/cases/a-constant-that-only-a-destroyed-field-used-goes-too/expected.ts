import { z } from "zod";

export const LIMIT = 500;

export const postFields = z.object({
  title: z.string(),
});

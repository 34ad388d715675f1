import { z } from "zod";

export const postFields = z.object({
  title: z.string(),
  body: z.string(),
  rank: z.int(),
});

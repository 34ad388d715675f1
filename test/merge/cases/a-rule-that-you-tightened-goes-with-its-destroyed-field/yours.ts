import { z } from "zod";

export const postFields = z.object({
  title: z.string().min(3),
  body: z.string().max(500),
});

import type { Form } from "./controls.js";
import { Fields } from "./module.js";

export function PostForm({ form }: { form: Form }) {
  return (
    <form>
      <Fields state={form} />
      <button>Save</button>
    </form>
  );
}

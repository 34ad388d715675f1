import { TextField, type Form } from "./controls.js";
import { Fields } from "./module.js";

export function PostForm({ form }: { form: Form }) {
  return (
    <form>
      <TextField form={form} name="title" label="Title" />
      <TextField form={form} name="body" label="Body" />
      <Fields state={searchForm()} />
      <button>Save</button>
    </form>
  );
}

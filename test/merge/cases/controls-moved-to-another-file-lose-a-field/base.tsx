import { TextField, type Form } from "./controls.js";

export function PostForm({ form }: { form: Form }) {
  return (
    <form>
      <TextField form={form} name="title" label="Title" />
      <TextField form={form} name="summary" label="Summary" />
      <TextField form={form} name="body" label="Body" />
      <button>Save</button>
    </form>
  );
}

import { TextField, type Form } from "./controls.js";

export function Fields(props: { state: Form }) {
  return (
    <fieldset>
      <TextField form={props.state} name="headline" label="Headline" />
      <TextField form={props.state} name="summary" label="Summary" />
      <TextField form={props.state} name="body" label="Body" />
    </fieldset>
  );
}

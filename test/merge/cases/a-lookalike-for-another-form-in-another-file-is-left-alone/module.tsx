import { TextField, type Form } from "./controls.js";

export function Fields(props: { state: Form }) {
  return (
    <fieldset>
      <TextField form={props.state} name="summary" label="Summary" />
    </fieldset>
  );
}

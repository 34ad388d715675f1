import { defineFeature } from "../../engine/feature.js";
import * as shape from "../../model/file/shapes.js";
import { APP_OPTIONS } from "../../model/model.js";

const [GROUPING, CORE] = ["how the adapters' folders are grouped", "the folder of the services"];

export const layout = defineFeature({
  name: "layout",
  sections: {
    adapterStyle: shape.usually("flat", shape.choice(GROUPING, APP_OPTIONS.adapterStyle)),
    coreLogic: shape.usually("application", shape.choice(CORE, APP_OPTIONS.coreLogic)),
  },
  options: {
    adapterStyle: {
      kind: "choice",
      usage: "--adapter-style <style>",
      description: GROUPING,
      values: { flat: "", "primary-secondary": "", "driver-driven": "" },
      label: "Adapters",
      question: "How are the adapters' folders grouped?",
      asked: ["rare", "last"],
    },
    coreLogic: {
      kind: "choice",
      usage: "--core-logic <name>",
      description: CORE,
      values: { application: "", services: "", usecases: "" },
      label: "Core folder",
      question: "Which folder holds the services?",
      asked: ["rare", "last"],
    },
  },
});

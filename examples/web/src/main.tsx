import { createRoot } from "react-dom/client";
import { loadCore } from "./core.js";
import { Planner } from "./Planner.js";

const root = createRoot(document.getElementById("root")!);
loadCore().then(
  (judge) => root.render(<Planner judge={judge} />),
  (failure: Error) => root.render(<p role="alert">{failure.message}</p>),
);

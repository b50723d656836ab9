// Renders the app without a browser, for `npm start`.
import { renderToStaticMarkup } from "react-dom/server";
import { App } from "./App";

console.log(renderToStaticMarkup(<App />));

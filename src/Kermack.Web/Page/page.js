// Puts the page together. To add a tab, write a `View` (see shell.js) in a module of its own, and list it here.

import { compareView, fitView } from "./fit.js";
import { nowcastView, regionsView, regionView } from "./overview.js";
import { dataView, prepareData } from "./reading.js";
import { scenarioView } from "./scenarios.js";
import { follow, setSource, startViews } from "./shell.js";
import { simulatorView } from "./simulator.js";
import { watchSources } from "./start.js";
import { keptSource, restore } from "./store.js";
import { studyViews } from "./study.js";
import { offerTerms } from "./terms.js";

await startViews(
  [
    dataView,
    regionsView,
    regionView,
    fitView,
    compareView,
    { name: "rt", title: "Rt", section: "analysis" },
    nowcastView,
    { name: "forecast", title: "Forecast", section: "analysis" },
    scenarioView,
    { name: "report", title: "Report", section: "analysis" },
    ...studyViews,
    simulatorView,
  ],
  prepareData,
);

offerTerms();
watchSources();
restore();
const source = await keptSource();
if (source) setSource(source);
follow();
document.body.dataset.ready = "";

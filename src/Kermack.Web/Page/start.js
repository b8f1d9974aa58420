// The ways to bring data in: a chosen or dropped file, pasted cells, or an example.

import { all, byId, control, controlsIn, form, list } from "./controls.js";
import { choices, NotAnswering } from "./server.js";
import { isSetUp, openSetUp, saveSetUp, setUpName } from "./setups.js";
import { allViews, currentSource, noticeButton, notify, setSource, visit } from "./shell.js";
import { forget, keepSource, keyOf, restore, settings } from "./store.js";

/** @typedef {{ disease?: string, population?: string, vary?: string }} Presets */

/** @param {string} message */
function refuse(message) {
  if (byId("start").hidden) return notify(message);
  byId("start-error").hidden = false;
  byId("start-error").textContent = message;
  byId("start-error").scrollIntoView({ block: "nearest" });
}

/** Settings that were chosen for other data are cleared. What the user wrote, in parts marked `data-lasting`, stays. */
function clearSettings() {
  const { controls, kept: values } = settings();
  const lasting = controlsIn(form)
    .filter(input => input.closest("[data-lasting]"))
    .map(keyOf);
  restore({
    controls: Object.fromEntries(Object.entries(controls).filter(([key]) => lasting.includes(key))),
    kept: Object.fromEntries(Object.entries(values).filter(([name]) => !/^(data\/|set-up$)/.test(name))),
  });
}

/** @param {File} file @param {boolean} onDisk @param {Presets} [presets] An example's own settings. */
async function open(file, onDisk, presets) {
  const section = document.body.dataset.section === "study" ? "study" : "analysis";
  const earlier = currentSource(),
    before = settings(),
    setUp = presets ? "" : setUpName.get();
  const isKept = keepSource({ file, onDisk });
  byId("start-error").hidden = true;
  setSource({ file, onDisk });
  if (setUp) restore();
  else clearSettings();
  if (presets) {
    list("--disease").value = presets.disease ?? "";
    control("--population").value = presets.population ?? "";
    control("--vary").checked = presets.vary !== undefined;
  }
  if (setUp) notify(`The set-up “${setUp}” is applied to these data.`, noticeButton("Start afresh", clearSettings));
  else if (earlier) {
    notify(
      "These data start with fresh settings.",
      noticeButton("Use the earlier settings", () => restore(before)),
      noticeButton(`Go back to ${earlier.file.name}`, () => {
        keepSource(earlier);
        setSource(earlier);
        restore(before);
      }),
    );
  } else notify();
  if (!(await isKept)) notify("This browser would not store the data, so a reload would lose them.");
  await visit(allViews().find(view => view.section === section)?.name ?? section);
}

/** @param {File} file */
async function openFromDisk(file) {
  if (file.size > choices.mostUploadBytes) {
    return refuse(
      `“${file.name}” is larger than the ${choices.mostUploadBytes / 2 ** 20} MB that this page takes. ` +
        "Save only the rows that you need, or use the command line, which takes far more.",
    );
  }
  // The file is copied, because the browser refuses to read a file again once it has changed.
  const bytes = await file.arrayBuffer().catch(() => null);
  if (!bytes) return refuse(`“${file.name}” cannot be read. Choose a file, not a folder.`);
  if (isSetUp(new TextDecoder().decode(bytes.slice(0, 200)))) {
    const problem = openSetUp(file.name, new TextDecoder().decode(bytes));
    return problem && refuse(problem);
  }
  return open(new File([bytes], file.name), true);
}

/** @param {string} text */
const openText = text => open(new File([text], text.includes("\t") ? "pasted.tsv" : "pasted.csv"), false);

export function watchSources() {
  const chooser = /** @type {HTMLInputElement} */ (byId("file")),
    pasted = /** @type {HTMLTextAreaElement} */ (byId("pasted"));
  all("[data-choose]").forEach(opener => (opener.onclick = () => chooser.click()));
  chooser.onchange = () => {
    if (chooser.files?.[0]) openFromDisk(chooser.files[0]);
    chooser.value = "";
  };
  byId("read-pasted").onclick = () => openText(pasted.value);
  byId("save-set-up").onclick = saveSetUp;
  byId("forget").onclick = async () => {
    if (!confirm("Remove your data, models, notes and settings from this browser?")) return;
    await forget();
    location.replace(".");
  };

  document.addEventListener("paste", event => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const isEdit = event.target === pasted && pasted.value !== "";
    if (byId("start").hidden || isEdit || !text.trim().includes("\n")) return;
    event.preventDefault();
    openText((pasted.value = text));
  });

  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    document.addEventListener(type, event => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dragging", type === "dragover");
      if (type === "drop") openFromDisk(event.dataTransfer.files[0]);
    });
  }

  for (const choice of all("[data-example]")) {
    const { example = "", ...presets } = choice.dataset;
    choice.onclick = () =>
      fetch(example)
        .then(response => response.blob())
        .then(
          blob => open(new File([blob], example), false, presets),
          () => refuse(NotAnswering),
        );
  }
}

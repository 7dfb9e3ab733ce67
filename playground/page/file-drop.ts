import { byId } from "./dom.js";

/** Takes a file that is dropped anywhere. It listens while capturing, or an editor would insert the file's text. */
export function onFileDrop(onFile: (file: File) => void): void {
  const target = byId("drop-target");
  const handle = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    target.hidden = event.type === "drop";
    const [file] = event.dataTransfer.files;
    if (event.type === "drop" && file) onFile(file);
  };
  addEventListener("dragover", handle, { capture: true });
  addEventListener("drop", handle, { capture: true });
  target.addEventListener("dragleave", () => {
    target.hidden = true;
  });
}

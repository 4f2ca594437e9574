// The two ways in which the user hands over a file.
import { h } from "../ui/dom.js";
import { toast } from "../ui/notices.js";

/** @param {(file: File) => void} take */
export function chooseFile(take) {
  const input = h("input", { type: "file" });
  input.onchange = () => input.files?.[0] && take(input.files[0]);
  input.click();
}

/** @type {(target: HTMLElement, take: (file: File) => void) => void} */
export function acceptDrops(target, take) {
  target.ondragover = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    target.classList.add("dropping");
  };
  target.ondragleave = () => target.classList.remove("dropping");
  target.ondrop = (event) => {
    const files = event.dataTransfer?.files;
    if (!files?.length) return;
    event.preventDefault();
    event.stopPropagation();
    target.classList.remove("dropping");
    if (files.length === 1) take(files[0]);
    else toast("Give one file at a time. Frames that belong together go in one zip.", "error");
  };
}

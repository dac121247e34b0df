// Checking certificates.

import { code, fill, find, make, show, verdict } from "../dom";
import { Engine } from "../engine";
import { bytesOf, onFiles } from "../files";

const engine = new Engine();

/** Each file has a place of its own, so a verdict that comes late cannot stand beside another's name. */
function check(file: File): HTMLElement {
  const [panel, { name }] = [make("div", ""), file];
  const work = bytesOf(file).then((bytes) => engine.ask("verify", { name }, bytes));
  void show(panel, work, ({ lines, more, verdict: whole }) => [
    verdict(whole),
    ...lines.map(({ text, tone }) => make("p", `term ${tone}`, code(text))),
    more > 0 && make("p", "remark", `${String(more)} more statements. Those that fail are listed first.`),
  ]);
  return make("section", "card", make("h3", "", name), panel);
}

export function checkCertificates(files: File[]): void {
  engine.stop();
  fill(find("certified", HTMLElement), ...files.map(check));
}

export function startCertificate(): void {
  onFiles("open-certificate", checkCertificates);
}

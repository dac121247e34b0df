// Checking a certificate.

import { code, find, make, show, verdict } from "../dom";
import { Engine } from "../engine";
import { bytesOf, onFile } from "../files";

const engine = new Engine();

export function checkCertificate(file: File): void {
  engine.stop();
  const [panel, { name }] = [find("certified", HTMLElement), file];
  // An earlier file's verdict must not stand beside this one's name.
  panel.replaceChildren(make("p", "remark", `Checking ${name}…`));
  const work = bytesOf(file).then((bytes) => engine.ask("verify", { name }, bytes));
  void show(panel, work, ({ lines, verdict: whole }) => [
    verdict(whole),
    ...lines.map(({ text, tone }) => make("p", `term ${tone}`, code(text))),
  ]);
}

export function startCertificate(): void {
  onFile("open-certificate", checkCertificate);
}

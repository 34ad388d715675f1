// A real SMTP server on loopback.

import { once } from "node:events";
import { simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";
import { vi } from "vitest";

export async function startMailbox() {
  const mails = [];
  const server = new SMTPServer({
    disabledCommands: ["STARTTLS"],
    allowInsecureAuth: true,
    disableReverseLookup: true,
    closeTimeout: 100,
    onAuth: ({ username, password }, _session, done) =>
      password === "p@ss word" ? done(null, { user: username }) : done(new Error("Wrong password")),
    onData: (stream, _session, done) =>
      simpleParser(stream).then((mail) => (mails.push(mail), done()), done),
  });
  const listener = server.listen(0, "127.0.0.1");
  await once(listener, "listening");
  return {
    mails,
    url: `smtp://app:${encodeURIComponent("p@ss word")}@127.0.0.1:${listener.address().port}`,
    /** Waits for a mail to this address with a link to this path, and gives that link once. */
    linkFor: (address, path) =>
      vi.waitUntil(
        () => {
          const index = mails.findIndex(
            ({ to, text }) => to.value[0].address === address && text.includes(path),
          );
          return index >= 0 && new URL(/http\S+/.exec(mails.splice(index, 1)[0].text)[0]);
        },
        { timeout: 30_000 },
      ),
    stop: () => new Promise((resolve) => server.close(resolve)),
  };
}

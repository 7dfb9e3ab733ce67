import type { Jobs, Order } from "../jobs.js";
import { compileDraft } from "./compile-draft.js";
import { preview } from "./preview.js";
import { attempt } from "./problems.js";
import { race } from "./race.js";
import { readTextFile } from "./text-file.js";

const handlers: { [Name in keyof Jobs]: (request: Jobs[Name]["request"]) => Promise<Jobs[Name]["answer"]> } = {
  preview,
  race,
  module: async (draft) => compileDraft(draft).toModule(),
  read: readTextFile,
};

async function answer<Name extends keyof Jobs>({ name, request }: Order<Name>): Promise<void> {
  postMessage(await attempt(() => handlers[name](request)));
}

addEventListener("message", ({ data }: MessageEvent<Order>) => answer(data));

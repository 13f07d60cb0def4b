import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { reference } from "../../../reference/mod.ts";
import { GprError } from "../../contract/statuses.ts";
import { wrapper } from "../wrapper.ts";
import { ask } from "./asking.ts";
import { openQuestions } from "./mod.ts";

const questions = Object.values(openQuestions).flat().filter(({ variant }) => typeof variant !== "string");
const replyOf = (target, start) => ask(target, questions.find(({ asks }) => asks.startsWith(start)), reference, 10_000);
const changed = (change) => wrapper("changed", change)(reference);

/** With no host, and with each answer delayed. */
function remote(implementation) {
  const delayed = (calls) =>
    Object.fromEntries(
      Object.entries(calls).map(([key, call]) => [key, (...args) => Promise.resolve().then(() => call(...args))]),
    );
  return {
    ...implementation,
    boot(display) {
      const { gpr, gmf } = implementation.boot(display);
      return { gpr: delayed(gpr), gmf: delayed(gmf) };
    },
  };
}

describe("the reference and the variant are each found to give their own answer:", () => {
  for (const question of questions) {
    it(question.asks, async () => {
      const both = [reference, changed(question.variant.change)];
      const answersOf = (targets) => Array.fromAsync(targets, (target) => ask(target, question, reference, 10_000));
      assertEquals((await answersOf(both)).map(({ answer }) => answer), ["reference", "other"]);
      const withoutHost = (await answersOf(both.map(remote))).map(({ answer }) => answer).join();
      assert(["reference,other", "not asked,not asked"].includes(withoutHost), withoutHost);
    });
  }
});

it("any status is a refusal, unless the listed answer names one", async () => {
  const refuse = () => {
    throw new GprError(4711);
  };
  const target = changed(() => ({ circle: refuse }));
  assertEquals((await replyOf(target, "A radius of 0")).answer, "other");
  const { answer, seen } = await replyOf(target, "A radius below 0");
  assertEquals([answer, seen], ["neither", { refused: "status_0x00001267", by: "circle" }]);
});

it("a question that cannot be asked says why", async () => {
  const reasonOf = async (target, start) => (await replyOf(target, start)).reason;
  assertEquals(await reasonOf({ ...reference, modes: ["borrow"] }, "What a frame holds"), "needs frame mode");
  assertEquals(await reasonOf(remote(reference), "Queued events"), "needs host.press_key");
  const crashing = changed(() => ({ circle: () => [].no.such }));
  assert((await reasonOf(crashing, "A radius of 0")).startsWith("circle threw TypeError"));
  const monochrome = { ...reference, displays: ["bw_800x1024"] };
  assert((await reasonOf(monochrome, "A zoom factor")).startsWith("its probe cannot tell the answers apart"));
  assertEquals((await replyOf(monochrome, "Two equal entries")).answer, "reference");
});

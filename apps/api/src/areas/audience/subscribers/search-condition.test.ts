import { expect, test } from "vitest";
import { startDripline } from "../../../testing/start-dripline.ts";

test("a search finds any script in any case, and one or two plain letters find beginnings", async () => {
  const { createList, addSubscriber, query } = await startDripline();
  const list = await createList();
  const names = ["Jo Müller", "Ольга Смирнова", "田中 太郎", "Banjo 303274", "é\\_100%", "éxx100"];
  for (const [index, name] of names.entries())
    await addSubscriber(list, `reader${index}@example.com`, { name });
  const found = async (selection) =>
    (
      await query(
        "query ($selection: SubscriberSelection) { subscribers(selection: $selection) { nodes { name } } }",
        { selection },
      )
    ).subscribers.nodes.map(({ name }) => names.indexOf(name));

  const searches = ["MÜLL", "ü", "смирн", "中", "jo", "JO ", "njo", "É\\_", "é%"];
  expect(await Promise.all(searches.map((search) => found({ search })))).toEqual([
    [0],
    [0],
    [1],
    [2],
    [0],
    [0],
    [3],
    [4],
    [],
  ]);

  const named = (operator, value) =>
    found({ filter: { match: "ALL", conditions: [{ subject: "NAME", operator, value }] } });
  expect(await named("CONTAINS", "jo")).toEqual([3, 0]);
  expect(await named("IS", "jo müller")).toEqual([0]);
  expect(await named("DOES_NOT_CONTAIN", "reader")).toHaveLength(names.length);
});

import { broadcastJobs } from "../areas/mailings/broadcasts/jobs.ts";
import { addCrowd } from "./add-crowd.ts";
import { startDripline } from "./start-dripline.ts";

/** An install with a list of `count` readers, and shorthands for broadcasts to it. */
export async function startBroadcasting(count = 0, options = {}) {
  const dripline = await startDripline(options);
  const { app, mutate, query, postmark } = dripline;
  const list = await dripline.createList();
  const draft = async (input = {}) =>
    (
      await mutate("broadcastCreate", {
        input: {
          name: "News",
          subject: "News",
          body: "Hi {{ name }}",
          listIds: [list.id],
          ...input,
        },
      })
    ).id;
  return {
    ...dripline,
    list,
    draft,
    emails: (await addCrowd(app, list, count)).sort(),
    recipients: () => postmark.accepted.map((mail) => mail.recipient).sort(),
    async schedule(input = {}, when = {}) {
      const id = await draft(input);
      await mutate("broadcastSchedule", { id, ...when });
      return id;
    },
    /** Starts what is due and writes its messages, without sending any. */
    async queue() {
      while (await broadcastJobs(app)[0].run());
    },
    async read(id, selection = "status counts { total queued sent failed skipped unknown }") {
      return (await query(`query ($id: ID!) { broadcast(id: $id) { ${selection} } }`, { id }))
        .broadcast;
    },
  };
}

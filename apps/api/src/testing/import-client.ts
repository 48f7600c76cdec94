import { parse } from "csv-parse/sync";

export const IMPORT = `id status error progress { done total } rejectedRowsPath
  createdCount existingCount skippedCount keptOutCount rejectedCount
  preview {
    questions { kind column value } warnings newFields { key type }
    columns { name target examples } sampleRows { email status }
    counts { active pending unsubscribed bounced complained duplicates }
  }`;

/** Files in and out of a workspace, over HTTP, as an integrator does it. */
export function importClient(dripline, client = dripline) {
  const fetchFile = (path, init = {}) =>
    fetch(`${dripline.url}${path}`, {
      ...init,
      headers: { Authorization: `Bearer ${client.key}`, ...init.headers },
    });
  const load = async (id) =>
    (await client.query(`query ($id: ID!) { import(id: $id) { ${IMPORT} } }`, { id })).import;

  async function upload(list, body, options = {}, name = "people.csv") {
    const query = new URLSearchParams({ listId: list.id, name, options: JSON.stringify(options) });
    const response = await fetchFile(`/files/imports?${query}`, { method: "POST", body });
    if (response.status !== 201) throw new Error(await response.text());
    return (await response.json()).id;
  }

  return {
    fetchFile,
    load,
    upload,
    /** Uploads, starts and waits. */
    async bring(...args) {
      const id = await upload(...args);
      await dripline.drain();
      await client.mutate("importStart", { id });
      await dripline.drain();
      return load(id);
    },
    /** An export's rows, by address. */
    async exported(selection) {
      const response = await fetchFile(`/files/export?${new URLSearchParams(selection)}`);
      const rows = parse(await response.text(), { columns: true });
      return Object.fromEntries(rows.map((row) => [row.email, row]));
    },
  };
}

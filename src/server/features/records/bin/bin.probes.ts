import { markerIf } from "../../../../../test/marker.ts";

export default [
  {
    routes: ["GET /records/:menu/bin", "POST /records/:menu/bin/:id/restore"],
    async prepare({ admin, values, confidential }) {
      const { id } = await admin.create("activity", { title: "Binned", ...values.activity }, { confidential });
      await admin.must("DELETE", `/records/activity/${id}`);
      return id;
    },
    async ask({ spy }, id) {
      const bin = await spy.get("/records/activity/bin");
      const isCountedUnseen = bin.body.total > bin.body.items.length;
      return [bin, markerIf(isCountedUnseen), await spy.post(`/records/activity/bin/${id}/restore`)];
    },
  },
  {
    routes: ["DELETE /records/:menu/bin/:id", "DELETE /records/:menu/bin"],
    carriesNoRecord: "they erase what the bin's list shows, and answer with its count at most",
  },
];

const TWIN = { phone: "03-5550-0199" };
const plantPerson = ({ admin, values, confidential }, more) =>
  admin.create("person", { name: "Twin", ...values.person, ...more }, { confidential });

export default [
  {
    routes: ["GET /records/:menu/duplicates"],
    prepare: async (world) => [await plantPerson(world, TWIN), await plantPerson(world, TWIN)],
    ask: ({ spy }) => spy.get("/records/person/duplicates"),
  },
  {
    routes: ["GET /records/:menu/:id/duplicates", "POST /records/:menu"],
    async ask({ spy }) {
      const own = await spy.post("/records/person", { values: { name: "My twin", ...TWIN } });
      return [own, await spy.get(`/records/person/${own.body.id}/duplicates`)];
    },
  },
  {
    routes: ["GET /records/:menu/:id/merge"],
    ask: ({ spy, records: { person } }) => spy.get(`/records/person/${person.id}/merge?other=${person.id}`),
  },
  {
    routes: ["POST /records/:menu/:id/merge"],
    async ask(world) {
      const own = await world.spy.create("person", { name: "Mine" });
      const merge = async (take) => {
        const other = await plantPerson(world);
        return world.spy.post(`/records/person/${own.id}/merge`, { other: other.id, take });
      };
      return [await merge(Object.keys(world.values.person)), await merge([])];
    },
  },
  {
    routes: ["PUT /records/:menu/:id/not-duplicates/:other", "DELETE /records/:menu/:id/not-duplicates/:other"],
    carriesNoRecord: "they answer with no body",
  },
];

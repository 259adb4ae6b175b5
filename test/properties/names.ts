import { hash } from "node:crypto";

const ID = /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/g;
const NAME = /#[a-z]\w*/g;

/** One company's ids by name. Twins have other ids and the same names, so requests and answers are written in names. */
export class Names {
  #ids = new Map();
  #names = new Map();
  #prefix = "";
  #count = 0;

  add(name, id) {
    this.#ids.set(name, id);
    this.#names.set(id, name);
  }

  /** A name that stands for nothing yet gets an id that is the same in every company. */
  idOf(name) {
    if (!this.#ids.has(name)) {
      this.add(name, hash("md5", name).replace(/^(.{8})(.{4}).(.{3}).(.{3})/, "$1-$2-4$3-8$4-"));
    }
    return this.#ids.get(name);
  }

  /** From now on, an id that has no name is called by this prefix and the order in which it was met. */
  startNaming(prefix) {
    [this.#prefix, this.#count] = [prefix, 0];
  }

  nameOf(id) {
    if (!this.#names.has(id)) this.add(`#${this.#prefix}_${++this.#count}`, id);
    return this.#names.get(id);
  }

  toIds(value) {
    return JSON.parse(JSON.stringify(value).replace(NAME, (name) => this.idOf(name)));
  }

  toNames(value) {
    return JSON.parse(JSON.stringify(value).replace(ID, (id) => this.nameOf(id)));
  }

  copy() {
    const copy = new Names();
    for (const [name, id] of this.#ids) copy.add(name, id);
    return copy;
  }
}

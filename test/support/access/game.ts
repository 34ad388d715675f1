// Plays random turns against a running app, and holds each to what the world says.

import { expect } from "vitest";
import { PASSWORD } from "../accounts.js";
import { Change } from "./change.js";
import { ask } from "./questions.js";
import { ROLES } from "./scheme.js";
import { comparable, fieldsOf, withoutNulls } from "./site.js";
import { World } from "./world.js";
import { newInput, randomWrite } from "./writes.js";

const VISITOR = { title: "a visitor" };
const LEAST_ROWS = 4;

export class Game {
  /** How often each kind of turn has had each status. */
  tally = {};
  #streams = [];

  constructor(
    readonly dice,
    readonly site,
    resources,
    public world = new World(resources),
  ) {}

  /** A user's row is their actor too. */
  get #actors() {
    return [VISITOR, ...this.world.rows.user];
  }

  get #names() {
    return Object.keys(this.world.resources).filter((name) => name !== "user");
  }

  async play(turns) {
    await this.start();
    for (let turn = 0; turn < turns; turn++) {
      if (turn % 25 === 0) await this.refill();
      if (turn % 10 === 0) await this.regroup();
      await this.write();
      for (let count = 0; count < 4; count++) await this.read();
    }
  }

  async start() {
    const { site, world } = this;
    for (const title of ["ada", "bo", "cy", "di"]) {
      const signUp = await site.rest(VISITOR, "POST", "/api/auth/signup", {
        email: `${title}@example.com`,
        password: PASSWORD,
      });
      const token = signUp.body.accessToken;
      const { body } = await site.rest({ token }, "GET", "/api/auth/me");
      world.rows.user.push({ id: body.id, title, token, role: "member", teams: {} });
    }
    for (const user of world.resources.team ? world.rows.user.slice(0, 2) : []) {
      const [{ id }] = await site.script(
        [["teamService", "create", { title: user.title }]],
        user.id,
      );
      new Change(world, { isSystem: true }, () => id).create("team", { title: user.title });
      user.teams[id] = "owner";
    }
    for (const actor of this.#actors) this.#streams.push(await site.listen(actor));
    for (let count = 0; count < 8; count++) await this.regroup();
  }

  /** Changes a role or a membership. Each team keeps its first owner. */
  async regroup() {
    const { dice, site, world } = this;
    if (!world.resources.team) return;
    const [user, team] = [dice.pick(world.rows.user), dice.pick(world.rows.team)];
    if (dice.chance(35) || user.title === team.title) {
      user.role = dice.pick(["member", ...ROLES]);
      await site.script([["userService", "updateInternal", user.id, { role: user.role }]]);
    } else if (user.teams[team.id]) {
      delete user.teams[team.id];
      await site.script([["authMemberService", "remove", team.id, user.id]]);
    } else {
      user.teams[team.id] = dice.pick(["member", "member", "admin", "owner"]);
      await site.script([["authMemberService", "add", team.id, user.id, user.teams[team.id]]]);
    }
  }

  /** The system makes records for any user, so that even the strictest rules have some to guard. */
  async refill() {
    const { dice, site } = this;
    for (const name of this.#names.filter((one) => one !== "team")) {
      for (
        let tries = 0;
        tries < 20 && this.world.rows[name].filter((row) => !row.isDeleted).length < LEAST_ROWS;
        tries++
      ) {
        const { world } = this;
        const id =
          world.admitsVisitors(name, "create") && dice.chance(20)
            ? undefined
            : dice.pick(world.rows.user).id;
        const actor = { id, title: "the system", isSystem: true };
        const input = newInput({ dice, world, actor, seen: world.seenBy(actor) }, name);
        const apply = (change) => change.create(name, input);
        const trial = new Change(world.copy(), actor, String);
        if (!input || !apply(trial) || trial.faults.size > 0) continue;
        const send = async () => ({
          status: 200,
          body: (await site.script([[`${name}Service`, "create", input]], id))[0],
        });
        await this.#check(actor, name, { asked: ["seed", input], send, apply });
      }
    }
  }

  async read() {
    const [actor, name] = [this.dice.pick(this.#actors), this.dice.pick(this.#names)];
    const { asked, reply, statuses, body } = await ask(this, actor, name);
    const about = this.#about(actor, name, asked, reply);
    expect(statuses, about).toContain(reply.status);
    if (reply.status === 200) expect(comparable(reply.body), about).toEqual(comparable(body));
    this.#count(`read ${reply.status}`);
  }

  async write() {
    const [actor, name] = [this.dice.pick(this.#actors), this.dice.pick(this.#names)];
    const write = randomWrite({ dice: this.dice, site: this.site, world: this.world }, actor, name);
    if (write) this.#count(`write ${await this.#check(actor, name, write)}`);
  }

  /** Checks a write's status and reply, all that is stored after it, and what each listener hears. */
  async #check(actor, name, { asked, protocol = "rest", send, apply }) {
    const reply = await send();
    const stored = await this.#stored();
    const idOf = (title) =>
      Object.values(stored)
        .flat()
        .find((row) => row.title === title)?.id ?? title;
    const change = new Change(this.world.copy(), actor, idOf);
    const record = apply(change);
    const about = this.#about(actor, name, asked, reply);

    expect(
      [...(change.faults.size > 0 ? change.faults : [200]), ...change.possibleFaults],
      about,
    ).toContain(reply.status);
    if (reply.status === 200) this.world = change.world;
    if (reply.status === 200 && record) {
      const own = Object.entries(reply.body).filter(([key]) =>
        fieldsOf(this.world.resources[name]).includes(key),
      );
      expect(Object.fromEntries(own), about).toEqual(
        protocol === "rest" ? record : withoutNulls(record),
      );
    }
    expect(comparable(stored), about).toEqual(comparable(this.#expected()));
    for (const [place, listener] of this.#actors.entries()) {
      const heard = await this.#streams[place]();
      expect(comparable(heard), `${listener.title} hears of ${about}`).toEqual(
        comparable(reply.status === 200 ? change.heardBy(listener) : []),
      );
      if (heard.length > 0) this.#count("heard");
    }
    return reply.status;
  }

  /** It also publishes the event that tells the listeners that nothing more is on its way. */
  async #stored() {
    const lists = this.#names.map((name) => [
      `${name}Service`,
      "list",
      { perPage: 100, include: this.world.resources[name].links.map((link) => link.name) },
    ]);
    const [, ...pages] = await this.site.script([
      ["live", "publish", { name: "beacon.created" }],
      ...lists,
    ]);
    const rowsOf = ({ data }) =>
      data.map(({ marks, ...row }) => ({
        ...row,
        ...(marks && { marks: marks.map(({ id }) => id) }),
      }));
    return Object.fromEntries(this.#names.map((name, place) => [name, rowsOf(pages[place])]));
  }

  #expected() {
    const live = this.world.seenBy({ isSystem: true });
    const rowsOf = (name) => {
      const marks = live.relationsOf(name).find((one) => one.name === "marks");
      return live.rows[name].map((row) => ({
        ...row,
        ...(marks && { marks: marks.others(live, row).map(({ id }) => id) }),
      }));
    };
    return Object.fromEntries(this.#names.map((name) => [name, rowsOf(name)]));
  }

  #about({ title, id, role, teams }, name, asked, { text }) {
    const parts = [{ title, id, role, teams }, asked, text, this.world.resources[name]];
    return parts.map((part) => JSON.stringify(part)).join("\n");
  }

  #count(what) {
    this.tally[what] = (this.tally[what] ?? 0) + 1;
  }
}

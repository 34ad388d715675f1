// ACCESS_SEEDS=11,12,13 plays other seeds. Those that end in 0 have neither roles nor teams.

import { expect, test } from "vitest";
import { Game } from "../support/access/game.js";
import { Dice, randomScheme } from "../support/access/scheme.js";
import { builtApp, startSite } from "../support/access/site.js";
import { runsOn } from "../support/app.js";

const USUAL_SEEDS = { sqlite: 1, none: 2, postgres: 3, mysql: 4 };
const TURNS = 300;

const cases = Object.entries(USUAL_SEEDS)
  .filter(([db]) => runsOn(db))
  .flatMap(([db, seed]) =>
    (process.env.ACCESS_SEEDS?.split(",") ?? [seed]).map((one) => [db, Number(one)]),
  );

test.for(cases)(
  "on %s, the random rules of seed %i hold for every read, write and event",
  async ([db, seed], { annotate }) => {
    const dice = new Dice(seed);
    const scheme = randomScheme(dice, db, seed % 10 !== 0);
    const game = new Game(dice, await startSite(await builtApp(scheme), scheme), scheme.resources);

    await game.play(TURNS);

    // Otherwise an app that refuses everything could agree with rules that do.
    for (const what of ["read 200", "read 404", "write 200", "write 403", "heard"]) {
      expect(game.tally[what], what).toBeGreaterThan(5);
    }
    await annotate(JSON.stringify(game.tally));
  },
);

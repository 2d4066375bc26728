// TTC and ATTC in JavaScript, for `ttc conform --exec`. Put your own code in `allocate`.
const readline = require("node:readline");

// The objects, best first, for an agent who already holds `held`.
function ranking(preference, held) {
  if (Array.isArray(preference)) return preference;
  const { utilities } = preference;
  if (utilities) return Object.keys(utilities).sort((x, y) => utilities[y] - utilities[x]);
  const above = [];
  let { tree } = preference;
  while (!Array.isArray(tree)) {
    above.push(tree.object);
    tree = held.includes(tree.object) ? tree.in : tree.out;
  }
  return above.concat(tree);
}

function allocate({ endowments, preferences }) {
  const owner = new Map();
  const held = new Map();
  for (const [agent, owned] of Object.entries(endowments)) {
    held.set(agent, []);
    for (const object of owned) owner.set(object, agent);
  }
  while (owner.size > 0) {
    // Follow the pointers from any owner until an agent comes round again.
    const wants = new Map();
    let [agent] = owner.values();
    while (!wants.has(agent)) {
      const ranked = ranking(preferences[agent], held.get(agent));
      wants.set(agent, ranked.find((object) => owner.has(object)));
      agent = owner.get(wants.get(agent));
    }
    // She is on a cycle: go round it once more, handing over the objects.
    while (owner.has(wants.get(agent))) {
      const object = wants.get(agent);
      held.get(agent).push(object);
      agent = owner.get(object);
      owner.delete(object);
    }
  }
  return Object.fromEntries(held);
}

readline.createInterface({ input: process.stdin }).on("line", (line) => {
  console.log(JSON.stringify(allocate(JSON.parse(line))));
});

// Runs one case, and prints its rows as JSON. Each has a process of its own, since what the engine has learnt in one case would
// change the figures of the next.
const [group, name] = process.argv.slice(2);

console.log(JSON.stringify(await (await import(`./${group}.js`))[name]()));

// An `import` of node:fs loads its streams and promises too, which costs every start several milliseconds.
export const { existsSync, readdirSync, readFileSync, realpathSync, statSync } = process.getBuiltinModule("node:fs");

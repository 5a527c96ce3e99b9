/** What to install for each package: itself, and its declarations if those come apart. */
export const PACKAGES = [
  "axios@1.22.0",
  "bignumber.js@11.1.5",
  "chroma-js@3.3.0 @types/chroma-js@3.1.3",
  "croner@11.2.0",
  "express-rate-limit@8.7.6",
  "fast-xml-parser@5.12.1",
  "fastify@5.12.10",
  "helmet@8.3.1",
  "immutable@5.2.1",
  "ioredis@6.2.0",
  "koa@3.3.0 @types/koa@3.0.3",
  "log4js@6.9.1",
  "lru-cache@11.6.2",
  "marked@18.4.2",
  "node-cache@5.1.2",
  "pino@10.4.0",
  "rrule@2.8.1",
  "sanitize-html@2.17.5 @types/sanitize-html@2.16.2",
  "semver@7.8.6 @types/semver@7.8.0",
  "yup@1.7.1",
  "cockatiel@3.2.1",
  "commander@14.0.3",
]
  .sort()
  .map((line) => ({ name: line.replace(/@[\d.]+.*/, ""), install: line.split(" ") }));

// Set-up code for popular packages, written by a model. Each `good` text comes with a function that looks at its result.
// Each `wrong` text has one mistake. `alias` is the declared name of a default export, where that is not the package's name.
export const PACKAGES = {
  "express-rate-limit": {
    install: ["express-rate-limit@8.7.6"],
    good: [
      ["rateLimit({ windowMs: 15 * 60 * 1000, limit: 100, standardHeaders: 'draft-8', legacyHeaders: false })", (x) => typeof x.resetKey],
      ["rateLimit({ limit: 5, store: new MemoryStore(), message: { error: 'slow down' }, skipSuccessfulRequests: true })", (x) => x.length],
    ],
    wrong: ["rateLimit({ windwMs: 1000 })", "rateLimit({ standardHeaders: 'draft-1' })"],
  },
  helmet: {
    install: ["helmet@8.3.1"],
    good: [
      ["helmet({ contentSecurityPolicy: { directives: { 'script-src': [\"'self'\", 'example.com'] } }, xFrameOptions: { action: 'deny' } })", (x) => x.length],
      [
        "helmet.strictTransportSecurity({ maxAge: 60 * 60, includeSubDomains: false })",
        (x) => {
          let h;
          x({}, { setHeader: (k, v) => (h = v) }, () => {});
          return h;
        },
      ],
    ],
    wrong: ["helmet({ xFrameOptions: { action: 'allow' } })", "helmet({ noSnif: true })"],
  },
  yup: {
    install: ["yup@1.7.1"],
    good: [
      [
        "object({ name: string().required(), age: number().positive().integer(), site: string().url().nullable() })",
        (x) => x.isValidSync({ name: "a", age: -1 }),
      ],
      ["array().of(string().min(2)).max(3)", (x) => x.isValidSync(["ab"])],
    ],
    wrong: ["string().requried()", "number().min('a')"],
  },
  joi: {
    install: ["joi@18.3.2"],
    good: [
      [
        "Joi.object({ user: Joi.string().alphanum().min(3).max(30).required(), year: Joi.number().integer().min(1900) })",
        (x) => x.validate({ user: "a" }).error.message,
      ],
      ["Joi.array().items(Joi.string().email({ minDomainSegments: 2 })).unique()", (x) => x.validate(["a"]).error.message],
    ],
    wrong: ["Joi.string().alphanumb()", "Joi.string().email({ minDomainSegmnts: 2 })"],
  },
  marked: {
    install: ["marked@18.4.2"],
    good: [
      ["new Marked({ gfm: true, breaks: true })", (x) => x.parse("a\nb")],
      ["new Marked().use({ pedantic: false, renderer: new Renderer() })", (x) => x.defaults.pedantic],
    ],
    wrong: ["new Marked({ gfm: 'yes' })", "new Marked({ braeks: true })"],
  },
  nunjucks: {
    install: ["nunjucks@3.2.4", "@types/nunjucks@3.2.6"],
    good: [
      [
        "new nunjucks.Environment(new nunjucks.FileSystemLoader('views', { noCache: true }), { autoescape: false })",
        (x) => x.renderString("{{a}}", { a: "<" }),
      ],
      [
        "nunjucks.configure({ trimBlocks: true, tags: { variableStart: '<$', variableEnd: '$>' } }).addFilter('twice', (n) => n * 2)",
        (x) => x.renderString("<$ 2 | twice $>"),
      ],
    ],
    wrong: ["nunjucks.configure({ autoescap: true })"],
  },
  ioredis: {
    alias: "Redis",
    install: ["ioredis@6.2.0"],
    good: [
      [
        "new Redis({ port: 6380, host: '127.0.0.1', db: 2, lazyConnect: true, retryStrategy: (times) => Math.min(times * 50, 2000) })",
        (x) => [x.options.db, x.options.retryStrategy(3)],
      ],
      ["new Redis('redis://127.0.0.1:6380/4', { lazyConnect: true, keyPrefix: 'a:' })", (x) => x.options.db],
      ["new Redis.Cluster([{ port: 6380, host: '127.0.0.1' }], { lazyConnect: true, scaleReads: 'slave' })", (x) => x.options.scaleReads],
    ],
    wrong: ["new Redis({ prot: 1 })", "new Redis({ lazyConnect: 'yes' })"],
  },
  pg: {
    install: ["pg@8.23.1", "@types/pg@8.23.1"],
    good: [
      ["new Pool({ host: '127.0.0.1', user: 'app', max: 20, idleTimeoutMillis: 30 * 1000, ssl: { rejectUnauthorized: false } })", (x) => x.options.max],
      ["new Client({ connectionString: 'postgres://app@127.0.0.1:5433/shop' })", (x) => x.port],
    ],
    wrong: ["new Pool({ maxx: 1 })", "new Client({ port: true })"],
  },
  nodemailer: {
    install: ["nodemailer@10.6.7", "@types/nodemailer@8.0.2"],
    good: [
      ["nodemailer.createTransport({ host: '127.0.0.1', port: 587, secure: false, auth: { user: 'a', pass: 'b' } })", (x) => x.options.port],
      ["createTransport({ jsonTransport: true }, { from: 'a@example.com' })", (x) => x.transporter.name],
    ],
    wrong: ["createTransport({ host: 'a', prot: 587 })"],
  },
  axios: {
    install: ["axios@1.22.0"],
    good: [
      [
        "axios.create({ baseURL: 'https://example.com/api/', timeout: 1000, headers: { 'X-Team': 'shop' } })",
        (x) => [x.defaults.timeout, x.defaults.headers["X-Team"]],
      ],
      ["new AxiosHeaders({ accept: 'text/plain' }).set('X-A', '1')", (x) => x.toJSON()],
    ],
    wrong: ["axios.create({ baseUrl: 'a' })", "axios.create({ responseType: 'jsno' })"],
  },
  fastify: {
    install: ["fastify@5.12.10"],
    good: [
      ["Fastify({ logger: false, bodyLimit: 2 * 1024 * 1024, trustProxy: true })", (x) => x.initialConfig.bodyLimit],
      ["fastify({ logger: { level: 'silent' }, ajv: { customOptions: { coerceTypes: 'array' } } })", (x) => x.log.level],
    ],
    wrong: ["fastify({ bodyLimt: 1 })"],
  },
  koa: {
    install: ["koa@3.3.0", "@types/koa@3.0.3"],
    good: [["new Koa({ proxy: true, keys: ['a', 'b'], subdomainOffset: 3 })", (x) => [x.proxy, x.keys]]],
    wrong: ["new Koa({ proxi: true })"],
  },
  semver: {
    install: ["semver@7.8.6", "@types/semver@7.8.0"],
    good: [
      ["new Range('>=1.2.0 <2', { includePrerelease: true })", (x) => x.test("1.3.0-a")],
      ["semver.inc('1.2.3', 'prerelease', 'beta')", (x) => x],
      ["new SemVer('1.2.3').inc('minor')", (x) => x.version],
    ],
    wrong: ["semver.inc('1.2.3', 'minro')"],
  },
  "bignumber.js": {
    install: ["bignumber.js@11.1.5"],
    good: [
      ["new BigNumber('0.1').plus(0.2).times(new BigNumber(3)).decimalPlaces(1, BigNumber.ROUND_DOWN)", (x) => x.toString()],
      ["BigNumber.clone({ DECIMAL_PLACES: 5, ROUNDING_MODE: BigNumber.ROUND_HALF_UP })", (x) => new x(1).div(3).toString()],
    ],
    wrong: ["BigNumber.clone({ DECIMAL_PLACE: 5 })", "new BigNumber(1).pluss(1)"],
  },
  "chroma-js": {
    alias: "chroma",
    install: ["chroma-js@3.3.0", "@types/chroma-js@3.1.3"],
    good: [
      ["chroma.scale(['#fafa6e', '#2A4858']).mode('lch').colors(6)", (x) => x],
      ["chroma('pink').darken().saturate(2).hex()", (x) => x],
      ["chroma.mix('red', 'blue', 0.25, 'rgb')", (x) => x.hex()],
    ],
    wrong: ["chroma.scale(['red']).mode('lhc')"],
  },
  "d3-shape": {
    install: ["d3-shape@3.2.1", "@types/d3-shape@3.2.0"],
    good: [
      [
        "line().x((d) => d[0] * 2).y((d) => d[1]).curve(curveCatmullRom.alpha(0.5))",
        (x) =>
          x([
            [0, 1],
            [1, 3],
            [2, 0],
          ]),
      ],
      ["arc().innerRadius(0).outerRadius(100).startAngle(0).endAngle(Math.PI / 2)", (x) => x()],
      ["symbol(symbolStar, 64)", (x) => x()],
    ],
    wrong: ["arc().inerRadius(0)", "line().curve(3)"],
  },
  rxjs: {
    install: ["rxjs@7.8.2"],
    good: [
      [
        "of(1, 2, 3).pipe(map((n) => n * 2), take(2))",
        (x) => {
          const a = [];
          x.subscribe((v) => a.push(v));
          return a;
        },
      ],
      ["new BehaviorSubject({ ready: false })", (x) => x.value],
      ["new ReplaySubject(100, 500)", (x) => x._bufferSize],
    ],
    wrong: ["take('two')"],
  },
  "node-cache": {
    install: ["node-cache@5.1.2"],
    good: [["new NodeCache({ stdTTL: 100, checkperiod: 0, useClones: false })", (x) => x.options.stdTTL]],
    wrong: ["new NodeCache({ stdTtl: 100 })"],
  },
  croner: {
    install: ["croner@11.2.0"],
    good: [["new Cron('0 9 * * 1-5', { timezone: 'Europe/Oslo', paused: true, maxRuns: 3 })", (x) => x.nextRun("2030-01-01T00:00:00Z")]],
    wrong: ["new Cron('* * * * *', { timzone: 'UTC' })"],
  },
  rrule: {
    install: ["rrule@2.8.1"],
    good: [
      ["new RRule({ freq: RRule.WEEKLY, interval: 5, byweekday: [RRule.MO, RRule.FR], dtstart: datetime(2030, 2, 1, 10, 30), count: 4 })", (x) => x.toString()],
      ["new RRule({ freq: Frequency.MONTHLY, byweekday: RRule.FR.nth(-1), dtstart: new Date(Date.UTC(2030, 0, 1)) })", (x) => x.toString()],
    ],
    wrong: ["new RRule({ frequency: RRule.WEEKLY })"],
  },
  "sanitize-html": {
    install: ["sanitize-html@2.17.5", "@types/sanitize-html@2.16.2"],
    good: [
      ["sanitizeHtml('<a href=\"x\" id=\"y\">a</a><i>b</i>', { allowedTags: ['a'], allowedAttributes: { a: ['href'] } })", (x) => x],
      [
        "sanitizeHtml('<ol><img src=\"a\"></ol>', { allowedTags: [...sanitizeHtml.defaults.allowedTags, 'img'], transformTags: { ol: sanitizeHtml.simpleTransform('ul', { class: 'a' }) } })",
        (x) => x,
      ],
    ],
    wrong: ["sanitizeHtml('a', { allowedTag: [] })"],
  },
  "fast-xml-parser": {
    install: ["fast-xml-parser@5.12.1"],
    good: [
      [
        "new XMLParser({ ignoreAttributes: false, attributeNamePrefix: '@', numberParseOptions: { hex: true, leadingZeros: false } })",
        (x) => x.parse("<a b='1'>0x1f</a>"),
      ],
      ["new XMLBuilder({ format: true, indentBy: '\\t' })", (x) => x.build({ a: { b: 1 } })],
    ],
    wrong: ["new XMLParser({ ignoreAttribute: false })"],
  },
  log4js: {
    install: ["log4js@6.9.1"],
    good: [
      [
        "log4js.configure({ appenders: { out: { type: 'stdout', layout: { type: 'pattern', pattern: '%d %m' } } }, categories: { default: { appenders: ['out'], level: 'error' } } }).getLogger('cart')",
        (x) => [x.category, x.level.levelStr],
      ],
    ],
    wrong: ["log4js.configure({ appenders: {}, categoris: {} })"],
  },
  i18next: {
    install: ["i18next@26.7.2"],
    good: [
      [
        "createInstance({ lng: 'en', fallbackLng: ['en', 'de'], interpolation: { escapeValue: false }, resources: { en: { translation: { hi: 'Hello' } } } })",
        (x) => x.options.resources,
      ],
    ],
    wrong: ["createInstance({ fallbackLang: 'en' })"],
  },
  planck: {
    install: ["planck@1.4.2"],
    good: [
      ["new World({ gravity: new Vec2(0, -10), allowSleep: true })", (x) => x.getGravity().y],
      [
        "new World().createBody({ type: 'dynamic', position: { x: 0, y: 4 } }).createFixture({ shape: new Box(1, 1), density: 1, friction: 0.3 })",
        (x) => x.getBody().getMass(),
      ],
    ],
    wrong: ["new World().createBody({ type: 'dinamic' })"],
  },
  immutable: {
    install: ["immutable@5.2.1"],
    good: [
      ["Map({ a: 1, b: 2 }).set('b', 50)", (x) => x.toJS()],
      ["List([1, 2]).push(3).map((n) => n * 2)", (x) => x.toJS()],
      ["Range(0, 10, 5).toList()", (x) => x.toJS()],
    ],
    wrong: ["List([1]).psuh(2)"],
  },
};

import { BUILD, DIST, MODULES } from "./build.js";

export async function resolve(specifier, context, next) {
  const resolved = await next(specifier, context);
  return { ...resolved, url: resolved.url.replace(`${DIST.href}lib/`, `${BUILD.href}lib/`).replace(MODULES.href, BUILD.href) };
}

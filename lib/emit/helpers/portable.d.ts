// The type of "#portable", which scripts/portable.js writes: each declaration of lib/plan/portable by its name.
declare const DECLARATIONS: Readonly<Record<string, { readonly ts: string; readonly js: string }>>;
export default DECLARATIONS;

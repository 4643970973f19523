/** `tsc` cannot read a component. `scripts/typecheck.js` checks those. */
declare module '*.astro' {
  const component: import('astro/runtime/server/index.js').AstroComponentFactory;
  export default component;
}

// The types of the module that the build generates.
/** Filled in by build.mjs. */
declare module 'embedded' {
  /** The .mk and .sh files, by their path under src. */
  export const files: Readonly<Record<string, string>>;
  export const version: string;
  /** Changes whenever any source does. */
  export const buildId: string;
}

/** Written by build.mjs, from the packages that the bundle really holds. */
declare module 'notices' {
  export const notices: string;
}

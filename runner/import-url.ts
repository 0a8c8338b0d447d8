/** Code that is loaded from bytecode cannot call import(), so the build keeps this out of the bundle. */
export function importUrl(url: string): Promise<unknown> {
  return import(url);
}

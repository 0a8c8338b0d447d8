/** The top of the bundle that the executables load. A module is evaluated only when a run first imports it. */

export async function commandLine(argv: string[]): Promise<void> {
  await (await import("./cli.ts")).main(argv);
}

export async function sphinxBridge(): Promise<void> {
  await (await import("./sphinx/bridge.ts")).serve();
}

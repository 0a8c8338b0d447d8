/** Started by the Sphinx extension, once for a build. It is not a command for users. */
import { serve } from "../sphinx/bridge.ts";

await serve();
